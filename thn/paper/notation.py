"""The paper's notation: a set of trees T, with L(T), N_T(x), H(T) and w_T(x); and its calls.

The paper's procedures are recursive. Here each returns the calls that it would make, and one
loop makes them, so that the search can pause, and can be shown step by step.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from thn.instance import Instance
from thn.search.bits import Clusters, Pairs, clusters_of, members
from thn.search.pairs import Neighbours, cover, neighbours, remove

Constraints = frozenset[tuple[int, int]]
"""C. The pair (x, y) says that x is picked beside y, and beside some other leaf too."""


@dataclass(frozen=True)
class Trees:
    """T. Leaves are bits. `present` has the trees that hold each leaf, and `every` all trees."""

    clusters: Clusters
    present: dict[int, int]
    every: int
    binary: bool

    @staticmethod
    def of(instance: Instance) -> Trees:
        """The trees of an instance."""
        every = (1 << len(instance.trees)) - 1
        present = dict.fromkeys(members((1 << len(instance.taxa)) - 1), every)
        return Trees(clusters_of(instance), present, every, instance.is_binary)

    @cached_property
    def neighbours(self) -> Neighbours:
        """N_T(x) for each x in a cherry, with the trees where each neighbour is one."""
        return dict(sorted(neighbours(self.clusters, -1, self.binary).items()))

    @cached_property
    def pickable(self) -> dict[int, list[int]]:
        """H(T), each leaf with its fewest neighbours. These must be in every tree."""
        covers = {}
        for x, around in self.neighbours.items():
            partners = cover(around, self.present[x], exact=True)
            if partners and all(map(self.is_whole, partners)):
                covers[x] = partners
        return covers

    def weight(self, x: int) -> int:
        """w_T(x)."""
        return len(self.pickable[x]) - 1

    def is_whole(self, x: int) -> bool:
        """Whether x is still in every tree, as a partner must be."""
        return self.present[x] == self.every

    def without(self, x: int) -> Trees:
        """T minus x."""
        return self._remove(x, self.present[x])

    def after(self, x: int, y: int) -> Trees:
        """T((x, y)): x is gone from the trees where it is beside y."""
        return self._remove(x, self.neighbours[x][y])

    def pairs(self, x: int) -> Pairs:
        """The pairs that pick x from every tree."""
        return tuple([(x, y) for y in self.pickable[x]])

    def _remove(self, x: int, trees: int) -> Trees:
        present = {**self.present, x: self.present[x] & ~trees}
        if not present[x]:
            del present[x]
        return Trees(remove(self.clusters, x, trees), present, self.every, self.binary)


@dataclass(frozen=True)
class Call:
    """The arguments of one call, and the sequence that led to it."""

    trees: Trees
    k: int
    constraints: Constraints = frozenset()
    p: int = 0
    k_star: int = 0
    sequence: Pairs = ()


@dataclass(frozen=True)
class Outcome:
    """What one call did: its arguments after `Pick`, and the calls that it makes."""

    call: Call
    branches: Iterable[Call] = ()
    over_budget: bool = False
    """Whether a larger k might have allowed more. If no call says so, every k fails."""

    @property
    def solved(self) -> bool:
        """Whether the sequence is complete, within the budget."""
        return len(self.call.trees.present) == 1 and self.call.k >= 0
