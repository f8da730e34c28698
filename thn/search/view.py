"""The trees restricted to one set of leaves, and what follows from their shapes alone."""

from __future__ import annotations

from thn.search.bits import Clusters, Pairs, members


class View:
    """The trees on the leaves `whole`, with what the search has proven about them."""

    __slots__ = (
        "_entries",
        "_sides",
        "branches",
        "cherries",
        "clusters",
        "effort",
        "enough",
        "failed",
        "least",
        "least_distance",
        "order",
        "parts",
        "solutions",
        "used",
        "whole",
    )

    def __init__(self, whole: int, clusters: Clusters) -> None:
        self.whole = whole
        self.clusters = clusters
        self.order = sorted(clusters)
        self.cherries = [cluster for cluster in self.order if cluster.bit_count() == 2]
        self._entries: dict[int, tuple[int, int]] = {}
        self._sides: dict[int, dict[int, int]] = {}
        self.branches: list[list[int] | None] = [None, None]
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
        self.used = 0
        """The last call of the search that needed it."""
        self.effort = 0
        """The states that its search has visited."""
        self.enough: dict[int, int] = {}
        """For a limit on the distance, a budget that suffices when no leaf hangs."""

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

    def entry(self, leaf: int) -> tuple[int, int]:
        """The least distance and reticulations that a leaf costs if it is retired now.

        It needs a partner in each of some disjoint siblings. If one is a subtree, its first pair
        is not its last.
        """
        entry = self._entries.get(leaf)
        if entry is None:
            covered = places = waits = 0
            for side in self.sides(leaf):
                waits |= side & (side - 1)
                if not side & covered:
                    covered |= side
                    places += 1
            entry = self._entries[leaf] = (1, max(1, places - 1)) if waits else (0, places - 1)
        return entry

    def ranked(self, leaves: int) -> list[int]:
        """These leaves, with those first whose removal merges the most clusters."""
        clusters = self.clusters

        def loss(leaf: int) -> int:
            merged = [
                c for c in clusters if c & leaf and (c ^ leaf in clusters or c.bit_count() == 2)
            ]
            return sum(self.entry(leaf)) - len(merged)

        return sorted(members(leaves), key=loss) if leaves & (leaves - 1) else members(leaves)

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
