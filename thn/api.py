"""`solve` and `front`: prepare the trees, then search until done or out of time."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from contextlib import suppress
from time import perf_counter
from typing import Any, TypeAlias

import treeswift

from thn.errors import InputError
from thn.formats import Source, read_trees
from thn.prepare import Preparation, prepare
from thn.result import Front, Method, Objective, Progress, Result
from thn.run import Run

Trees: TypeAlias = Source | treeswift.Tree | Iterable[Source | treeswift.Tree]
Names = str | Iterable[str] | None
Watcher = Callable[[Progress], object]


def solve(
    trees: Trees,
    *,
    objective: Objective = "most-temporal",
    max_temporal_distance: int | None = None,
    method: Method = "fast",
    time_limit: float | None = 60,
    progress: Watcher | None = None,
    outgroup: Names = None,
    midpoint: bool = False,
    rooted: bool = False,
    min_support: float | None = None,
    collapse_zero: bool = False,
    all_taxa: bool = False,
    exclude_trees: Iterable[int | str] = (),
    exclude_taxa: Names = None,
) -> Result:
    """Find the best network for treeswift trees, or for anything that `read_trees` takes.

    The options are those of `thn solve`. `progress` is called a few times a second. At the time
    limit (None for no limit) or on Ctrl-C, the result is the best network so far.

    >>> solve("((A,B),C); (A,(B,C));").summary
    '1 reticulation, temporal, proven optimal'
    """
    deadline = deadline_in(time_limit)
    preparation = Preparation.of(locals())
    prepared = prepare(_as_trees(trees), preparation)
    run = Run(
        prepared, objective=objective, max_temporal_distance=max_temporal_distance, method=method
    )
    with suppress(KeyboardInterrupt):
        search_until(run, deadline, progress)
    return run.result()


def front(
    trees: Trees,
    *,
    time_limit: float | None = 60,
    progress: Watcher | None = None,
    outgroup: Names = None,
    midpoint: bool = False,
    rooted: bool = False,
    min_support: float | None = None,
    collapse_zero: bool = False,
    all_taxa: bool = False,
    exclude_trees: Iterable[int | str] = (),
    exclude_taxa: Names = None,
) -> Front:
    """Find the fewest reticulations at each temporal distance. The arguments are as in `solve`.

    >>> points = front("((A,(B,C)),D); (A,(B,(C,D)));").points
    >>> [(point.temporal_distance, point.reticulations) for point in points]
    [(0, 2), (1, 1)]
    """
    deadline = deadline_in(time_limit)
    preparation = Preparation.of(locals())
    run = Run(prepare(_as_trees(trees), preparation), objective="fewest", front=True)
    with suppress(KeyboardInterrupt):
        search_until(run, deadline, progress)
    return run.front()


def deadline_in(seconds: float | None) -> float:
    """The clock's reading when a time limit that starts now is over."""
    if seconds is not None and not (isinstance(seconds, int | float) and seconds >= 0):
        raise InputError(f"The time limit must be a number of seconds from 0, not {seconds!r}.")
    return math.inf if seconds is None else perf_counter() + seconds


def search_until(run: Run, deadline: float, progress: Watcher | None = None) -> None:
    """Advance a run until it finishes or the deadline passes."""
    while True:
        run.advance(min(0.2, deadline - perf_counter()))
        if progress:
            progress(run.progress())
        if run.finished or perf_counter() >= deadline:
            return


def _as_trees(trees: Trees) -> list[treeswift.Tree]:
    single = isinstance(trees, str | bytes) or hasattr(trees, "read")
    items: list[Any] = list(trees) if isinstance(trees, Iterable) and not single else [trees]
    if not any(isinstance(item, treeswift.Tree) for item in items):
        return read_trees(*items)
    return [t for i in items for t in ([i] if isinstance(i, treeswift.Tree) else read_trees(i))]
