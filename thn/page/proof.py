"""Step through the paper's search on a small instance: its constraints, branches and dead ends."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice
from typing import Any

from thn.errors import ThnError
from thn.page.board import Board
from thn.page.shown import Shown
from thn.paper import calls
from thn.paper.notation import Call, Constraints, Outcome, Trees
from thn.paper.temporal import cherry_picking, measure
from thn.search.bits import to_picks
from thn.words import counted, listed

_MOST_CALLS = 200


@dataclass(frozen=True)
class _Step:
    depth: int
    title: str
    text: str
    kind: str
    call: Call


def step(shown: Shown, index: int) -> dict[str, Any]:
    """List the calls of CherryPicking for k = 0, 1, …, and show the trees after one of them."""
    board = Board(shown)
    if not shown.instance.is_binary:
        raise ThnError(
            "This lesson follows the search for binary trees, and these have polytomies."
        )
    steps = list(islice(_steps(board), _MOST_CALLS + 1))
    if len(steps) > _MOST_CALLS:
        raise ThnError(f"The search makes over {_MOST_CALLS} calls here. Try a smaller input.")
    call = steps[index].call
    constraints = to_picks(tuple(call.constraints))
    marks = {y: "partner" for _, y in constraints} | {x: "picked" for x, _ in constraints}
    return {
        "count": len(steps),
        "text": steps[index].text,
        "state": f"Budget: {call.k}. Constraints: {_words(board, call.constraints) or 'none'}.",
        "trees": Board(shown, to_picks(call.sequence)).draw(marks),
        "outline": [{"depth": s.depth, "title": s.title, "kind": s.kind} for s in steps],
    }


def _steps(board: Board) -> Iterator[_Step]:
    trees = Trees.of(board.shown.instance)
    for k in count():
        made = list(islice(calls(cherry_picking, Call(trees, k)), _MOST_CALLS + 1))
        solved = made[-1][2].solved
        hopeless = not solved and not any(outcome.over_budget for _, _, outcome in made)
        path: list[Constraints] = []
        for position, (depth, call, outcome) in enumerate(made, 1):
            added = _words(board, call.constraints - path[depth - 1]) if depth else ""
            path[depth:] = [outcome.call.constraints]
            title = f"Suppose {added}" if depth else f"Try {counted(k, 'reticulation')}"
            text = f"{title}. {_explain(board, call, outcome)}"
            if position == len(made) and not solved:
                text += f" Every branch has failed, so {k} is not enough."
                text += " None failed for its cost: no temporal network exists." * hopeless
            kind = "solved" if outcome.solved else "branch" if outcome.branches else "dead"
            yield _Step(depth, title, text, kind, outcome.call)
        if solved or hopeless:
            return


def _explain(board: Board, call: Call, outcome: Outcome) -> str:
    after = outcome.call
    picked = dict.fromkeys([x for x, _ in to_picks(after.sequence[len(call.sequence) :])])
    text = f"Safe to pick now: {listed([board.name(x) for x in picked])}. " if picked else ""
    if outcome.solved:
        return f"{text}One leaf is left, so this budget is enough, and no smaller one was."
    if outcome.over_budget:
        cost = measure(after.constraints)
        return f"{text}Dead end: the constraints will cost {cost}, with {after.k} left to spend."
    if not outcome.branches:
        return f"{text}Dead end: no leaf that may go next is in a cherry in every tree."
    choices = [_words(board, b.constraints - after.constraints) for b in outcome.branches]
    return (
        f"{text}A cherry must lose one of its leaves first, so try each: {'; or '.join(choices)}."
    )


def _words(board: Board, constraints: Constraints) -> str:
    pairs = sorted(to_picks(tuple(constraints)))
    later = {x: [board.name(y) for first, y in pairs if first == x] for x, _ in pairs}
    return ", ".join([f"{board.name(x)} before {listed(others)}" for x, others in later.items()])
