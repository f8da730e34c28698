"""A working copy of a tree, as flat lists.

Preparation changes these copies, never the caller's trees. Every step is one pass, and a length
or a support belongs to the branch above its node.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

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

    @cached_property
    def taxa(self) -> list[str]:
        """The leaves' labels."""
        return [taxon for taxon in self.taxon if taxon is not None]

    def children(self) -> list[list[int]]:
        """The children of each node."""
        below: list[list[int]] = [[] for _ in self.parent]
        for node in range(1, len(below)):
            below[self.parent[node]].append(node)
        return below

    def flatten(self, number: Mapping[str, int], collapsed: Iterable[int]) -> FlatTree:
        """Keep the numbered taxa, and contract the branches above the `collapsed` nodes."""
        inner: list[tuple[int, ...]] = []
        gathered: list[list[int]] = [[] for _ in self.parent]
        home = list(range(len(self.parent)))  # the node that each one is merged into
        for node in sorted(collapsed):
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
    pending, above = [root], [-1]
    while pending:
        node = pending.pop()
        parent.append(above.pop())
        if node.children:
            pending += node.children[::-1]
            above += [len(nodes)] * len(node.children)
        nodes.append(node)
    taxon = [None if n.children else "" if n.label is None else str(n.label) for n in nodes]
    copy = WorkTree(title, parent, taxon, [n.edge_length for n in nodes], [None] * len(nodes))
    if not all(map(str.strip, copy.taxa)):
        raise InputError(f"{title} has an empty taxon.")
    if len(set(copy.taxa)) < len(copy.taxa):
        twice = Counter(copy.taxa).most_common(1)[0][0]
        raise InputError(f"{title} has a duplicate taxon, {quoted(twice)}.")
    if len(copy.taxa) < 2:
        raise InputError(f"{title} has too few taxa: only {quoted(copy.taxa[0])}.")
    return copy, nodes
