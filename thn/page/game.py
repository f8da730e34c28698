"""Pick it yourself: the rules, the reasons for a refusal, and hints from the exact search."""

from __future__ import annotations

from itertools import count, takewhile
from time import perf_counter
from typing import Any

from thn.draw.network import draw_network
from thn.instance import Picks, reticulations, temporal_distance
from thn.network.build import build_network
from thn.network.verify import verify
from thn.page.board import Board
from thn.page.shown import Shown
from thn.page.steps import describe
from thn.paper.notation import Trees
from thn.search.bits import ANY, Pairs, clusters_of, members, to_picks
from thn.search.clock import Clock, Pause, searching
from thn.search.pairs import is_dead
from thn.search.polytomies import PolytomySearch
from thn.words import counted, listed

_HINT_TIME = 2.0  # seconds


def play(shown: Shown, pairs: list[list[int]], leaf: int | None = None) -> dict[str, Any]:
    """Show the game after these pairs, and after picking `leaf` too if that is allowed."""
    picks: Picks = tuple([(x, y) for x, y in pairs])
    board = Board(shown, picks)
    trees = _after(shown, picks)
    text = "Choose a leaf that is in a cherry (drawn bold) in every tree."
    offers = []
    marks = {}
    if leaf is not None and 1 << leaf in trees.pickable:
        run = to_picks(trees.pairs(1 << leaf))
        text = describe(board, leaf, [y for _, y in run], True).replace("Pick", "You picked", 1)
        picks += run
        board, trees = Board(shown, picks), _after(shown, picks)
    elif leaf is not None:
        text, marks = _refusal(board, trees, leaf), {leaf: "picked"}
        for y in [y.bit_length() - 1 for y in _partners(trees, leaf)]:
            label = f"Pick it only beside {board.name(y)} (cost 1, across time)"
            offers.append({"label": label, "pairs": [[leaf, y]]})
    reply: dict[str, Any] = {
        "pairs": picks,
        "offers": offers,
        "trees": board.draw(marks),
        "svg": None,
    }
    reply["paid"] = len(picks) - len(shown.taxa) + len(trees.present)
    if len(trees.present) == 1:
        return reply | _ending(shown, picks)
    if is_dead(trees.clusters, sum(filter(trees.is_whole, trees.present))):
        text += " This is a dead end: a partly picked leaf is nobody's partner. Undo a pick."
    elif not trees.pickable:
        text += " No leaf can be picked from all its trees now: undo, or pick one from only some."
    return reply | {"text": text}


def hint(shown: Shown, pairs: list[list[int]]) -> dict[str, Any]:
    """Suggest the next pick of a best way to finish from here."""
    picks: Picks = tuple([(x, y) for x, y in pairs])
    board = Board(shown, picks)
    try:
        with searching():
            rest = _best_ending(shown, tuple([(1 << x, 1 << y) for x, y in picks]))
    except Pause:
        return {"text": "These trees are too hard for a quick hint.", "offers": []}
    if not rest:
        return {"text": "There is no way to finish from here. Undo a pick.", "offers": []}
    leaf = rest[0][0]
    run = list(takewhile(lambda pair: pair[0] == leaf, rest))
    finished = all(x != leaf for x, _ in rest[len(run) :])
    text = describe(board, leaf, [y for _, y in run], finished)
    text += f" From here, the best finish has {_figures(picks + rest)}."
    return {"text": f"Hint. {text}", "offers": [{"label": "Make this pick", "pairs": run}]}


def _best_ending(shown: Shown, pairs: Pairs) -> Picks | None:
    clock = Clock()
    clock.deadline = perf_counter() + _HINT_TIME
    search = PolytomySearch(clusters_of(shown.instance), clock)
    if search.find_from(pairs, ANY, ANY) is None:
        return None
    distance = next(p for p in count() if search.find_from(pairs, p, ANY) is not None)
    spent = temporal_distance(to_picks(pairs + (search.find_from(pairs, distance, ANY) or ())))
    distance += max(0, (shown.result.temporal_distance or 0) - spent)
    found = (search.find_from(pairs, distance, budget) for budget in count())
    return to_picks(next(rest for rest in found if rest is not None))


def _after(shown: Shown, picks: Picks) -> Trees:
    trees = Trees.of(shown.instance)
    for leaf, partner in picks:
        trees = trees.after(1 << leaf, 1 << partner)
    return trees


def _partners(trees: Trees, leaf: int) -> list[int]:
    return [y for y in trees.neighbours.get(1 << leaf, ()) if trees.is_whole(y)]


def _refusal(board: Board, trees: Trees, leaf: int) -> str:
    around = trees.neighbours.get(1 << leaf, {})
    lacking = trees.present[1 << leaf]
    for partner in _partners(trees, leaf):
        lacking &= ~around[partner]
    names = board.shown.result.tree_names
    where = listed([names[tree.bit_length() - 1] for tree in members(lacking)], 3)
    partly = [board.name(y.bit_length() - 1) for y, there in around.items() if there & lacking]
    if partly:
        reason = f"it has no partner: {listed(partly)} has been picked elsewhere, so cannot be one"
    else:
        reason = "it is not in a cherry: its sibling is a whole subtree"
    return f"{board.name(leaf)} cannot be picked yet. In {where} {reason}."


def _ending(shown: Shown, picks: Picks) -> dict[str, Any]:
    network = build_network(shown.instance, picks)
    verify(network, shown.instance)
    result = shown.result
    text = f"Done: your network has {_figures(picks)}."
    if result.network:
        best = "the optimum" if result.status == "optimal" else "the best found"
        theirs = result.network.temporal_distance, result.network.reticulations
        same = (network.temporal_distance, network.reticulations) == theirs
        text += f" That equals {best}." if same else f" Compare {best}: {result.summary}."
    return {"text": text, "svg": draw_network(network, result.tree_names)}


def _figures(picks: Picks) -> str:
    distance = temporal_distance(picks)
    timing = f"at temporal distance {distance}" if distance else "and is temporal"
    return f"{counted(reticulations(picks), 'reticulation')} {timing}"
