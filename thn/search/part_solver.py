"""One part of an instance: its best sequences, its proven bounds, and the work that closes them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count, cycle
from time import perf_counter

from thn.instance import Goal, Instance, Picks, reticulations, temporal_distance
from thn.search.beam import Beam
from thn.search.binary import BinarySearch
from thn.search.bits import ANY, Clusters, clusters_of, to_picks
from thn.search.clock import Clock, Pause
from thn.search.forest import forest_bounds
from thn.search.frontier import Point, staircase
from thn.search.greedy import greedy_picks
from thn.search.polytomies import PolytomySearch
from thn.search.table import Search
from thn.search.tidy import tidy

MOST_LEAVES = 1500
"""Past this, one step on bit sets takes too long to pause, and a part keeps its first network."""
MOST_POLYTOMY_LEAVES = 400

_FIRST_SLICE, _LONGEST_SLICE = 0.01, 0.08


def exact_search(instance: Instance, clock: Clock) -> Search | None:
    """The search that suits these trees, unless they are too large for any."""
    binary = instance.is_binary
    if len(instance.taxa) > (MOST_LEAVES if binary else MOST_POLYTOMY_LEAVES):
        return None
    return (BinarySearch if binary else PolytomySearch)(clusters_of(instance), clock)


class PartSolver:
    """Shares a part's time between the exact search, the beam and the agreement forests."""

    def __init__(self, instance: Instance, goal: Goal) -> None:
        self.instance = instance
        self.goal = goal
        self.clock = Clock()
        self.search = exact_search(instance, self.clock)
        self.known: list[tuple[int, int, Picks]] = []
        self.least_distance = 0
        self.bounds = {ANY: int(instance.is_binary)}
        """For a limit on the distance, a bound on the reticulations. Binary parts disagree."""
        self.slice = _FIRST_SLICE
        self.spent = dict.fromkeys(("exact", "beam", "forest"), 0.0)
        self.helpers: dict[str, Iterator[None]] = {}
        if self.search:
            self.helpers = {
                "beam": self._beams(self.search.root.clusters),
                "forest": self._forest(),
            }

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
        shares = {"exact": 1.0, "beam": 0.5, "forest": 0.25}
        if self.spent["exact"] < 2:  # most proofs come early or never
            shares = {"exact": 1.0, "beam": 0.12, "forest": 0.1}
        if self.goal.max_distance == 0:
            shares["forest"] /= 4
        task = min(("exact", *self.helpers), key=lambda task: self.spent[task] / shares[task])
        start = perf_counter()
        if task == "exact":
            self.clock.deadline = start + self.slice
            self.slice = min(2 * self.slice, _LONGEST_SLICE)
            self._prove(limit)
        else:
            deadline = start + self.slice * shares[task]
            for _ in self.helpers[task]:
                if perf_counter() > deadline:
                    break
            else:
                del self.helpers[task]
        self.spent[task] += perf_counter() - start

    def release(self) -> None:
        """Free the table, once the goal is met."""
        self.search, self.helpers = None, {}

    def _prove(self, limit: int) -> None:
        assert self.search is not None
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

    def _forest(self) -> Iterator[None]:
        for bound, picks in forest_bounds(self.instance):
            self.bounds[ANY] = max(self.bounds[ANY], bound)
            if picks:
                self._offer(tidy(self.instance, picks))
            yield None
