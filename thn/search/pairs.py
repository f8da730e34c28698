"""Picking one pair at a time, in trees of any shape. The beam and the polytomy search use this.

A state is the clusters that are left, and for each leaf that has been picked the trees that
still have it. The other leaves are whole, and only they can be partners.
"""

from __future__ import annotations

from itertools import combinations

from thn.search.bits import Clusters, members

Neighbours = dict[int, dict[int, int]]
"""For each leaf, its whole leaf siblings, each with the trees where it is one."""


def leaf_children(clusters: Clusters) -> dict[int, list[tuple[int, int]]]:
    """For each cluster, the leaves just below it, each with the trees where it is so."""
    children: dict[int, list[tuple[int, int]]] = {}
    placed: dict[int, int] = {}
    every = 0
    for trees in clusters.values():
        every |= trees
    done = 0
    for cluster in sorted(clusters):
        trees = clusters[cluster]
        for leaf in members(cluster & ~done):
            before = placed.get(leaf, 0)
            if trees & ~before:
                children.setdefault(cluster, []).append((leaf, trees & ~before))
                placed[leaf] = before | trees
                if before | trees == every:
                    done |= leaf
    return children


def neighbours(clusters: Clusters, whole: int, binary: bool) -> Neighbours:
    """Find the pairs that can be picked."""
    found: Neighbours = {}
    if binary:
        for cluster, trees in clusters.items():
            if cluster.bit_count() == 2:
                first = cluster & -cluster
                if first & whole:
                    found.setdefault(cluster ^ first, {})[first] = trees
                if (cluster ^ first) & whole:
                    found.setdefault(first, {})[cluster ^ first] = trees
        return found
    for children in leaf_children(clusters).values():
        partners = [child for child in children if child[0] & whole]
        for leaf, trees in children:
            for partner, others in partners:
                if partner != leaf and trees & others:
                    options = found.setdefault(leaf, {})
                    options[partner] = options.get(partner, 0) | trees & others
    return found


def useful_partners(options: dict[int, int]) -> dict[int, int]:
    """Drop each partner whose trees another one covers: a pair only removes its first leaf."""
    kept: dict[int, int] = {}
    for partner in sorted(options, key=lambda partner: -options[partner].bit_count()):
        trees = options[partner]
        for others in kept.values():
            if not trees & ~others:
                break
        else:
            kept[partner] = trees
    return kept


def cover(options: dict[int, int], trees: int, *, exact: bool) -> list[int] | None:
    """The fewest partners that remove a leaf from all these trees, or few if not `exact`."""
    once = twice = 0
    for where in options.values():
        twice |= once & where
        once |= where
    if once != trees:
        return None
    if not twice:
        return list(options)
    best, left = [], trees
    while left:
        best.append(max(options, key=lambda partner: (options[partner] & left).bit_count()))
        left &= ~options[best[-1]]
    for size in range(2, len(best) if exact else 0):
        for chosen in combinations(options, size):
            left = trees
            for partner in chosen:
                left &= ~options[partner]
            if not left:
                return list(chosen)
    return best


def remove(clusters: Clusters, leaf: int, trees: int) -> Clusters:
    """Take a leaf out of these trees."""
    after = clusters.copy()
    for cluster in [cluster for cluster in clusters if cluster & leaf]:
        if moved := clusters[cluster] & trees:
            if moved == clusters[cluster]:
                del after[cluster]
            else:
                after[cluster] ^= moved
            cluster ^= leaf
            if cluster & (cluster - 1):
                after[cluster] = after.get(cluster, 0) | moved
    return after


def is_dead(clusters: Clusters, whole: int) -> bool:
    """Whether some cluster has no whole leaf. Its last two leaves could never be picked."""
    return not all(map(whole.__and__, clusters))
