"""Turn a tree-child sequence into a timed network.

Each taxon has a lineage: a path of tree arcs down to its leaf. Read backwards, the pair (x, y)
splits y's lineage and leads the new arc to the top of x's. A taxon with several pairs starts
at a hybrid.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import groupby

from thn.instance import FlatTree, Instance, Picks
from thn.network.model import Edge, Network, Node
from thn.shrinking import ShrinkingTree


def build_network(instance: Instance, picks: Picks) -> Network:
    """Build the network of a sequence that reduces every tree, all on the same taxa."""
    size = len(instance.taxa)
    times = [0] * size + split_times(picks)
    users = trees_by_pair(instance, picks)
    arcs_into = Counter(leaf for leaf, _ in picks)
    hybrid: dict[int, int] = {}
    tip: dict[int, int] = {}  # the lowest node so far on each lineage
    edges: list[Edge] = []
    for index in reversed(range(len(picks))):
        leaf, partner = picks[index]
        split = size + index
        if partner in tip:
            edges.append(Edge(tip[partner], split))
        tip[partner] = split
        if arcs_into[leaf] == 1:
            tip[leaf] = split
            continue
        if leaf not in hybrid:
            tip[leaf] = hybrid[leaf] = len(times)
            times.append(times[split])
        edges.append(Edge(split, hybrid[leaf], tuple(users[index])))
    edges.extend(Edge(tip[leaf], leaf) for leaf in sorted(tip))
    today = max(times) + 1
    leaves = [Node(leaf, label, today) for leaf, label in enumerate(instance.taxa)]
    inner = [Node(node, None, times[node]) for node in range(size, len(times))]
    return Network((*leaves, *inner), tuple(edges))


def split_times(picks: Picks) -> list[int]:
    """Give each pair's split its earliest time. A taxon's last run of pairs is simultaneous."""
    born: dict[int, int] = {}
    latest: defaultdict[int, int] = defaultdict(lambda: -1)  # on each lineage
    times: list[int] = []
    for leaf, run in groupby(reversed(picks), key=lambda pair: pair[0]):
        partners = [partner for _, partner in run]
        if leaf not in born:
            born[leaf] = latest[leaf] = 1 + max(latest[partner] for partner in partners)
            latest.update(dict.fromkeys(partners, born[leaf]))
            times += [born[leaf]] * len(partners)
            continue
        for partner in partners:
            latest[partner] = 1 + max(latest[partner], born[leaf])
            latest[leaf] = max(latest[leaf], latest[partner])
            times.append(latest[partner])
    return times[::-1]


def trees_by_pair(instance: Instance, picks: Picks) -> list[list[int]]:
    """For each pair, the trees that it removes a leaf from."""
    users: list[list[int]] = [[] for _ in picks]
    pairs_used: dict[FlatTree, list[int]] = {}
    for number, tree in enumerate(instance.trees):
        if tree not in pairs_used:
            shrinking = ShrinkingTree(tree, len(instance.taxa))
            parent = shrinking.parent
            pairs_used[tree] = used = []
            for index, (leaf, partner) in enumerate(picks):
                if parent[leaf] == parent[partner] >= 0:
                    shrinking.remove(leaf)
                    used.append(index)
        for index in pairs_used[tree]:
            users[index].append(number)
    return users
