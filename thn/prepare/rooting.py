"""Tell whether a tree has a root, and give it one. Supports stay on their branches."""

from __future__ import annotations

from collections import Counter
from collections.abc import Set

from thn.errors import InputError
from thn.prepare.tree import WorkTree
from thn.words import listed


def has_unrooted_shape(tree: WorkTree) -> bool:
    """Whether it has branch lengths, a three-way root and no other polytomy."""
    if tree.parent.count(0) != 3 or all(length is None for length in tree.length[1:]):
        return False
    return all(degree <= 2 for node, degree in Counter(tree.parent).items() if node)


def root_by_outgroup(tree: WorkTree, outgroup: Set[str]) -> WorkTree:
    """Put the root on the branch between the outgroup and the other taxa."""
    inside = [int(taxon in outgroup) for taxon in tree.taxon]
    outside = [int(taxon is not None and taxon not in outgroup) for taxon in tree.taxon]
    for node in reversed(range(1, len(inside))):
        inside[tree.parent[node]] += inside[node]
        outside[tree.parent[node]] += outside[node]
    if not inside[0] or not outside[0]:
        which = "only taxa" if inside[0] else "no taxon"
        cause = f"{tree.title} has {which} of the outgroup, so it cannot be rooted."
        raise InputError(f"{cause} Choose another outgroup, or leave that tree out.")
    for node, below in enumerate(tree.children()):
        sides = [(inside[child], outside[child], child) for child in below]
        if node:
            sides.append((inside[0] - inside[node], outside[0] - outside[node], tree.parent[node]))
        if below and not any(ours and others for ours, others, _ in sides):
            return _reroot(tree, node, {side for ours, _, side in sides if ours}, None)
    present = listed([taxon for taxon in tree.taxa if taxon in outgroup])
    raise InputError(
        f"in {tree.title}, no branch parts the outgroup ({present}) from the other taxa: it is "
        "not monophyletic. Choose fewer taxa, such as one, or leave that tree out."
    )


def root_at_midpoint(tree: WorkTree) -> WorkTree:
    """Put the root half-way along the longest path between two taxa."""
    if None in tree.length[1:]:
        cause = f"{tree.title} lacks branch lengths, so it has no midpoint."
        raise InputError(f"{cause} Choose an outgroup instead.")
    length = [max(0.0, value or 0.0) for value in tree.length]
    height = [0.0] * len(length)
    deepest = [-1] * len(length)  # the child on the longest path down
    longest, top = 0.0, 0
    for node in reversed(range(1, len(length))):
        above, reach = tree.parent[node], height[node] + length[node]
        if deepest[above] >= 0 and height[above] + reach > longest:
            longest, top = height[above] + reach, above
        if reach >= height[above]:
            height[above], deepest[above] = reach, node
    if not 0 < longest < float("inf"):
        cause = f"the branches of {tree.title} have no usable length, so it has no midpoint."
        raise InputError(f"{cause} Choose an outgroup instead.")
    half, slack = longest / 2, longest * 1e-12
    while height[top] > half + slack and height[deepest[top]] >= half - slack:
        top = deepest[top]
    if height[top] <= half + slack:
        return _reroot(tree, top, set(), None)
    return _reroot(tree, top, {deepest[top]}, tree.support[deepest[top]])


def _reroot(tree: WorkTree, node: int, apart: Set[int], support: float | None) -> WorkTree:
    """Root at `node`, or between its neighbours in `apart` and its others if there are any."""
    around = tree.children()
    for other in range(1, len(around)):
        around[other].append(tree.parent[other])
    new = WorkTree(tree.title, [-1], [None], [None], [None])
    pending: list[tuple[int, int, int]] = []  # a node, the one it is reached from, its new parent

    def add(above: int, taxon: str | None, length: float | None, value: float | None) -> int:
        new.parent.append(above)
        new.taxon.append(taxon)
        new.length.append(length)
        new.support.append(value)
        return len(new.parent) - 1

    rest = [other for other in around[node] if other not in apart]
    for side in filter(None, (sorted(apart), rest)):
        above = add(0, None, None, support) if apart and len(side) > 1 else 0
        pending += [(other, node, above) for other in reversed(side)]
        while pending:
            here, source, above = pending.pop()
            branch = here if tree.parent[here] == source else source
            length, value = tree.length[branch], tree.support[branch]
            while len(around[here]) == 2:  # a former root: its two branches are one
                source, here = here, sum(around[here]) - source
                branch = here if tree.parent[here] == source else source
                more = tree.length[branch]
                length = None if length is None or more is None else length + more
                value = tree.support[branch] if value is None else value
            copy = add(above, tree.taxon[here], length, value)
            pending += [(other, here, copy) for other in reversed(around[here]) if other != source]
    return new
