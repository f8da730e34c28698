"""A result as the page shows it: words, drawings, and what each hybrid inherits."""
