"""Order the leaves so that the arcs into hybrids are short and cross few lineages.

Each taxon's lineage starts beside an older one, above or below it; a hybrid's may start beside
any of its simultaneous parents. Every such choice draws the tree arcs with no crossing, so a
seeded local search is free to choose among them.
"""

from __future__ import annotations

from math import exp
from random import Random

from thn.network.model import Network

_WORK = 1_200_000  # rows visited in all, so that drawing takes a moment at any size
_ROW_COST, _CROSSING_COST = 1, 3


class Lineages:
    """The network as one path of tree arcs for each leaf, and where each path starts."""

    def __init__(self, network: Network) -> None:
        nodes, parents = network.nodes, network.parents
        self.by_time = sorted(range(len(nodes)), key=lambda n: (nodes[n].time, len(parents[n])))
        self.tree_children = [[c for c in cs if len(parents[c]) == 1] for cs in network.children]
        leaf_of = list(range(len(nodes)))
        self.hosts: dict[int, list[int]] = {}
        """For each leaf but the root's, youngest first, the lineages that it may start beside."""
        self.born = dict.fromkeys([node.id for node in nodes if node.label is not None], -1)
        for node in reversed(self.by_time):
            if below := self.tree_children[node]:
                leaf_of[node] = min([leaf_of[child] for child in below])
        self.arcs: list[tuple[int, int, int]] = []
        for node in reversed(self.by_time):
            leaf, time = leaf_of[node], nodes[node].time
            if len(parents[node]) > 1:
                self.hosts[leaf] = [leaf_of[p] for p in parents[node] if nodes[p].time == time]
                self.born[leaf] = time
                self.arcs += [(leaf_of[p], leaf, nodes[p].time) for p in parents[node]]
            for child in self.tree_children[node]:
                if leaf_of[child] != leaf:
                    self.hosts[leaf_of[child]], self.born[leaf_of[child]] = [leaf], time
        self.first = leaf_of[self.by_time[0]]

    def arrange(self, places: dict[int, tuple[int, bool]]) -> list[int]:
        """The leaves from top to bottom, given each one's host and whether it is above it."""
        after, before = {-1: self.first, self.first: -1}, {-1: self.first, self.first: -1}
        for leaf, (host, above) in places.items():
            upper, lower = (before[host], host) if above else (host, after[host])
            after[upper] = before[lower] = leaf
            before[leaf], after[leaf] = upper, lower
        order = [after[-1]]
        for _ in places:
            order.append(after[order[-1]])
        return order

    def measure(self, order: list[int]) -> tuple[int, int]:
        """The rows that the hybrid arcs span, and the lineages that they cross."""
        row = {leaf: number for number, leaf in enumerate(order)}
        born = [self.born[leaf] for leaf in order]
        rows = crossings = 0
        for source, target, time in self.arcs:
            top, bottom = row[source], row[target]
            if top > bottom:
                top, bottom = bottom, top
            rows += bottom - top
            for start in born[top + 1 : bottom]:
                if start < time:
                    crossings += 1
        return rows, crossings

    def plain_places(self) -> dict[int, tuple[int, bool]]:
        """Follow the order of the first tree, oldest lineage first."""
        return {leaf: (hosts[0], leaf < hosts[0]) for leaf, hosts in reversed(self.hosts.items())}


def leaf_order(lineages: Lineages) -> list[int]:
    """The best order found by annealing."""
    places = lineages.plain_places()
    best = lineages.arrange(places)
    if not lineages.arcs or len(best) * len(lineages.arcs) > 2 * _WORK:
        return best
    rows, crossings = lineages.measure(best)
    cost = least = _ROW_COST * rows + _CROSSING_COST * crossings
    steps = min(12 * len(best) ** 2, _WORK // (5 * len(best) + 3 * len(lineages.arcs) + rows // 2))
    heat = min(6.0, steps / len(best) / 15)
    leaves, rng = list(places), Random(0)
    for step in range(steps):
        trial = _change(lineages, places, leaves[step % len(leaves)], rng)
        order = lineages.arrange(trial)
        rows, crossings = lineages.measure(order)
        rise = _ROW_COST * rows + _CROSSING_COST * crossings - cost
        if rise <= 0 or rng.random() < exp(-rise / (heat * (1 - step / steps))):
            places, cost = trial, cost + rise
            if cost < least:
                best, least = order, cost
    return best


def _change(
    lineages: Lineages, places: dict[int, tuple[int, bool]], leaf: int, rng: Random
) -> dict[int, tuple[int, bool]]:
    """Move one lineage to another side or host, and perhaps mirror what descends from there."""
    trial = dict(places)
    host, above = places[leaf]
    other = rng.choice(lineages.hosts[leaf])
    trial[leaf] = other, not above if other == host else rng.random() < 0.5
    if (kind := rng.random()) < 0.5:
        mirrored, since = {leaf, other} if kind < 0.3 else {leaf}, lineages.born[leaf]
        for younger, (beside, side) in places.items():
            if beside in mirrored and lineages.born[younger] > since:
                mirrored.add(younger)
                trial[younger] = beside, not side
    return trial
