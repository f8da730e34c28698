"""A working copy of a tree, as flat lists.

Preparation changes these copies, never the caller's trees. Every step is one pass, and a length
or a support belongs to the branch above its node.
"""

from __future__ import annotations

from collections.abc import Container, Mapping
from dataclasses import dataclass

import treeswift

from thn.errors import InputError
from thn.instance import FlatTree
from thn.words import quoted


@dataclass
class WorkTree:
    """Nodes in preorder: the root is node 0, and a parent comes before its children."""

    title: str
    """How messages name it, such as "tree 2 (waxy)"."""
    parent: list[int]
    taxon: list[str | None]
    length: list[float | None]
    support: list[float | None]

    @property
    def taxa(self) -> list[str]:
        """The leaves' labels."""
        return [taxon for taxon in self.taxon if taxon is not None]

    def children(self) -> list[list[int]]:
        """The children of each node."""
        below: list[list[int]] = [[] for _ in self.parent]
        for node in range(1, len(below)):
            below[self.parent[node]].append(node)
        return below

    def flatten(self, number: Mapping[str, int], collapsed: Container[int]) -> FlatTree:
        """Keep the numbered taxa, and contract the branches above the `collapsed` nodes."""
        inner: list[tuple[int, ...]] = []
        gathered: list[list[int]] = [[] for _ in self.parent]
        home = list(range(len(self.parent)))  # the node that each one is merged into
        for node in range(1, len(home)):
            if node in collapsed:
                home[node] = home[self.parent[node]]
        for node in reversed(range(len(home))):
            taxon, below = self.taxon[node], gathered[node]
            if taxon is not None:
                below = [number[taxon]] if taxon in number else []
            elif len(below) > 1:
                inner.append(tuple(reversed(below)))
                below = [len(number) + len(inner) - 1]
            if node:
                gathered[home[self.parent[node]]] += below
        return tuple(inner)


def copy_tree(tree: treeswift.Tree, title: str) -> tuple[WorkTree, list[treeswift.Node]]:
    """Copy a tree from its first fork down. Also list the original of each node."""
    root = tree.root
    while len(root.children) == 1:
        root = root.children[0]
    nodes: list[treeswift.Node] = []
    parent: list[int] = []
    pending = [(root, -1)]
    while pending:
        node, above = pending.pop()
        parent.append(above)
        if node.children:
            here = len(nodes)
            pending += [(child, here) for child in reversed(node.children)]
        nodes.append(node)
    taxon = [None if n.children else "" if n.label is None else str(n.label) for n in nodes]
    copy = WorkTree(title, parent, taxon, [n.edge_length for n in nodes], [None] * len(nodes))
    seen: set[str] = set()
    for label in copy.taxa:
        if label in seen or not label.strip():
            fault = f"a duplicate taxon, {quoted(label)}" if label in seen else "an empty taxon"
            raise InputError(f"{title} has {fault}.")
        seen.add(label)
    if len(seen) < 2:
        raise InputError(f"{title} has too few taxa: only {quoted(copy.taxa[0])}.")
    return copy, nodes
