"""What the lessons share: the trees after some pairs, drawn with their cherries marked."""

from __future__ import annotations

from collections.abc import Mapping

from thn.draw.tree import draw_tree
from thn.errors import ThnError
from thn.instance import FlatTree, Picks
from thn.page.shown import Shown
from thn.shrinking import ShrinkingTree
from thn.words import visible

MOST_TREES, MOST_TAXA = 12, 100


class Board:
    """The trees of a result, as they are after `picks`."""

    def __init__(self, shown: Shown, picks: Picks = ()) -> None:
        if len(shown.result.trees) > MOST_TREES or len(shown.taxa) > MOST_TAXA:
            raise ThnError(f"Lessons take up to {MOST_TREES} trees and {MOST_TAXA} taxa.")
        if not shown.instance.is_complete:
            raise ThnError("Lessons need trees on the same taxa.")
        self.shown = shown
        self.size = len(shown.taxa)
        self.trees = [ShrinkingTree(tree, self.size) for tree in shown.instance.trees]
        for leaf, partner in picks:
            for tree in self.trees:
                if tree.are_siblings(leaf, partner):
                    tree.remove(leaf)

    def name(self, leaf: int) -> str:
        """A taxon, for a sentence."""
        return visible(self.shown.taxa[leaf])

    def draw(self, marks: Mapping[int, str]) -> list[dict[str, str]]:
        """Each tree that is more than a leaf, with its name."""
        drawings = []
        for name, tree in zip(self.shown.result.tree_names, self.trees, strict=True):
            families = [[c for c in below if c < self.size] for below in tree.children.values()]
            cherries = {leaf for family in families if len(family) > 1 for leaf in family}
            if flat := self._flatten(tree):
                drawn = draw_tree(flat, self.shown.taxa, self.shown.rank, name, marks, cherries)
                drawings.append({"name": name, "svg": drawn})
        return drawings

    def _flatten(self, tree: ShrinkingTree) -> FlatTree:
        number = {node: new for new, node in enumerate(tree.children, self.size)}
        return tuple([tuple([number.get(c, c) for c in below]) for below in tree.children.values()])
