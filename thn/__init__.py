"""Minimum temporal hybridization networks from gene trees.

The names listed here are the public interface. The modules behind them may change.
"""

from thn.api import front, solve
from thn.errors import InputError, ThnError, UnrootedError
from thn.formats import read_trees
from thn.result import Front, Progress, Result

__version__ = "0.1.0"

__all__ = [
    "Front",
    "InputError",
    "Progress",
    "Result",
    "ThnError",
    "UnrootedError",
    "front",
    "read_trees",
    "solve",
]
