"""Compare clusters with those of one tree, exactly and in linear time.

Rank the leaves so that each cluster of that tree is a run of consecutive ranks. Of all sets with
the same size and the same sum of ranks, the run alone has the least sum of squares. So those three
sums, packed into one int, equal a cluster's for no other set.
"""

from __future__ import annotations

from thn.instance import FlatTree


def leaf_prints(tree: FlatTree, size: int) -> list[int]:
    """Each leaf's share of a fingerprint. A leaf that the tree lacks has none."""
    width = size.bit_length()
    prints, pending, rank = [0] * size, [size + len(tree) - 1], 0
    while pending:
        node = pending.pop()
        if node < size:
            prints[node] = 1 + (rank << width) + (rank * rank << 3 * width)
            rank += 1
        else:
            pending += tree[node - size]
    return prints


def cluster_prints(tree: FlatTree, leaves: list[int]) -> list[int]:
    """The fingerprint of each inner node."""
    prints = leaves[:]
    for children in tree:
        total = 0
        for child in children:
            total += prints[child]
        prints.append(total)
    return prints[len(leaves) :]
