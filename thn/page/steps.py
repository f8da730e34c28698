"""Step through a result's cherry-picking sequence."""

from __future__ import annotations

from itertools import groupby
from typing import Any

from thn.instance import Picks
from thn.page.board import Board
from thn.page.shown import Shown
from thn.words import counted, listed


def step(shown: Shown, index: int) -> dict[str, Any]:
    """Show the trees before run `index` of the sequence, and what that run builds."""
    network = shown.network
    number = {taxon: leaf for leaf, taxon in enumerate(shown.taxa)}
    picks: Picks = tuple([(number[x], number[y]) for x, y in shown.result.sequence or ()])
    runs = [list(run) for _, run in groupby(range(len(picks)), key=lambda at: picks[at][0])]
    last = {leaf: at for at, (leaf, _) in enumerate(picks)}
    start = runs[index][0] if index < len(runs) else len(picks)
    board = Board(shown, picks[:start])
    run = runs[index] if index < len(runs) else []
    paid = len([at for at in range(start + len(run)) if last[picks[at][0]] != at])
    if not run:
        total = counted(paid, "reticulation")
        text = f"Only {board.name(picks[-1][1])} is left. The picks cost {total} in all."
        return {"count": len(runs) + 1, "text": text, "trees": [], "arcs": [], "paid": paid}
    leaf, partners = picks[start][0], [picks[at][1] for at in run]
    splits = {len(shown.taxa) + at for at in run}
    finished = last[leaf] in run
    hybrids = {c for node in splits for c in network.children[node] if len(network.parents[c]) > 1}
    return {
        "count": len(runs) + 1,
        "text": describe(board, leaf, partners, finished),
        "trees": board.draw({**dict.fromkeys(partners, "partner"), leaf: "picked"}),
        "arcs": [
            arc
            for arc, edge in enumerate(network.edges)
            if edge.source in splits or (finished and edge.source in hybrids)
        ],
        "paid": paid,
    }


def describe(board: Board, leaf: int, partners: list[int], finished: bool) -> str:
    """Say what a run of pairs does, and what it costs."""
    name, others = board.name(leaf), listed([board.name(partner) for partner in partners])
    if not finished:
        return (
            f"Pick {name} only where it is beside {others}, and leave it in the other trees for "
            f"now. Cost {len(partners)}, with {counted(len(partners), 'arc')} across time."
        )
    if len(partners) == 1:
        return f"Pick {name}: it is beside {others} in every tree that has it. Cost 0."
    return (
        f"Pick {name}: in different trees it is beside {others}, so it is a hybrid of their "
        f"lineages. Cost {len(partners) - 1}."
    )
