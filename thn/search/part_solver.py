"""One part of an instance: its best sequences, its proven bounds, and the work that closes them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, count, cycle
from time import perf_counter

from thn.instance import Goal, Instance, Picks, reticulations, temporal_distance
from thn.search.beam import Beam
from thn.search.binary import BinarySearch
from thn.search.bits import ANY, Clusters, clusters_of, to_picks
from thn.search.clock import Clock, Pause
from thn.search.frontier import Point, staircase
from thn.search.greedy import greedy_picks
from thn.search.pair_bound import MOST_TREES, PairBound
from thn.search.polytomies import PolytomySearch
from thn.search.table import Search
from thn.search.tidy import tidy

MOST_LEAVES = 1500
"""Past this, one step on bit sets takes too long to pause, and a part keeps its first network."""
MOST_POLYTOMY_LEAVES = 400

_FIRST_SLICE, _LONGEST_SLICE = 0.01, 0.08
_EARLY = 1.5  # seconds of exact search; most proofs come by then, or never
_EARLY_SHARES = {"exact": 1.0, "beam": 0.08, "pairs": 0.05}
_LATER_SHARES = {"exact": 1.0, "beam": 1.0, "pairs": 0.3}


def exact_search(instance: Instance, clock: Clock) -> Search | None:
    """The search that suits these trees, unless they are too large for any."""
    binary = instance.is_binary
    if len(instance.taxa) > (MOST_LEAVES if binary else MOST_POLYTOMY_LEAVES):
        return None
    return (BinarySearch if binary else PolytomySearch)(clusters_of(instance), clock)


class PartSolver:
    """Shares a part's time between the exact search, the beam and the bound from pairs."""

    def __init__(self, instance: Instance, goal: Goal) -> None:
        self.instance = instance
        self.goal = goal
        self.search = exact_search(instance, Clock())
        self.known: list[tuple[int, int, Picks]] = []
        self.least_distance = 0
        self.bounds = {ANY: int(instance.is_binary)}
        """For a limit on the distance, a bound on the reticulations. Binary parts disagree."""
        self.slice = _FIRST_SLICE
        self.pairs: PairBound | None = None
        self.beams: Iterator[None] = iter(())
        self.spent = {"exact": 0.0}
        """The seconds that each task has had, for those that can still help."""
        if self.search:
            self.beams = self._beams(self.search.root.clusters)
            self.spent["beam"] = 0.0
            if goal.max_distance != 0 and (len(instance.trees) > 2 or goal != Goal(False)):
                self.spent["pairs"] = 0.0

    @property
    def searches(self) -> list[Search]:
        """The searches that hold a table."""
        others = [search for _, search in self.pairs.open] if self.pairs else []
        return [self.search, *others] if self.search else []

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

    def question(self, limit: int) -> Point | None:
        """The next (distance, budget) to decide, or None when the goal is met for this part."""
        goal, least = self.goal, self.least_distance
        if limit == ANY and not goal.distance_first and not goal.front:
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

    def ensure_network(self) -> None:
        """Make sure that some sequence is known."""
        if not self.known:
            self._offer(greedy_picks(self.instance))

    def work(self, limit: int) -> None:
        """Work for one slice, where no sequence may be farther than `limit`."""
        shares = _EARLY_SHARES if self.spent["exact"] < _EARLY else _LATER_SHARES
        task = min(self.spent, key=lambda task: (self.spent[task] + _FIRST_SLICE / 10) / shares[task])
        start = perf_counter()
        deadline = start + self.slice * max(0.25, min(1, shares[task]))
        if task == "exact":
            self.slice = min(2 * self.slice, _LONGEST_SLICE)
        more = {"exact": self._prove, "beam": self._improve, "pairs": self._bound}[task]
        if more(deadline, limit):
            self.spent[task] += perf_counter() - start
        else:
            del self.spent[task]

    def release(self) -> None:
        """Free the table, once the goal is met."""
        self.search, self.pairs, self.beams = None, None, iter(())

    def _prove(self, deadline: float, limit: int) -> bool:
        assert self.search is not None
        self.search.clock.deadline = deadline
        try:
            while self.least_distance <= limit and (question := self.question(limit)):
                distance, budget = question
                pairs = self.search.find(distance, budget)
                if pairs is not None:
                    self._offer(
                        tidy(self.instance, to_picks(pairs)) if distance else to_picks(pairs)
                    )
                elif budget == ANY:
                    self.least_distance += 1
                else:
                    self.bounds[distance] = max(budget + 1, self.search.least(distance))
        except Pause:
            pass
        return True

    def _improve(self, deadline: float, _limit: int) -> bool:
        return any(perf_counter() > deadline for _ in self.beams)

    def _bound(self, deadline: float, _limit: int) -> bool:
        if self.pairs is None:
            taxa, trees = self.instance.taxa, self.instance.trees[:MOST_TREES]
            searches = {
                (first, second): exact_search(Instance(taxa, (trees[first], trees[second])), Clock())
                for first, second in combinations(range(len(trees)), 2)
            }
            self.pairs = PairBound({pair: search for pair, search in searches.items() if search})
        self.pairs.work(deadline)
        self.bounds[ANY] = max(self.bounds[ANY], self.pairs.bound())
        return bool(self.pairs.open)

    def _offer(self, picks: Picks) -> None:
        point = temporal_distance(picks), reticulations(picks), picks
        self.known = staircase([*self.known, point])

    def _beams(self, clusters: Clusters) -> Iterator[None]:
        """Run ever wider beams, up to what memory allows, with penalties that suit the goal."""
        goal = self.goal
        beam = Beam(clusters, self.instance.is_binary)
        limit = ANY if goal.max_distance is None else goal.max_distance
        penalties = [3.0, 12.0] if goal.distance_first else [0.0]
        if goal.front or (limit < ANY and not goal.distance_first):
            penalties = [3.0, 0.0, 12.0, 1.0] if limit else [1.0]
        widest = 150_000 // (len(clusters) + len(self.instance.taxa)) + 1
        for step, penalty in zip(count(), cycle(penalties)):
            width = int(2.5 ** (step / len(penalties)))
            if width > widest:
                return
            farthest = min(limit, self.known[0][0]) if goal.distance_first and self.known else limit
            for pairs in beam.run(width, penalty, farthest):
                if pairs is not None:
                    self._offer(tidy(self.instance, to_picks(pairs)))
                yield None
