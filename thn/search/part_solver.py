"""One part of an instance: its best sequences, its proven bounds, and the work that closes them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import combinations
from time import perf_counter

from thn.instance import Goal, Instance, Picks, reticulations, temporal_distance
from thn.search import improvers
from thn.search.binary import BinarySearch
from thn.search.bits import ANY, clusters_of, to_picks
from thn.search.clock import Clock, Pause
from thn.search.frontier import Point, staircase
from thn.search.greedy import greedy_picks
from thn.search.pair_bound import MOST_TREES, PairBound
from thn.search.polytomies import PolytomySearch
from thn.search.table import Search
from thn.search.tidy import gather, tidy

MOST_LEAVES = 1000
"""Past this, one step on bit sets takes too long to pause, and a part keeps its first network."""
MOST_POLYTOMY_LEAVES = 400

_MOST_ANNEALED = 20_000  # leaves times trees
_FIRST_SLICE, _LONGEST_SLICE = 0.02, 0.08
_EARLY = 1.7  # seconds of exact search; most proofs come by then, or never
_SHARES = {"exact": (1, 1), "annealing": (0.06, 0.8), "beam": (0.03, 0.4), "pairs": (0.04, 0.3)}
"""Each task's share of the time: early, and later."""


def exact_search(instance: Instance, clock: Clock) -> Search | None:
    """The search that suits these trees, unless they are too large for any."""
    binary = instance.is_binary
    if len(instance.taxa) > (MOST_LEAVES if binary else MOST_POLYTOMY_LEAVES):
        return None
    return (BinarySearch if binary else PolytomySearch)(clusters_of(instance), clock)


class PartSolver:
    """Shares a part's time between the exact search, the heuristics and the bound from pairs."""

    def __init__(self, instance: Instance, goal: Goal) -> None:
        self.instance = instance
        self.goal = goal
        self.limit = ANY
        """No sequence farther than this is of use."""
        self.known: list[tuple[int, int, Picks]] = []
        self.least_distance = 0
        self.bounds = {ANY: int(instance.is_binary)}
        """For a limit on the distance, a bound on the reticulations. Binary parts disagree."""
        self.search = search = exact_search(instance, Clock())
        self.pairs: PairBound | None = None
        self.slice = _FIRST_SLICE
        self.tasks: dict[str, Callable[[float], bool]] = {}
        """Each works until a deadline, and says whether it has more to give."""
        if search:
            beams = improvers.beams(instance, search.root.clusters, goal, self.sequences)
            self.tasks = {"exact": partial(self._prove, search), "beam": partial(self._take, beams)}
        if search and goal.max_distance != 0:
            if len(instance.taxa) * len(instance.trees) <= _MOST_ANNEALED:
                annealings = improvers.annealings(instance, goal, self.sequences)
                self.tasks["annealing"] = partial(self._take, annealings)
            if len(instance.trees) > 2 or goal != Goal(False):
                self.tasks["pairs"] = self._bound
        self.spent = dict.fromkeys(self.tasks, 0.0)

    @property
    def searches(self) -> list[Search]:
        """The searches that hold a table."""
        others = [search for _, search in self.pairs.open] if self.pairs else []
        return [self.search, *others] if self.search else []

    def sequences(self) -> list[tuple[int, int, Picks]]:
        """The best sequences, by rising distance. There is always one."""
        if not self.known:
            self._offer(greedy_picks(self.instance))
        return self.known

    def least(self, distance: int) -> int:
        """A proven bound on the reticulations at this distance or less."""
        best = max([bound for limit, bound in self.bounds.items() if limit >= distance])
        return max(best, self.least_distance)

    def floor(self) -> list[Point]:
        """A staircase that no sequence gets below."""
        steps = {self.least_distance, *(limit + 1 for limit in self.bounds if limit < ANY)}
        return [(step, self.least(step)) for step in sorted(steps) if step >= self.least_distance]

    def best(self, distance: int) -> int:
        """The fewest reticulations found at this distance or less."""
        return min([count for found, count, _ in self.known if found <= distance], default=ANY)

    def question(self) -> Point | None:
        """The next (distance, budget) to decide, or None when the goal is met for this part."""
        goal, least, limit = self.goal, self.least_distance, self.limit
        if least > limit:
            return None
        if goal == Goal(False) or self._limit_is_loose():
            limits = [ANY]
        elif self.best(least) == ANY:
            return least, ANY
        elif goal.distance_first:
            limits = [least]
        else:
            limits = [least, limit, *range(least + 1, min(limit, self.known[-1][0]))]
        for distance in limits:
            if self.least(distance) < self.best(distance):
                return distance, self.least(distance)
        return None

    def _limit_is_loose(self) -> bool:
        """Whether the fewest so far keep to the limit, so that proving them may be enough."""
        if self.goal.distance_first or not self.goal.max_distance:
            return False
        return self.sequences()[-1][0] <= self.limit and self.least(ANY) < self.best(ANY)

    def work(self) -> None:
        """Give one slice to the task that is furthest behind its share."""
        late = self.spent["exact"] > _EARLY and self.goal.max_distance != 0
        task = min(self.tasks, key=lambda task: (self.spent[task] + 0.001) / _SHARES[task][late])
        start = perf_counter()
        if not self.tasks[task](start + self.slice * max(0.15, _SHARES[task][late])):
            del self.tasks[task]
        self.spent[task] += perf_counter() - start

    def release(self) -> None:
        """Free the tables, once the goal is met."""
        self.search, self.pairs, self.tasks = None, None, {}

    def _prove(self, search: Search, deadline: float) -> bool:
        search.clock.deadline = deadline
        self.slice = min(2 * self.slice, _LONGEST_SLICE)
        with suppress(Pause):
            self.bounds[ANY] = max(self.bounds[ANY], search.least(ANY))
            while question := self.question():
                distance, budget = question
                if (pairs := search.find(distance, budget)) is not None:
                    picks = to_picks(pairs)
                    self._offer(tidy(self.instance, picks) if distance else picks)
                elif budget == ANY:
                    self.least_distance += 1
                else:
                    self.bounds[distance] = max(budget + 1, search.least(distance))
        return True

    def _take(self, sequences: Iterator[Picks | None], deadline: float) -> bool:
        """Run a heuristic. Tidying is dear, so only its unbeaten sequences get that."""
        found = []
        more = False
        for picks in sequences:
            if picks:
                found.append((temporal_distance(gather(picks)), len(picks), picks))
            if more := perf_counter() > deadline:
                break
        for _, _, picks in staircase(found):
            self._offer(tidy(self.instance, picks))
        return more

    def _bound(self, deadline: float) -> bool:
        if self.pairs is None:
            taxa, trees = self.instance.taxa, self.instance.trees[:MOST_TREES]
            searches = {
                (i, j): exact_search(Instance(taxa, (trees[i], trees[j])), Clock())
                for i, j in combinations(range(len(trees)), 2)
            }
            self.pairs = PairBound({pair: search for pair, search in searches.items() if search})
        self.pairs.work(deadline)
        self.bounds[ANY] = max(self.bounds[ANY], self.pairs.bound())
        return bool(self.pairs.open)

    def _offer(self, picks: Picks) -> None:
        point = temporal_distance(picks), reticulations(picks), picks
        self.known = staircase([*self.known, point])
