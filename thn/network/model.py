"""A timed tree-child network."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property


@dataclass(frozen=True, slots=True)
class Node:
    """A node. Only leaves have a label. Time grows from the root and gives order, not age."""

    id: int
    label: str | None
    time: int


@dataclass(frozen=True, slots=True)
class Edge:
    """An arc. If it enters a hybrid, `trees` lists the input trees that use it, from 0."""

    source: int
    target: int
    trees: tuple[int, ...] | None = None


@dataclass(frozen=True)
class Network:
    """A rooted network whose node ids are positions in `nodes`.

    A hybrid has one child and the time of its earliest parent; an arc from a later parent is
    non-temporal. Every other node has two children or none. Leaves share the latest time.

    With n taxa, the leaves come first, node n + i is the split that pair i of the sequence
    makes, and the hybrids come last.
    """

    nodes: tuple[Node, ...]
    edges: tuple[Edge, ...]

    @cached_property
    def children(self) -> list[list[int]]:
        """The children of each node."""
        below: list[list[int]] = [[] for _ in self.nodes]
        for edge in self.edges:
            below[edge.source].append(edge.target)
        return below

    @cached_property
    def parents(self) -> list[list[int]]:
        """The parents of each node."""
        above: list[list[int]] = [[] for _ in self.nodes]
        for edge in self.edges:
            above[edge.target].append(edge.source)
        return above

    @property
    def root(self) -> int:
        """The node with no parent."""
        return self.parents.index([])

    @property
    def reticulations(self) -> int:
        """The sum over hybrids of in-degree minus one."""
        return len(self.edges) - len(self.nodes) + 1

    @property
    def temporal_distance(self) -> int:
        """The number of non-temporal arcs."""
        return len([edge for edge in self.edges if self.is_non_temporal(edge)])

    def is_non_temporal(self, edge: Edge) -> bool:
        """Whether the arc enters a hybrid from a parent that lived later."""
        later = self.nodes[edge.source].time != self.nodes[edge.target].time
        return edge.trees is not None and later
