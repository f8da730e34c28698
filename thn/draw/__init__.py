"""Layout and SVG, shared by the page, the shell and notebooks."""
