"""The search under way, which the page drives one short slice at a time."""

from __future__ import annotations

import gc
from itertools import count
from typing import Any

from thn.errors import ThnError
from thn.page import textbox, views
from thn.page.shown import remember
from thn.prepare import Preparation, prepare
from thn.run import Run

_numbers = count(1)
_latest: dict[int, Run] = {}  # one entry at most: a search's table is large


def start(trees: str, options: dict[str, Any]) -> dict[str, Any]:
    """Begin a search in place of the last one. Options are named as in `thn.solve`."""
    if _latest:
        _latest.clear()
        gc.collect()  # free its table now, so that two are never held
    preparation = Preparation.of(options)
    prepared = prepare(textbox.read(trees), preparation)
    objective = options.get("objective", "most-temporal")
    number = next(_numbers)
    if objective == "front":
        _latest[number] = Run(prepared, objective="fewest", front=True)
    else:
        _latest[number] = Run(
            prepared,
            objective=objective,
            max_temporal_distance=options.get("max_temporal_distance"),
            method=options.get("method", "fast"),
        )
    return {"search": number}


def advance(search: int, seconds: float) -> dict[str, Any]:
    """Search for about `seconds` more, and say how things stand."""
    run = _find(search)
    run.advance(seconds)
    return {
        "finished": run.finished,
        "revision": run.revision,
        "elapsed": run.elapsed,
    }


def answer(search: int, distance: int | None = None) -> dict[str, Any]:
    """Draw the best network so far; of a trade-off, the one nearest to `distance`."""
    run = _find(search)
    found = run.front() if run.goal.front else run.result()
    return views.answer(remember(found, distance))


def _find(search: int) -> Run:
    if search not in _latest:
        raise ThnError("That search has ended. Press Solve to start again.")
    return _latest[search]
