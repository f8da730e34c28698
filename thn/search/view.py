"""The trees restricted to one set of leaves, and what follows from their shapes alone."""

from __future__ import annotations

from thn.search.bits import Clusters, Pairs


class View:
    """The trees on the leaves `whole`, with what the search has proven about them."""

    __slots__ = (
        "_sides",
        "branches",
        "cherries",
        "clusters",
        "failed",
        "least",
        "least_distance",
        "order",
        "parts",
        "solutions",
        "whole",
    )

    def __init__(self, whole: int, clusters: Clusters) -> None:
        self.whole = whole
        self.clusters = clusters
        self.order = sorted(clusters)
        self.cherries = [cluster for cluster in self.order if cluster.bit_count() == 2]
        self._sides: dict[int, dict[int, int]] = {}
        self.branches: list[int | None] = [None, None]
        """The leaves to branch on: with distance to spend, and with none."""
        self.parts: list[tuple[int, View | None]] | None = None
        """Its pieces between common clusters, lowest first. A bare cherry has no view."""
        self.least: dict[int, int] = {}
        """For a limit on the distance, a lower bound on the reticulations."""
        self.least_distance = -1
        """A lower bound, or -1 before one is worked out."""
        self.solutions: list[tuple[int, int, Pairs]] = []
        """Known sequences, each with its distance and reticulations."""
        self.failed: dict[int, int] = {}
        """For hanging leaves and a limit on the distance, a budget that is too small."""

    def sides(self, leaf: int) -> dict[int, int]:
        """What else is below the leaf's parent, in each tree: a map from leaves to trees."""
        sides = self._sides.get(leaf)
        if sides is None:
            sides = self._sides[leaf] = {}
            clusters = self.clusters
            waiting = clusters[self.whole]
            for cluster in self.order:
                if cluster & leaf and (trees := clusters[cluster] & waiting):
                    sides[cluster ^ leaf] = trees
                    waiting ^= trees
                    if not waiting:
                        break
        return sides

    def in_cherries(self) -> int:
        """The leaves that are in a cherry of some tree."""
        leaves = 0
        for cherry in self.cherries:
            leaves |= cherry
        return leaves

    def pieces(self) -> list[int]:
        """The leaves of each piece, lowest first. A common cluster's first leaf stands for it."""
        clusters = self.clusters
        every = clusters.get(self.whole)
        pieces, left = [], self.whole
        for cluster in self.order:
            if clusters[cluster] == every:
                pieces.append(cluster & left)
                left &= ~(cluster & (cluster - 1))
        return pieces
