"""Place each missing taxon in the trees that lack it, so that the solvers can take them.

A network for the completed trees displays the given ones too. The places are a guess, so it need
not be the best such network.
"""

from __future__ import annotations

from thn.instance import FlatTree, Instance


def complete(instance: Instance) -> Instance:
    """Complete the largest tree from all the others, and then each of those from it."""
    size = len(instance.taxa)
    model, *guides = sorted(dict.fromkeys(instance.trees), key=len, reverse=True)
    for guide in guides:
        model = _graft(model, guide, size)
    return Instance(instance.taxa, tuple([_graft(tree, model, size) for tree in instance.trees]))


def shared_pair(instance: Instance, first: FlatTree, second: FlatTree) -> Instance:
    """Two of the trees, on the taxa that both have."""
    size = len(instance.taxa)
    shared = sorted(_leaves(first, size) & _leaves(second, size))
    trees = []
    for tree in (first, second):
        new: dict[int, int] = {leaf: number for number, leaf in enumerate(shared)}
        inner: list[tuple[int, ...]] = []
        for node, children in enumerate(tree, size):
            kept = tuple([new[child] for child in children if child in new])
            if len(kept) > 1:
                inner.append(kept)
            if kept:
                new[node] = kept[0] if len(kept) == 1 else len(shared) + len(inner) - 1
        trees.append(tuple(inner))
    return Instance(("",) * len(shared), tuple(trees))


def _leaves(tree: FlatTree, size: int) -> set[int]:
    return {child for children in tree for child in children if child < size}


def _graft(tree: FlatTree, guide: FlatTree, size: int) -> FlatTree:
    """Put each subtree that only the guide has just above the ancestor of its siblings there."""
    present = _leaves(tree, size)
    if _leaves(guide, size) <= present:
        return tree
    root = size + len(tree) - 1
    parent = {child: node for node, children in enumerate(tree, size) for child in children}
    inner: list[tuple[int, ...]] = []

    def add(children: list[int]) -> int:
        inner.append(tuple(children))
        return size + len(inner) - 1

    anchor = {leaf: leaf for leaf in present}  # in the tree, for each node of the guide
    copied: dict[int, int] = {}
    grafts: dict[int, list[list[int]]] = {}
    for node, children in enumerate(guide, size):
        new = [copied.get(child, child) for child in children if child not in anchor]
        if len(new) == len(children):
            copied[node] = add(new)
            continue
        top, *others = [anchor[child] for child in children if child in anchor]
        for other in others:
            while top != other:  # a parent's number is larger than its children's
                top, other = parent[min(top, other)], max(top, other)
        anchor[node] = top
        if new:
            grafts.setdefault(top, []).append(new)
    if size + len(guide) - 1 in copied:
        grafts[root] = [[copied[size + len(guide) - 1]]]
    tops: dict[int, int] = {}
    for node in [*sorted(present), *range(size, root + 1)]:
        top = node if node < size else add([tops[child] for child in tree[node - size]])
        for new in grafts.get(node, ()):
            top = add([top, *new])
        tops[node] = top
    return tuple(inner)
