"""Measurements of speed, memory and drawing quality. docs/benchmarks.md has the commands."""
