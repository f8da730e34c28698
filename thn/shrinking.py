"""A tree that loses one leaf at a time, each in constant time."""

from __future__ import annotations

from thn.instance import FlatTree

ABSENT = -2
ROOT = -1


class ShrinkingTree:
    """A flat tree to pick leaves from. A node left with one child gives way to that child."""

    __slots__ = ("children", "parent")

    def __init__(self, tree: FlatTree, size: int) -> None:
        self.parent = [ABSENT] * (size + len(tree))
        self.children = {node: set(below) for node, below in enumerate(tree, size)}
        for node, below in enumerate(tree, size):
            self.parent[node] = ROOT
            for child in below:
                self.parent[child] = node

    def are_siblings(self, leaf: int, other: int) -> bool:
        """Whether both leaves are still here, under one parent."""
        return self.parent[leaf] == self.parent[other] >= 0

    def remove(self, leaf: int) -> int | None:
        """Remove a leaf that has a sibling. Return the node that moved up, if one did."""
        above = self.parent[leaf]
        self.parent[leaf] = ABSENT
        siblings = self.children[above]
        siblings.remove(leaf)
        if len(siblings) > 1:
            return None
        (only,) = self.children.pop(above)
        self.parent[only] = self.parent[above]
        if self.parent[above] != ROOT:
            self.children[self.parent[above]].remove(above)
            self.children[self.parent[above]].add(only)
        return only
