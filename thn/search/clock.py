"""Pausing a recursive search.

A search keeps all that it proves in its table. So it pauses by unwinding, and resumes by starting
again: the table leads it straight back. It looks at the clock only after adding to the table,
so that even the shortest slice makes progress.
"""

from __future__ import annotations

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from time import perf_counter


class Pause(Exception):
    """The slice is over."""


class Clock:
    """The end of the current slice, and the bytes that the table has gained, roughly."""

    __slots__ = ("deadline", "stored")

    def __init__(self) -> None:
        self.deadline = float("inf")
        self.stored = 0

    def store(self, size: int) -> None:
        """Count a new entry of the table, and pause if the time is up."""
        self.stored += size
        if perf_counter() > self.deadline:
            raise Pause


@contextmanager
def searching() -> Iterator[None]:
    """Allow a few calls for each leaf, and hold off the garbage collector, for one slice.

    Calls from Python to Python use no C stack. A search makes no garbage that needs collecting.
    """
    limit, collecting = sys.getrecursionlimit(), gc.isenabled()
    gc.disable()
    sys.setrecursionlimit(max(limit, 50_000))
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)
        if collecting:
            gc.enable()
