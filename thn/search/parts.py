"""Cut an instance at the clusters that all its trees share, in linear time.

Until a common cluster has shrunk to one leaf, its leaves are siblings only of each other, and
the leaf that is left is the same in every tree. So it can be solved first and by itself, and
both costs add. The parts are small even when the trees are large, which suits bit sets.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from thn.instance import FlatTree, Instance, Pair, Picks


@dataclass(frozen=True)
class Part:
    """What lies between a common cluster and the next ones below it.

    `members[i]` is the taxon that leaf i of `instance` stands for or, from the number of taxa
    on, the earlier part. Equal trees appear once; `sources` has the first input tree of each.
    """

    instance: Instance
    members: tuple[int, ...]
    sources: tuple[int, ...]


def split(instance: Instance) -> list[Part]:
    """List the parts of trees on the same taxa, each after the parts below it."""
    size = len(instance.taxa)
    first_of: dict[FlatTree, int] = {}
    for number, tree in enumerate(instance.trees):
        first_of.setdefault(tree, number)
    trees = list(first_of)
    rank = _leaf_ranks(trees[0], size)
    spans = [_spans(tree, rank) for tree in trees]
    common = set(spans[0]).intersection(*spans[1:]) - {None}
    numbers = {span: n for n, span in enumerate((s for s in spans[0] if s in common), size)}
    members: list[dict[int, int]] = [{} for _ in numbers]
    pieces: list[dict[FlatTree, int]] = [{} for _ in numbers]
    for (tree, source), tree_spans in zip(first_of.items(), spans, strict=True):
        stands_for = [*range(size), *(numbers.get(span, -1) for span in tree_spans)]
        for node in range(size, len(stands_for)):
            part = stands_for[node] - size
            if part >= 0:
                piece = _piece(tree, node, size, stands_for, members[part])
                pieces[part].setdefault(piece, source)
    return [
        Part(Instance(("",) * len(leaves), tuple(found)), tuple(leaves), tuple(found.values()))
        for leaves, found in zip(members, pieces, strict=True)
    ]


def join(size: int, parts: Sequence[Part], picks: Sequence[Picks]) -> Picks:
    """Chain the parts' sequences into one on the instance's `size` taxa."""
    survivor = list(range(size))
    joined: list[Pair] = []
    for part, pairs in zip(parts, picks, strict=True):
        taxon = [survivor[member] for member in part.members]
        joined += [(taxon[leaf], taxon[partner]) for leaf, partner in pairs]
        survivor.append(joined[-1][1])
    return tuple(joined)


def taxa_below(size: int, parts: Sequence[Part], members: Sequence[int]) -> list[int]:
    """The taxa that these members stand for."""
    taxa, pending = [], list(members)
    while pending:
        member = pending.pop()
        if member < size:
            taxa.append(member)
        else:
            pending += parts[member - size].members
    return sorted(taxa)


def _leaf_ranks(tree: FlatTree, size: int) -> list[int]:
    """Number the leaves so that each of this tree's clusters is an interval."""
    rank, pending, seen = [0] * size, [size + len(tree) - 1], 0
    while pending:
        node = pending.pop()
        if node < size:
            rank[node], seen = seen, seen + 1
        else:
            pending += tree[node - size]
    return rank


def _spans(tree: FlatTree, rank: list[int]) -> list[tuple[int, int] | None]:
    """For each inner node, its first and last rank, or None if its leaves are no interval."""
    first, last, count = rank[:], rank[:], [1] * len(rank)
    spans: list[tuple[int, int] | None] = []
    for children in tree:
        low, high, width = len(rank), 0, 0
        for child in children:
            width += count[child]
            if first[child] < low:
                low = first[child]
            if last[child] > high:
                high = last[child]
        first.append(low)
        last.append(high)
        count.append(width)
        spans.append((low, high) if high - low + 1 == width else None)
    return spans


def _piece(
    tree: FlatTree, top: int, size: int, stands_for: list[int], members: dict[int, int]
) -> FlatTree:
    """The tree from `top` down to the next common clusters, in a form that equal trees share."""
    inner = [top]
    leaves: list[int] = []
    for node in inner:
        for child in tree[node - size]:
            (inner if stands_for[child] < 0 else leaves).append(child)
    if len(inner) == 1 and len(leaves) == 2 and members:
        return ((0, 1),)
    new = {leaf: members.setdefault(stands_for[leaf], len(members)) for leaf in leaves}
    shape = {leaf: (1, new[leaf]) for leaf in leaves}  # the number of leaves, and the least
    for node in reversed(inner):
        below = [shape[child] for child in tree[node - size]]
        shape[node] = sum([count for count, _ in below]), min([least for _, least in below])
    inner.sort(key=shape.__getitem__)
    new.update((node, number) for number, node in enumerate(inner, len(leaves)))
    return tuple([tuple(sorted([new[child] for child in tree[node - size]])) for node in inner])
