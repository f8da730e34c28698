"""A lower bound for many trees from the optima of their pairs, which are far easier.

Two trees need no more reticulations than there are hybrids where they use different parents. Of k
trees, one reticulation parts at most k²/4 pairs. So the pairs' optima, added up and divided by
that, bound the whole.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from itertools import combinations

from thn.search.bits import ANY
from thn.search.clock import Pause
from thn.search.table import Search

MOST_TREES = 8


class PairBound:
    """Raises the bounds of the pairs of the first few trees, by turns."""

    def __init__(self, searches: dict[tuple[int, int], Search]) -> None:
        self.least = dict.fromkeys(searches, 0)
        self.open = deque(searches.items())

    def work(self, deadline: float) -> None:
        """Search until the deadline, or until every pair's optimum is known."""
        while self.open:
            pair, search = self.open[0]
            self.open.rotate(-1)
            search.clock.deadline = deadline
            try:
                if search.find(ANY, self.least[pair]) is None:
                    self.least[pair] = max(self.least[pair] + 1, search.least(ANY))
                else:
                    self.open.pop()
            except Pause:
                return

    def bound(self) -> int:
        """The best bound from any set of these trees."""
        return max(self._bounds())

    def _bounds(self) -> Iterator[int]:
        trees = range(max(self.least)[1] + 1)
        for size in range(2, len(trees) + 1):
            for chosen in combinations(trees, size):
                total = sum([self.least[pair] for pair in combinations(chosen, 2)])
                yield -(-total // (size * size // 4))
