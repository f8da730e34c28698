"""Bound both costs of up to 40,320 orders at once, to tell the search which are worth trying.

With many trees on few leaves, most orders cost nearly the same, and bounds on a half-chosen order
cut little. A whole order is another matter: it fixes the partners of each leaf, and which leaf
stands before which on each lineage. Python's long integers do that sum for every order together.
"""

from __future__ import annotations

from itertools import combinations, permutations
from math import factorial
from operator import or_

from thn.search.bits import LIMITED, members
from thn.search.clock import Clock
from thn.search.lanes import Count, Graph, add, add_feedback, add_matching, at_most, later_than
from thn.search.view import View

BLOCK = 8
"""The most leaves whose orders are taken together."""


class Sieve:
    """The bounds for the orders of one view that start with `prefix`."""

    def __init__(self, view: View, prefix: tuple[int, ...]) -> None:
        self.view = view
        self.leaves = [*prefix, *members(view.whole ^ sum(prefix))]
        self.size, self.fixed = len(self.leaves), len(prefix)
        self.every = (1 << factorial(self.size - self.fixed)) - 1
        self.counts: dict[bool, Count] = {}

    def within(self, distance: int, budget: int) -> int:
        """The orders that may keep to both limits."""
        alive = self.every
        for by_distance, limit in ((True, distance), (False, budget + self.size - 1)):
            if limit < LIMITED and alive:
                if by_distance not in self.counts:
                    orders = _Orders(self)
                    self.counts[by_distance] = orders.distance() if by_distance else orders.pairs()
                alive &= at_most(self.counts[by_distance], limit, self.every)
        return alive


class _Orders:
    """What each order implies. Leaves go by their positions in the sieve's list."""

    def __init__(self, sieve: Sieve) -> None:
        self.every, self.size = every, size = sieve.every, sieve.size
        fixed, free = sieve.fixed, later_than(size - sieve.fixed)
        self.later = [
            [
                free[i - fixed][j - fixed] if min(i, j) >= fixed else every * (i > j)
                for j in range(size)
            ]
            for i in range(size)
        ]
        self.forks = _forks(sieve.view, sieve.leaves)
        self.last: dict[tuple[int, ...], dict[int, int]] = {(y,): {y: every} for y in range(size)}
        # At a fork, the last leaf z of one side is attached to the lineage of y, the last of all.
        # It is near if the two are a cherry when z retires, and far if z must wait for that.
        self.near, self.far = self._graph(), self._graph()
        self.attachments: list[tuple[int, int, int, int, int, int]] = []
        self.waits = [0] * size
        for side, other, trees in self.forks:
            both = tuple(sorted(side + other))
            for z, last_z in self._last(side).items():
                waits = last_z & self._two_later(other, z)
                self.waits[z] |= waits
                for y in other:
                    if orders := last_z & self._last(both)[y]:
                        far = orders & waits
                        self.near[z][y] |= orders ^ far
                        self.far[z][y] |= far
                        self.attachments.append((z, y, len(both), trees, orders, far))

    def pairs(self) -> Count:
        """One pair for each partner, and one more for each leaf that must be repeated."""
        count: Count = []
        spare = []
        for near, far, waits in zip(self.near, self.far, self.waits, strict=True):
            spare.append(_add_pairs(count, list(map(or_, near, far)), near, far, waits))
        self._add_repeats(count, self._precedence(spare))
        return count

    def distance(self) -> Count:
        """The pairs that cannot be in a last run, and one for each cycle among the last runs."""
        size, every = self.size, self.every
        late = [row[:] for row in self.later]  # z cannot have its last run before y retires
        for side, other, _ in self.forks:
            if len(other) > 1:
                for y in range(size):
                    two = self._two_later(other, y)
                    for z, last_z in self._last(side).items():
                        late[z][y] |= last_z & two
        count: Count = []
        spare, early, timely = [], [], []
        for z, (near, far) in enumerate(zip(self.near, self.far, strict=True)):
            early.append([(near[y] | far[y]) & late[z][y] for y in range(size)])
            spare.append(_add_pairs(count, early[z], near, far, self.waits[z]))
            timely.append([(far[y] | near[y] & ~spare[z]) & ~early[z][y] for y in range(size)])
        before = self._graph()  # one leaf's last run precedes another's, unless one pays again
        for y, graph in enumerate(self._precedence(spare)):
            prompt = every ^ self.waits[y]  # its first pair is in its last run, or it pays
            for z, w in permutations(range(size), 2):
                if z == y:
                    before[z][w] |= prompt & late[w][y]
                elif timely[z][y]:
                    before[z][w] |= timely[z][y] & (graph[z][w] | late[w][y])
                graph[z][w] &= early[z][y] & early[w][y]
            add_matching(count, graph)
        add_feedback(count, before, every)
        return count

    def _precedence(self, spare: list[int]) -> list[Graph]:
        """For each lineage, which leaf stands before which. A spare pair may take a near place."""
        places: list[list[list[tuple[int, int, int]]]] = [[[] for _ in spare] for _ in spare]
        bound = [self.every ^ orders for orders in spare]
        for z, y, height, trees, orders, far in self.attachments:
            places[y][z].append((height, trees, far | orders & bound[z]))
        graphs = []
        for lineage in places:
            graphs.append(graph := self._graph())
            for z, w in combinations(range(self.size), 2):
                for height, trees, orders in lineage[z]:
                    for other_height, other_trees, others in lineage[w]:
                        if trees & other_trees:
                            if height < other_height:
                                graph[z][w] |= orders & others
                            elif height > other_height:
                                graph[w][z] |= orders & others
        return graphs

    def _add_repeats(self, count: Count, graphs: list[Graph]) -> None:
        """A cycle on a lineage repeats a leaf. Count exactly on the last lineage, the longest."""
        merged = self._graph()
        last = self._last(tuple(range(self.size)))
        for y, graph in enumerate(graphs):
            for z, w in permutations(range(self.size), 2):
                if there := graph[z][w] & last[y]:
                    merged[z][w] |= there
                    graph[z][w] ^= there
            add_matching(count, graph)
        add_feedback(count, merged, self.every)

    def _graph(self) -> Graph:
        return [[0] * self.size for _ in range(self.size)]

    def _last(self, leaves: tuple[int, ...]) -> dict[int, int]:
        """For each of these leaves, the orders in which it is the last of them."""
        if leaves not in self.last:
            *others, new = leaves
            last = {
                y: orders & self.later[y][new] for y, orders in self._last(tuple(others)).items()
            }
            last[new] = self.every
            for y in others:
                last[new] &= self.later[new][y]
            self.last[leaves] = last
        return self.last[leaves]

    def _two_later(self, leaves: tuple[int, ...], y: int) -> int:
        once = twice = 0
        for leaf in leaves:
            twice |= once & self.later[leaf][y]
            once |= self.later[leaf][y]
        return twice


def _add_pairs(count: Count, pairs: list[int], near: list[int], far: list[int], waits: int) -> int:
    """Add one leaf's pairs, and return the orders in which it needs a spare one as well.

    A leaf's first pair comes as it retires, so it serves only a near place. If the leaf waits
    somewhere, that pair is not its last. It is spare unless it can be one of `pairs`.
    """
    for orders, close, distant in zip(pairs, near, far, strict=True):
        add(count, orders)
        waits &= ~(orders & close & ~distant)
    add(count, waits)
    return waits


def _forks(view: View, leaves: list[int]) -> list[tuple[tuple[int, ...], tuple[int, ...], int]]:
    """The two sides of each inner node, both ways round, with the trees that have it."""
    trees_of = dict.fromkeys(leaves, -1) | view.clusters
    inside = {c: tuple([at for at, leaf in enumerate(leaves) if leaf & c]) for c in trees_of}
    return [
        (inside[side], inside[cluster ^ side], trees)
        for cluster, having in view.clusters.items()
        for side, others in trees_of.items()
        if side & cluster == side and (trees := having & others & trees_of.get(cluster ^ side, 0))
    ]


class Trail:
    """One prefix in a search that the sieve guides, for one pair of limits.

    What fails here fails for this prefix, so it is remembered here and not in the shared table.
    """

    __slots__ = ("alive", "children", "failed", "limits", "prefix", "sieves", "view")

    def __init__(
        self,
        view: View,
        limits: tuple[int, int],
        sieves: dict[tuple[int, ...], Sieve],
        prefix: tuple[int, ...] = (),
    ) -> None:
        self.view = view
        self.sieves = sieves
        self.limits = limits
        self.prefix = prefix
        self.alive: int | None = None
        self.failed: dict[int, int] = {}
        self.children: dict[int, Trail] = {}

    def after(self, leaf: int, clock: Clock) -> Trail | None:
        """The trail on which this leaf comes next, unless the sieve rules that out."""
        if leaf in self.children:
            return self.children[leaf]
        whole = self.view.whole ^ sum(self.prefix)
        alive = None
        if whole.bit_count() <= BLOCK:
            if self.alive is None:
                if self.prefix not in self.sieves:
                    self.sieves[self.prefix] = Sieve(self.view, self.prefix)
                self.alive = self.sieves[self.prefix].within(*self.limits)
                clock.store(factorial(whole.bit_count()) * 2)
            width = factorial(whole.bit_count() - 1)
            alive = self.alive >> (whole & leaf - 1).bit_count() * width & (1 << width) - 1
            if not alive:
                return None
        child = self.children[leaf] = Trail(
            self.view, self.limits, self.sieves, (*self.prefix, leaf)
        )
        child.alive = alive
        clock.stored += 600
        return child

    def trim(self, depth: int) -> None:
        """Forget the trails that are longer than this one by more than `depth`."""
        if not depth:
            self.children.clear()
        for child in self.children.values():
            child.trim(depth - 1)
