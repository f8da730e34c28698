"""Rule out a temporal network by trying its last picks first.

Read backwards, a temporal sequence adds one leaf at a time, into a cherry of every tree. Nothing
is ever added above a fork, so each tree must grow from its root down. That leaves few choices, and
a deadlock near the root shows at once, where the main search would meet it again and again.
"""

from __future__ import annotations

from thn.search.bits import members
from thn.search.view import View

_Tips = list[tuple[int, int]]
"""In one tree, each added leaf with the largest cluster that holds no other added leaf."""


def is_dead_at_the_top(view: View, patience: int) -> bool:
    """Whether every way to start from the root gets stuck, within so many steps."""
    forks = [_forks(view, tree) for tree in members(view.clusters[view.whole])]
    pending = [(leaf, [[(leaf, view.whole)] for _ in forks]) for leaf in members(view.whole)]
    seen: set[int] = set()
    while pending:
        added, trees = pending.pop()
        if added == view.whole or len(seen) > patience:
            return False
        addable = view.whole
        for tips, first_side in zip(trees, forks, strict=True):
            across = 0
            for leaf, cluster in tips:
                side = first_side[cluster]
                across |= cluster ^ side if leaf & side else side
            addable &= across
        for leaf in members(addable):
            if added | leaf not in seen:
                seen.add(added | leaf)
                grown = [_add(tips, leaf, sides) for tips, sides in zip(trees, forks, strict=True)]
                pending.append((added | leaf, grown))
    return True


def _add(tips: _Tips, new: int, first_side: dict[int, int]) -> _Tips:
    """Part the cluster that holds the new leaf. A leaf by itself has nothing more to offer."""
    grown = []
    for leaf, cluster in tips:
        if cluster & new:
            side = (
                first_side[cluster] if first_side[cluster] & new else cluster ^ first_side[cluster]
            )
            cluster ^= side
            if side != new:
                grown.append((new, side))
        if cluster != leaf:
            grown.append((leaf, cluster))
    return grown


def _forks(view: View, tree: int) -> dict[int, int]:
    """For each cluster of one tree, its child with the first leaf."""
    largest: dict[int, int] = {}
    first_side = {}
    for cluster in view.order:
        if view.clusters[cluster] & tree:
            first = cluster & -cluster
            first_side[cluster], largest[first] = largest.get(first, first), cluster
    return first_side
