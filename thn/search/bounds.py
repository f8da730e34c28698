"""Lower bounds read off the shapes of the trees. They must be binary unless a bound says not."""

from __future__ import annotations

from thn.search.bits import members
from thn.search.view import View


def least_reticulations(view: View) -> int:
    """Count the cycles among the cherries, and the conflicts above them.

    Every cherry must become a pair, and the pairs join all n leaves with n - 1 + r edges. So each
    independent cycle of cherries costs a reticulation, paid by a leaf while others there remain.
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
    total = 0
    paying = []
    for group, count in zip(groups, counts, strict=True):
        cycles = count - group.bit_count() + 1
        if cycles and (cycles > 1 or group.bit_count() < 6):
            total += cycles
            paying.append(group)
    return total + nested_conflicts(view, paying)


def nested_conflicts(view: View, paying: list[int]) -> int:
    """Count overlapping clusters that split no earlier conflict, in trees of any shape.

    Two overlapping clusters make three groups of leaves, and the overlap ends when one group loses
    its last leaf. That pick is not free, as a twin would be in the same group. Nor does it pay for
    an earlier conflict, which lies inside one group and keeps leaves there.
    """
    total = 0
    agreed: list[int] = []  # disjoint clusters that nothing so far overlaps
    for cluster in sorted(view.order, key=int.bit_count):
        for conflict in paying:
            if 0 != cluster & conflict != conflict:
                break
        else:
            union, apart = cluster, []
            for other in agreed:
                if other & cluster:
                    union |= other
                else:
                    apart.append(other)
            agreed = apart
            if union == cluster:
                agreed.append(cluster)
            else:
                total += 1
                paying = [union, *[conflict for conflict in paying if not conflict & union]]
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
