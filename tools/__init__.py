"""What `build.py` runs. Until the environment exists, only the standard library is at hand."""
