"""Trees on unequal taxa: solve one completion of them, and claim only what holds for all.

Two trees need as many reticulations in a tree-child network as in any network, and that number
never grows when taxa are dropped. So each pair, on its shared taxa, gives a true lower bound.
"""

from __future__ import annotations

from itertools import combinations

from thn.instance import Goal, Instance, Solver, Standing, reticulations, temporal_distance
from thn.prepare.complete import shared_pair
from thn.search import FastSolver
from thn.search.parts import split


class IncompleteSolver:
    """Runs the solver of a completion, and bounds the given trees by their pairs."""

    def __init__(self, instance: Instance, goal: Goal, completed: Solver) -> None:
        self.instance = instance
        self.goal = goal
        self.completed = completed
        self.pairs = combinations(dict.fromkeys(instance.trees), 2)
        self.pair: FastSolver | None = FastSolver(1, [], Goal(False))
        self.least = 0

    @property
    def finished(self) -> bool:
        """Whether more steps would change nothing."""
        if self.pair is None or not self.completed.finished:
            return self.completed.finished
        found = [reticulations(s.picks) for s in self.completed.standings() if s.picks]
        return min(found, default=0) <= self.least

    def step(self) -> None:
        """Work a little on the completion, and on the next pair."""
        if not self.completed.finished:
            self.completed.step()
        if self.pair is None:
            return
        self.pair.step()
        self.least = max(self.least, self.pair.standings()[0].least_reticulations)
        if self.pair.finished:
            self.pair = None
            for first, second in self.pairs:
                both = shared_pair(self.instance, first, second)
                if len(both.taxa) > 2:
                    self.pair = FastSolver(len(both.taxa), split(both), Goal(False))
                    break

    def standings(self) -> list[Standing]:
        """The completion's sequences, proven only where they meet the bound of a pair."""
        by_distance = self.goal.distance_first or self.goal.front
        return [
            Standing(
                picks,
                self.least,
                0,
                picks is not None
                and reticulations(picks) == self.least
                and not (by_distance and temporal_distance(picks)),
            )
            for picks in [standing.picks for standing in self.completed.standings()]
        ]
