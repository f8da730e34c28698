"""The exact search for trees with polytomies, one pair or one last run at a time.

A leaf's neighbours are its leaf siblings. Picking it beside one of them commits that tree to the
refinement where the two are a cherry, so refinements are never listed.
"""

from __future__ import annotations

from thn.search import bounds
from thn.search.bits import ANY, LIMITED, Clusters, Pairs, members
from thn.search.pairs import (
    Neighbours,
    cover,
    is_dead,
    leaf_children,
    neighbours,
    remove,
    useful_partners,
)
from thn.search.table import Search, state_key
from thn.search.view import View

Move = tuple[int, int, int, list[int], int]
"""Its reticulations and distance, the leaf, its partners, and the trees that keep the leaf."""


class PolytomySearch(Search):
    """The search on trees of any shape."""

    def _least_reticulations(self, part: View) -> int:
        return bounds.nested_conflicts(part, [])

    def find_from(self, pairs: Pairs, distance: int, budget: int) -> Pairs | None:
        """Go on from these pairs, within budgets that leave them out."""
        clusters, view = self.root.clusters, self.root
        every = clusters[view.whole]
        partly: dict[int, int] = {}
        for leaf, partner in pairs:
            trees = neighbours(clusters, view.whole, binary=False)[leaf][partner]
            partly[leaf] = partly.get(leaf, every) ^ trees
            clusters, view = remove(clusters, leaf, trees), self._view(view.whole & ~leaf, view)
        partly = {leaf: trees for leaf, trees in partly.items() if trees}
        return self._explore(view, clusters, partly, distance, budget)

    def _branch(self, part: View, distance: int, budget: int) -> Pairs | None:
        return self._explore(part, part.clusters, {}, distance, budget)

    def _explore(
        self, view: View, clusters: Clusters, partly: dict[int, int], distance: int, budget: int
    ) -> Pairs | None:
        if not clusters:
            return ()
        for cost, spent, leaf, partners, kept in self._moves(view, clusters, partly):
            if cost > budget or spent > distance:
                continue
            left = distance - spent if distance < LIMITED else ANY
            room = budget - cost if budget < LIMITED else ANY
            child = self._view(view.whole & ~leaf, view)
            hanging = {other: trees for other, trees in partly.items() if other != leaf}
            if kept:
                hanging[leaf] = kept
            key = state_key(self._key(hanging), left)
            if child.failed.get(key, -1) >= room:
                continue
            # Dropping the picked leaves from a sequence leaves one for the whole leaves.
            found = self._solve(child, left, room)
            if found is None:
                continue
            pairs = [(leaf, partner) for partner in partners]
            if not hanging:
                return (*pairs, *self._join(child, found))
            after = remove(clusters, leaf, ~kept)
            if not is_dead(after, child.whole):
                rest = self._explore(child, after, hanging, left, room)
                if rest is not None:
                    return (*pairs, *rest)
            self._remember(child.failed, key, room)
        return None

    def _key(self, partly: dict[int, int]) -> int:
        width = self.tree_count
        return sum([trees << (leaf.bit_length() - 1) * width for leaf, trees in partly.items()])

    def _moves(self, view: View, clusters: Clusters, partly: dict[int, int]) -> list[Move]:
        every = self.root.clusters[self.root.whole]
        around = neighbours(clusters, view.whole, binary=False)
        for leaf in sorted(around, reverse=True):
            for partner, trees in around[leaf].items():
                # A picked leaf cannot go for less. A whole one is its partner's twin.
                if trees == partly.get(leaf, every):
                    return [(0, 0, leaf, [partner], 0)]
        moves: list[Move] = []
        for leaf in members(_closed_set(clusters, around)):
            options, trees = useful_partners(around[leaf]), partly.get(leaf, every)
            if partners := cover(options, trees, exact=True):
                moves.append((len(partners) - 1, 0, leaf, partners, 0))
            moves += [(1, 1, leaf, [other], trees ^ where) for other, where in options.items()]
        moves.sort(key=lambda move: (move[1], move[0], move[4].bit_count()))
        return moves


def _closed_set(clusters: Clusters, around: Neighbours) -> int:
    """The leaves that can move, of a set with two leaves of every sibling of its members.

    Until a member moves, no member's neighbours change, so the first such move can come now.
    """
    movable = sum(around)
    parents: dict[int, list[tuple[int, int]]] = {}
    leaves = leaf_children(clusters)
    for cluster, children in leaves.items():
        for leaf, trees in children:
            parents.setdefault(leaf, []).append((cluster, trees))
    order = sorted(clusters, reverse=True)
    closed = pending = min(around, key=lambda x: max(parents[x])[0].bit_count(), default=0)
    while pending and movable & ~closed:
        leaf = pending & -pending
        pending ^= leaf
        before = closed
        for parent, trees in parents[leaf]:
            for sibling, where in leaves[parent]:
                if where & trees:
                    closed |= sibling
            for subtree in _subtrees(clusters, order, parent, trees):
                if (subtree & closed).bit_count() < 2:
                    lowest = min([inner for inner in order if inner & subtree == inner])
                    closed |= sum(members(lowest)[:2])
        pending |= closed ^ before
    return closed & movable


def _subtrees(clusters: Clusters, order: list[int], parent: int, trees: int) -> list[int]:
    """The clusters just below this one in any of these trees."""
    found: list[tuple[int, int]] = []
    for cluster in order:
        if cluster < parent and cluster & parent == cluster:
            where = clusters[cluster] & trees
            for larger, taken in found:
                if larger & cluster:
                    where &= ~taken
            if where:
                found.append((cluster, where))
    return [cluster for cluster, _ in found]
