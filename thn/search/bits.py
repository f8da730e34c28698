"""Trees as bit sets. A leaf is an int with one bit, and a cluster is a sum of leaves.

A subset is a smaller int than its superset, so plain sorting puts clusters below their parents.
"""

from __future__ import annotations

from thn.instance import Instance, Picks

Clusters = dict[int, int]
"""Each cluster of two or more leaves, with the bit set of the trees that have it."""

Pairs = tuple[tuple[int, int], ...]
"""A sequence whose leaves are bits."""

ANY = 1 << 28
"""A budget that never runs out. Anything above half of it counts as unlimited."""
LIMITED = ANY // 2


def members(bits: int) -> list[int]:
    """Take a bit set apart.

    >>> members(0b1010)
    [2, 8]
    """
    found = []
    while bits:
        lowest = bits & -bits
        found.append(lowest)
        bits ^= lowest
    return found


def clusters_of(instance: Instance) -> Clusters:
    """Gather the clusters of all the trees."""
    leaves = [1 << leaf for leaf in range(len(instance.taxa))]
    clusters: Clusters = {}
    for number, tree in enumerate(instance.trees):
        below, bit = leaves[:], 1 << number
        for children in tree:
            cluster = 0
            for child in children:
                cluster |= below[child]
            below.append(cluster)
            clusters[cluster] = clusters.get(cluster, 0) | bit
    return clusters


def restrict(clusters: Clusters, leaves: int) -> Clusters:
    """Keep only these leaves, and merge the clusters that become equal."""
    kept: Clusters = {}
    for cluster, trees in clusters.items():
        cluster &= leaves
        if cluster in kept:
            kept[cluster] |= trees
        elif cluster & (cluster - 1):
            kept[cluster] = trees
    return kept


def to_picks(pairs: Pairs) -> Picks:
    """Turn bits back into leaf numbers."""
    return tuple([(leaf.bit_length() - 1, partner.bit_length() - 1) for leaf, partner in pairs])
