"""Place a network's nodes: time runs from left to right, and each leaf has a row.

A split is an upright line, and so are the arcs into a temporal hybrid. Events of one time whose
lines would meet get columns of their own, so that no line runs over another or through a node.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import groupby

from thn.draw.order import Lineages, leaf_order
from thn.network.model import Network

ROW = 24.0
LANE = 9.0
"""The distance between arcs that reach one hybrid from the same side."""

_SUBCOLUMN = 15.0


@dataclass(frozen=True)
class Layout:
    """Each node's place, the leaves from the top, and the lane of each temporal hybrid arc."""

    x: list[float]
    y: list[float]
    order: list[int]
    lanes: dict[tuple[int, int], int]


def lay_out(network: Network) -> Layout:
    """Lay the network out, with its root at x = 0 and its first leaf at y = 0."""
    lineages = Lineages(network)
    order = leaf_order(lineages)
    nodes = network.nodes
    x, y = [0.0] * len(nodes), [0.0] * len(nodes)
    row = ROW * (1.5 if len(order) < 9 or len(order) < min(25, 2 * network.reticulations) else 1)
    for number, leaf in enumerate(order):
        y[leaf] = number * row
    for node in reversed(lineages.by_time):
        if below := lineages.tree_children[node]:
            y[node] = (y[below[0]] + y[below[-1]]) / 2

    lanes: dict[tuple[int, int], int] = {}
    inner = [node for node in lineages.by_time if network.children[node]]
    levels = [
        _columns(_events(network, lineages, list(level), y, lanes))
        for _, level in groupby(inner, key=lambda node: nodes[node].time)
    ]
    wanted = min(900.0, max(340.0, 0.9 * row * len(order), 50.0 * network.reticulations))
    fixed = sum([_SUBCOLUMN + room for level in levels for room, _ in level])
    gap = min(70.0, max(4.0, (wanted - fixed) / len(levels)))
    position = -_SUBCOLUMN
    for level in levels:
        for room, members in level:
            position += _SUBCOLUMN + room
            for node in members:
                x[node] = position
        position += gap
    for leaf in order:
        x[leaf] = position + _SUBCOLUMN
    return Layout(x, y, order, lanes)


_Event = tuple[float, float, float, list[int]]
"""Its top and bottom, the room that it needs on its left, and its nodes."""


def _events(
    network: Network,
    lineages: Lineages,
    level: list[int],
    y: list[float],
    lanes: dict[tuple[int, int], int],
) -> list[_Event]:
    """Group the nodes of one time. Also give a lane to each arc into its hybrids."""
    events: list[_Event] = []
    loose = dict.fromkeys(level)
    for hybrid in [node for node in level if len(network.parents[node]) > 1]:
        parents = [parent for parent in network.parents[hybrid] if parent in loose]
        parents.sort(key=lambda parent: abs(y[parent] - y[hybrid]))
        taken = [0, 0]
        for parent in parents:
            lanes[parent, hybrid] = taken[y[parent] < y[hybrid]]
            taken[y[parent] < y[hybrid]] += 1
        members = [hybrid, *parents]
        heights = [y[node] for node in members]
        events.append((min(heights), max(heights), LANE * (max(taken) - 1), members))
        for node in members:
            del loose[node]
    for node in loose:
        heights = [y[child] for child in lineages.tree_children[node]]
        events.append((min(heights), max(heights), 0.0, [node]))
    return events


def _columns(events: list[_Event]) -> list[tuple[float, list[int]]]:
    """Put each event in the first column where it meets no other."""
    bottoms: list[float] = []
    columns: list[tuple[float, list[int]]] = []
    for top, bottom, room, members in sorted(events):
        index = next((at for at, end in enumerate(bottoms) if end + ROW / 2 < top), len(bottoms))
        if index == len(bottoms):
            bottoms.append(bottom)
            columns.append((room, []))
        bottoms[index] = bottom
        columns[index][1].extend(members)
        columns[index] = max(room, columns[index][0]), columns[index][1]
    return columns
