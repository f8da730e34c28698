"""The exact search for binary trees: is there a sequence within these two budgets?

It branches on the order in which leaves are first picked. The order fixes a word on each lineage
of each tree, and the cheapest pairs for a lineage are a shortest common supersequence of its
words, so they are worked out, not searched for. `docs/method.md` gives the reasons.
"""

from __future__ import annotations

from itertools import product

from thn.search import bounds, hanging
from thn.search.bits import ANY, LIMITED, Clusters, Pairs, members
from thn.search.branching import closed_set
from thn.search.clock import Clock
from thn.search.hanging import Hanger, Run
from thn.search.table import Search, state_key
from thn.search.view import View
from thn.search.words import Merger

Move = tuple[int, int, Run, int, list[Hanger], int]
"""Its distance and reticulations, its pairs, then the whole leaves, hangers and credit after."""


class BinarySearch(Search):
    """The search on binary trees."""

    def __init__(self, clusters: Clusters, clock: Clock) -> None:
        super().__init__(clusters, clock)
        self.merger = Merger(clock)
        self.spread: dict[int, int] = {}

    def evict(self) -> None:
        self.merger.clear()
        self.spread.clear()
        super().evict()

    def _least_reticulations(self, part: View) -> int:
        return bounds.least_reticulations(part)

    def _least_distance(self, part: View) -> int:
        return bounds.least_distance(part)

    def _branch(self, part: View, distance: int, budget: int) -> Pairs | None:
        return self._explore(part, [], 0, distance, budget)

    def _explore(
        self, view: View, hangers: list[Hanger], credit: int, distance: int, budget: int
    ) -> Pairs | None:
        """Try each move whose bounds fit the budgets, the most promising first."""
        children = []
        for move in self._moves(view, hangers, credit, distance, budget):
            spent, cost, pairs, whole, after, owed = move
            left = distance - spent if distance < LIMITED else ANY
            room = budget - cost if budget < LIMITED else ANY
            more_distance, more = hanging.surcharge(after, owed, self.merger) if after else (0, 0)
            if left < more_distance or room < more:
                continue
            child = self._view(whole, view)
            key = state_key(self._key(after, owed), left)
            if child.failed.get(key, -1) >= room:
                continue
            rank = (cost + more + (spent if distance < LIMITED else 0)) * 2 + len(child.order)
            children.append(
                (rank, len(children), move, child, key, left, room, more_distance, more)
            )
        children.sort()
        for _, _, move, child, key, left, room, more_distance, more in children:
            _, _, pairs, whole, after, owed = move
            # Dropping the hanging leaves from a sequence leaves one for the whole leaves.
            found = self._solve(
                child,
                left - more_distance if left < LIMITED else ANY,
                room - more if room < LIMITED else ANY,
            )
            if found is None:
                continue
            if not after:
                return (*pairs, *self._join(child, found))
            rest = self._explore(child, after, owed, left, room)
            if rest is not None:
                return (*pairs, *rest)
            self._remember(child, key, room)
        return None

    def _key(self, hangers: list[Hanger], credit: int) -> int:
        """The hanging leaves of each tree, which settle where they hang."""
        spread = self.spread
        for _, word, trees in hangers:
            if trees not in spread:
                spread[trees] = sum([1 << tree.bit_length() * self.size for tree in members(trees)])
            credit += sum(word) * spread[trees]
        return credit

    def _moves(
        self, view: View, hangers: list[Hanger], credit: int, distance: int, budget: int
    ) -> list[Move]:
        words = hanging.lineages(hangers)
        if hangers:
            every = view.clusters[view.whole]
            for cherry in view.cherries:
                if view.clusters[cherry] == every:
                    # The two leaves differ only in what hangs on them, so a bare one can go.
                    first = cherry & -cherry
                    for leaf in (cherry ^ first, first):
                        if leaf not in words:
                            return [self._retire(view, hangers, credit, leaf, ())]
        temporal = distance == 0
        if hangers and distance < LIMITED:
            leaves = closed_set(view, temporal, hanging.ties(hangers))
        else:
            known = view.branches[temporal]
            leaves = view.branches[temporal] = (
                closed_set(view, temporal) if known is None else known
            )
        moves = []
        for leaf in members(leaves):
            merged = self.merger.merge(words[leaf]) if leaf in words else ()
            moves.append(self._retire(view, hangers, credit, leaf, merged))
        if distance < LIMITED and hangers:
            for letter, partners in hanging.ready(hangers).items():
                ways = [self.merger.exposures(words[leaf], letter) for leaf in partners]
                for way in product(*ways):
                    pairs = [(x, y) for y, word in zip(partners, way, strict=True) for x in word]
                    after = hangers
                    for x, y in pairs:
                        after = hanging.take(after, x, y)
                    moves.append(_charge(pairs, view.whole, after, credit, 0))
        return moves

    def _retire(
        self, view: View, hangers: list[Hanger], credit: int, leaf: int, merged: tuple[int, ...]
    ) -> Move:
        """Pick what hangs on a leaf, and let the leaf hang in its turn."""
        sides = view.sides(leaf)
        whole = view.whole ^ leaf
        partners = [side for side in sides if not side & (side - 1)]
        if not hangers and len(partners) == len(sides):
            return 0, len(sides) - 1, [(leaf, partner) for partner in partners], whole, [], 0
        pairs = [(letter, leaf) for letter in merged]
        after = hanging.hang(hangers, leaf, sides)
        prepaid = 0
        if not whole & (whole - 1):
            pairs += [(x, whole) for x in self.merger.merge(hanging.lineages(after)[whole])]
            after = []
        elif len(partners) < len(sides):
            # The leaf's first pair comes now, and cannot be its last. Pick it if it is plain
            # which pair that is, and otherwise pay for it in advance.
            prepaid = leaf
            if len(partners) == 1:
                partner = partners[0]
                for cluster, word, _ in after:
                    if cluster == partner and word[0] != leaf and leaf in word:
                        break
                else:
                    pairs.append((leaf, partner))
                    after, prepaid = hanging.take(after, leaf, partner), 0
        return _charge(pairs, whole, after, credit, prepaid)


def _charge(pairs: Run, whole: int, hangers: list[Hanger], credit: int, prepaid: int) -> Move:
    """Price these pairs, and then the last runs that they make possible.

    Each pair costs one of both, unless it is its leaf's last or was paid in advance.
    """
    spent = 0
    if pairs:
        picked = remaining = 0
        for leaf, _ in pairs:
            picked |= leaf
        for _, word, _ in hangers:
            remaining |= sum(word)
        spent = max(
            0, len(pairs) - (picked & ~remaining).bit_count() - (picked & credit).bit_count()
        )
        credit &= ~picked
    before = len(pairs)
    hangers, finished = hanging.finish_exposed(hangers, pairs)
    cost = max(0, len(pairs) - before - finished.bit_count() - (finished & credit).bit_count())
    if prepaid:
        spent += 1
    return spent, spent + cost, pairs, whole, hangers, credit & ~finished | prepaid
