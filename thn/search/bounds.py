"""Lower bounds read off the shapes of binary trees."""

from __future__ import annotations

from thn.search.bits import members
from thn.search.view import View


def least_reticulations(view: View) -> int:
    """Add up conflicts that share no leaf.

    Every cherry must become a pair, and the pairs join all n leaves with n - 1 + r edges, so
    each independent cycle of cherries costs a reticulation, on a leaf of that cycle. Two
    overlapping clusters stay in conflict through free picks, so a leaf in their union pays too.
    """
    groups: list[int] = []
    counts: list[int] = []
    for cherry in view.cherries:
        count = 1
        for index in range(len(groups) - 1, -1, -1):
            if groups[index] & cherry:
                cherry |= groups.pop(index)
                count += counts.pop(index)
        groups.append(cherry)
        counts.append(count)
    total = used = 0
    for group, count in zip(groups, counts, strict=True):
        cycles = count - group.bit_count() + 1
        if cycles and (cycles > 1 or group.bit_count() < 6):
            total += cycles
            used |= group
    conflicts = []
    for cherry in view.cherries:
        if not cherry & used:
            first = cherry & -cherry
            for leaf in (first, cherry ^ first):
                conflicts += [side | cherry for side in view.sides(leaf) if not side & cherry]
    conflicts.sort(key=int.bit_count)
    for conflict in conflicts:
        if not conflict & used:
            total += 1
            used |= conflict
    return total


def least_distance(view: View) -> int:
    """Count deadlocks that share no leaf.

    In a deadlock, each leaf has in some tree a sibling subtree with two more of its leaves.
    Whichever is picked first cannot leave that tree yet, so that pair is non-temporal.
    """
    waits: dict[int, list[int]] = {}
    stuck = 0
    for leaf in members(view.in_cherries()):
        if subtrees := [side for side in view.sides(leaf) if side & (side - 1)]:
            waits[leaf] = subtrees
            stuck |= leaf
    total = 0
    while stuck := _deadlocked(waits, stuck):
        total += 1
        deadlock = pending = stuck & -stuck
        while pending:
            leaf = pending & -pending
            pending ^= leaf
            options = [side & stuck for side in waits[leaf] if (side & stuck).bit_count() > 1]
            side = max(options, key=lambda side: (side & deadlock).bit_count())
            while (side & deadlock).bit_count() < 2:
                fresh = side & ~deadlock
                deadlock |= fresh & -fresh
                pending |= fresh & -fresh
        stuck ^= deadlock
    return total


def _deadlocked(waits: dict[int, list[int]], stuck: int) -> int:
    """The largest deadlock among these leaves."""
    before = 0
    while stuck != before:
        before = stuck
        for leaf, subtrees in waits.items():
            if leaf & stuck:
                for side in subtrees:
                    if (side & stuck).bit_count() > 1:
                        break
                else:
                    stuck ^= leaf
    return stuck
