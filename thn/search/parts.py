"""Cut an instance at the clusters that all its trees share, in linear time.

Until a common cluster has shrunk to one leaf, its leaves are siblings only of each other, and
the leaf that is left is the same in every tree. So it can be solved first and by itself, and
both costs add. The parts are small even when the trees are large, which suits bit sets.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from thn.fingerprints import cluster_prints, leaf_prints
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
    shares = leaf_prints(trees[0], size)
    prints = [cluster_prints(tree, shares) for tree in trees]
    common = set(prints[0]).intersection(*prints[1:])
    numbers = {cluster: n for n, cluster in enumerate(filter(common.__contains__, prints[0]), size)}
    members: list[dict[int, int]] = [{} for _ in numbers]
    pieces: list[dict[FlatTree, int]] = [{} for _ in numbers]
    for (tree, source), clusters in zip(first_of.items(), prints, strict=True):
        stands_for = [*range(size), *[numbers.get(cluster, -1) for cluster in clusters]]
        for node in range(size, len(stands_for)):
            part = stands_for[node] - size
            if part >= 0 and len(members[part]) != 2:  # two leaves make only one tree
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


def _piece(
    tree: FlatTree, top: int, size: int, stands_for: list[int], members: dict[int, int]
) -> FlatTree:
    """The tree from `top` down to the next common clusters, in a form that equal trees share."""
    inner = [top]
    leaves: list[int] = []
    for node in inner:
        for child in tree[node - size]:
            (inner if stands_for[child] < 0 else leaves).append(child)
    new = {leaf: members.setdefault(stands_for[leaf], len(members)) for leaf in leaves}
    shape = {leaf: (1, new[leaf]) for leaf in leaves}  # the number of leaves, and the least
    for node in reversed(inner):
        total, least = 0, size
        for child in tree[node - size]:
            count, first = shape[child]
            total, least = total + count, first if first < least else least
        shape[node] = total, least
    inner.sort(key=shape.__getitem__)
    new.update((node, number) for number, node in enumerate(inner, len(leaves)))
    return tuple([tuple(sorted(map(new.__getitem__, tree[node - size]))) for node in inner])
