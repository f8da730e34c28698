"""The exact search for binary trees: is there a sequence within these two budgets?

It branches on the order in which leaves are retired, that is, first picked. The order fixes a word
on each lineage of each tree, and the cheapest pairs for a lineage are a shortest common
supersequence of its words, so they are worked out, not searched for.

Dropping the hanging leaves from a sequence leaves one for the whole leaves. So the optimum of the
whole leaves, which the same search finds, bounds every state from below.
"""

from __future__ import annotations

from collections.abc import Sequence

from thn.search import bounds, hanging, moves
from thn.search.bits import ANY, LIMITED, Clusters, Pairs, members
from thn.search.branching import closed_set
from thn.search.clock import Clock
from thn.search.hanging import Hanger, letters_of
from thn.search.sieve import Sieve, Trail
from thn.search.table import Search, state_key
from thn.search.top_down import is_dead_at_the_top
from thn.search.view import View
from thn.search.words import Merger, Word

_HALVING_SIZE, _HALVINGS = 9, 3
_SIEVE_EFFORT = {6: 20, 7: 25, 8: 60, 9: 400, 10: 3000, 11: 40_000}
"""For each number of leaves, about the states that take as long as sieving all the orders."""


class BinarySearch(Search):
    """The search on binary trees."""

    def __init__(self, clusters: Clusters, clock: Clock) -> None:
        super().__init__(clusters, clock)
        self.merger = Merger(self.size, clock)
        self.top_due = 20  # the effort after which to try the search from the top again
        self.spread: dict[int, int] = {}
        self.trails: dict[tuple[int, int, int], Trail] = {}  # of the searches under way
        self.sieves: dict[int, dict[tuple[int, ...], Sieve]] = {}
        self.visited = 0

    def evict(self) -> None:
        self.merger.clear()
        self.spread.clear()
        for sieves in self.sieves.values():
            sieves.clear()
        for trail in self.trails.values():
            trail.trim(3)
        super().evict()

    def _least_reticulations(self, part: View) -> int:
        return bounds.least_reticulations(part)

    def _least_distance(self, part: View) -> int:
        return bounds.least_distance(part)

    def _branch(self, part: View, distance: int, budget: int) -> Pairs | None:
        if (
            self.tree_count == 2
            and budget < LIMITED < distance
            and self._halves_exceed(part, budget)
        ):
            return None
        if part is self.root and not distance and budget > LIMITED and part.effort > self.top_due:
            self.top_due = 4 * part.effort
            if is_dead_at_the_top(part, min(part.effort, 20_000 // self.tree_count)):
                return None
        start = self.visited
        try:
            trail = self._trail(part, distance, budget)
            pairs = self._explore(part, [], 0, distance, budget, (0, 0), 0, trail)
        finally:
            part.effort += self.visited - start
        self.trails.pop((part.whole, distance, budget), None)
        return pairs

    def _trail(self, part: View, distance: int, budget: int) -> Trail | None:
        """Bring in the sieve once a small view has cost about as much as sieving it would."""
        if not distance or part.effort < _SIEVE_EFFORT.get(part.whole.bit_count(), ANY):
            return None
        new = Trail(part, (distance, budget), self.sieves.setdefault(part.whole, {}))
        return self.trails.setdefault((part.whole, distance, budget), new)

    def _halves_exceed(self, part: View, budget: int) -> bool:
        """Whether a clade of one tree and the other leaves, taken apart, already cost too much.

        For two trees the optimum is the size of a smallest acyclic agreement forest, less one. At
        most one piece of the forest has leaves on both sides, so the two optima add up to no more.
        """
        size = part.whole.bit_count()
        if size < _HALVING_SIZE:
            return False
        if self._least_from_table(part) > budget:
            return True
        clades = sorted(part.order, key=lambda clade: abs(2 * clade.bit_count() - size))
        for clade in clades[:_HALVINGS]:
            small, large = sorted((clade, part.whole ^ clade), key=int.bit_count)
            if small.bit_count() < 3:
                break
            first, second = self._view(small, part), self._view(large, part)
            count = 0
            while not self._fits(first, ANY, count):
                count += 1
                # A budget far too small is cheap to refute by an even share for each side.
                if 2 * count > budget and not self._fits(second, ANY, budget - count):
                    return True
            if not self._fits(second, ANY, budget - count):
                return True
        return False

    def _least_from_table(self, part: View) -> int:
        """What the table says of every such cut, and of the views with one leaf more or less.

        A leaf never lowers the optimum of two trees, and raises it by at most one: it can be a
        piece of the forest by itself.
        """
        views, whole, unlimited = self.views, part.whole, state_key(0, ANY)

        def least(leaves: int) -> int:
            view = views.get(leaves)
            return max(view.failed.get(unlimited, -1) + 1, view.least.get(ANY, 0)) if view else 0

        near = [least(whole ^ leaf) - (not leaf & whole) for leaf in members(self.root.whole)]
        return max(near + [least(clade) + least(whole ^ clade) for clade in part.order])

    def _explore(
        self,
        view: View,
        hangers: list[Hanger],
        credit: int,
        distance: int,
        budget: int,
        owed: tuple[int, int],
        allowed: int,
        trail: Trail | None,
    ) -> Pairs | None:
        """Try each move. The hangers will cost `owed`; if any are `allowed`, only they retire."""
        self.visited += 1
        words = hanging.lineages(hangers)
        forced = 0 if trail or not hangers else _bare_twin(view, words)
        if forced or allowed:
            leaves = members(forced or allowed)
        else:
            leaves = _next_leaves(view, hangers, distance)
        once = twice = 0
        for cluster, word, _ in hangers:
            if cluster & (cluster - 1):
                twice |= sum(word)
        carried = {leaf: letters_of(found) for leaf, found in words.items()}
        for letters in carried.values():
            twice |= once & letters
            once |= letters
        last = view.whole.bit_count() == 2

        for leaf in leaves:
            own, letters = words.get(leaf, ()), carried.get(leaf, 0)
            # Each letter's first pair here is paid for unless it is the leaf's last anywhere.
            price = (letters & twice).bit_count() - (letters & credit).bit_count()
            least = price + self.merger.least_repeats(own) if len(own) > 1 else price
            if least > distance or least > budget:
                continue
            onward = trail and trail.after(leaf, self.clock)
            if trail and not onward:
                continue
            if last:
                pairs = self._last_two(
                    view, hangers, credit, leaf, own, price, least, distance, budget
                )
                if pairs is not None:
                    return pairs
                continue
            child = self._view(view.whole ^ leaf, view)
            further, more = view.entry(leaf)
            if not trail and not self._fits(
                child, distance - owed[0] - further, budget - owed[1] - more
            ):
                continue
            move = moves.retire(view, hangers, credit & ~letters, leaf)
            merged = self.merger.merge(frozenset(own)) if own else ()
            paid = max(0, price + len(merged) - letters.bit_count())
            rest = self._follow(child, move, distance - paid, budget - paid, 0, onward)
            if rest is not None:
                return (*[(letter, leaf) for letter in merged], *rest)

        if distance < LIMITED and once & twice and not forced:
            for move, gaining in moves.last_runs(
                hangers, credit, self.merger, min(distance, budget)
            ):
                if gaining := gaining & sum(leaves):
                    rest = self._follow(view, move, distance, budget, gaining, trail)
                    if rest is not None:
                        return rest
        return None

    def _follow(
        self,
        view: View,
        move: moves.Move,
        distance: int,
        budget: int,
        allowed: int,
        trail: Trail | None,
    ) -> Pairs | None:
        """Make a move, and go on unless the table or a bound rules that out."""
        spent, cost, pairs, hangers, credit = move
        distance = distance - spent if distance < LIMITED else ANY
        budget = budget - cost if budget < LIMITED else ANY
        if distance < 0 or budget < 0:
            return None
        if not hangers:
            found = self._solve(view, distance, budget)
            return None if found is None else (*pairs, *self._join(view, found))
        key = state_key(self._key(hangers, credit | allowed), distance)
        failed = trail.failed if trail else view.failed
        if failed.get(key, -1) >= budget:
            return None
        owed = hanging.surcharge(hangers, credit, self.merger)
        if distance < owed[0] or budget < owed[1]:
            return None
        if not trail and not self._fits(view, distance - owed[0], budget - owed[1]):
            return None
        rest = self._explore(view, hangers, credit, distance, budget, owed, allowed, trail)
        if rest is None:
            self._remember(failed, key, budget)
            return None
        return (*pairs, *rest)

    def _last_two(
        self,
        view: View,
        hangers: list[Hanger],
        credit: int,
        leaf: int,
        own: Sequence[Word],
        price: int,
        least: int,
        distance: int,
        budget: int,
    ) -> Pairs | None:
        """Retire the last leaf but one. All that is left then hangs on the other."""
        other = view.whole ^ leaf
        words = [word for _, word, _ in hanging.hang(hangers, leaf, view.sides(leaf))]
        letters = letters_of(words)
        refund = (credit & ~letters_of(own)).bit_count()
        most = min(distance, budget) + refund
        if least + self.merger.least_repeats(words) > most:
            return None
        first, second = self.merger.merge(frozenset(own)), self.merger.merge(frozenset(words))
        if price + len(first) - len(set(first)) + len(second) - letters.bit_count() > most:
            return None
        return (*[(letter, leaf) for letter in first], *[(letter, other) for letter in second])

    def _key(self, hangers: list[Hanger], flags: int) -> int:
        """The hanging leaves of each tree, which settle where they hang."""
        spread = self.spread
        for _, word, trees in hangers:
            if trees not in spread:
                spread[trees] = sum([1 << tree.bit_length() * self.size for tree in members(trees)])
                self.clock.stored += 100 + self.size * self.tree_count // 7
            flags += sum(word) * spread[trees]
        return flags


def _bare_twin(view: View, words: dict[int, list[Word]]) -> int:
    """A leaf of a common cherry that carries nothing. Its twin can do all that it could."""
    every = view.clusters[view.whole]
    for cherry in view.cherries:
        if view.clusters[cherry] == every:
            first = cherry & -cherry
            for leaf in (cherry ^ first, first):
                if leaf not in words:
                    return leaf
    return 0


def _next_leaves(view: View, hangers: list[Hanger], distance: int) -> list[int]:
    temporal = distance == 0
    if hangers and distance < LIMITED:
        if view.whole.bit_count() < 6:  # too few for a smaller closed set to be likely
            return members(view.in_cherries())
        return view.ranked(closed_set(view, temporal, hanging.ties(hangers)))
    known = view.branches[temporal]
    if known is None:
        known = view.branches[temporal] = view.ranked(closed_set(view, temporal))
    return known
