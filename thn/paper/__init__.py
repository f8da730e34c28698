"""The algorithms of Borst, van Iersel, Jones and Kelk, run for rising k and p.

Like the authors' program, this first splits the trees at their common clusters.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from time import perf_counter

from thn.errors import InputError
from thn.instance import Goal, Instance, Picks, Standing, reticulations, temporal_distance
from thn.paper.non_binary import non_binary_cherry_picking
from thn.paper.notation import Call, Outcome, Trees
from thn.paper.semi_temporal import semi_temporal_cherry_picking
from thn.search.bits import ANY, to_picks
from thn.search.greedy import greedy_picks
from thn.search.parts import Part, join

MOST_LEAVES = 400
"""Past this, one call takes too long to pause."""


def calls(procedure: Callable[[Call], Outcome], first: Call) -> Iterator[tuple[int, Call, Outcome]]:
    """Make the calls depth first, until one solves. Yield each with its depth and outcome."""
    stack = [iter([first])]
    while stack:
        if (call := next(stack[-1], None)) is None:
            stack.pop()
            continue
        outcome = procedure(call)
        yield len(stack) - 1, call, outcome
        if outcome.solved:
            return
        stack.append(iter(outcome.branches))


class _Rounds:
    """The rounds on one part. `k` and `p` are the least values not yet ruled out."""

    def __init__(self, instance: Instance, goal: Goal) -> None:
        self.instance = instance
        self.k = self.p = 0
        self.picks: Picks | None = None
        self.work = self._rounds(goal) if len(instance.taxa) <= MOST_LEAVES else iter(())

    def _rounds(self, goal: Goal) -> Iterator[None]:
        trees = Trees.of(self.instance)
        procedure = semi_temporal_cherry_picking if trees.binary else non_binary_cherry_picking
        limit = ANY if goal.max_distance is None else goal.max_distance
        while self.p <= limit and (trees.binary or not self.p):
            p = self.p if goal.distance_first else limit
            over_budget = False
            for _, _, outcome in calls(procedure, Call(trees, self.k, p=p, k_star=self.k)):
                over_budget |= outcome.over_budget
                if outcome.solved:
                    self.picks = to_picks(outcome.call.sequence)
                    return
                yield None
            self.k, self.p = (self.k + 1, self.p) if over_budget else (p + 1, p + 1)


class PaperSolver:
    """The paper's method. Until it has solved a part, a greedy sequence stands in."""

    def __init__(self, instance: Instance, parts: Sequence[Part], goal: Goal) -> None:
        if not instance.is_binary and (
            len(set(instance.trees)) > 2 or not (goal.distance_first or goal.max_distance == 0)
        ):
            raise InputError(
                "With polytomies, the paper's method covers only temporal networks for two trees. "
                "Use the fast method, which takes any number of trees and every objective."
            )
        self.size = len(instance.taxa)
        self.goal = goal
        if goal.max_distance and not goal.distance_first:  # the parts would share the distance
            parts = [Part(instance, tuple(range(self.size)), ())]
        self.parts = parts
        self.rounds = [_Rounds(part.instance, goal) for part in parts]
        self.queue = deque(self.rounds)

    @property
    def finished(self) -> bool:
        """Whether more steps would change nothing."""
        return not self.queue

    def step(self) -> None:
        """Make calls for a moment, in each open part by turns."""
        deadline = perf_counter() + 0.03
        while self.queue and perf_counter() < deadline:
            if next(self.queue[0].work, True):
                self.queue.popleft()
            else:
                self.queue.rotate(-1)
        if self._too_far(sum([part.p for part in self.rounds])):
            self.queue.clear()

    def standings(self) -> list[Standing]:
        """The best sequence, with the bounds that the failed rounds prove."""
        distance = sum([part.p for part in self.rounds])
        if self._too_far(distance):
            return [Standing(None, distance, distance, proven=True)]
        least = 0
        found = []
        for part in self.rounds:
            part.picks = picks = part.picks or greedy_picks(part.instance)
            found.append(picks)
            # At a larger distance than the one being tried, fewer than k may be enough.
            settled = not self.goal.distance_first or temporal_distance(picks) == part.p
            least += part.k if settled else part.p
        picks = join(self.size, self.parts, found)
        if self._too_far(temporal_distance(picks)):
            return [Standing(None, least, distance)]
        closest = not self.goal.distance_first or temporal_distance(picks) == distance
        return [Standing(picks, least, distance, closest and reticulations(picks) == least)]

    def _too_far(self, distance: int) -> bool:
        return self.goal.max_distance is not None and distance > self.goal.max_distance
