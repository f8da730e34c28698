"""The fast solver: split the instance, and share the time among its parts.

`docs/method.md` explains the search, and each module gives the reasons for its own rules.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from time import perf_counter

from thn.instance import Goal, Picks, Standing
from thn.search.bits import ANY
from thn.search.clock import searching
from thn.search.frontier import add_up
from thn.search.part_solver import PartSolver
from thn.search.parts import Part, join

TABLE_BYTES = 200_000_000
"""The cap on the tables of all parts together."""

_STEP = 0.05  # seconds


class FastSolver:
    """An anytime search. Each `step` is short, and `standings` is valid after any of them."""

    def __init__(self, size: int, parts: Sequence[Part], goal: Goal) -> None:
        self.size = size
        self.parts = parts
        self.goal = goal
        self.limit = ANY if goal.max_distance is None else goal.max_distance
        alike = dict.fromkeys(part.instance for part in parts if len(part.instance.trees) > 1)
        self.solvers = {instance: PartSolver(instance, goal) for instance in alike}
        self.of_part = [self.solvers.get(part.instance) for part in parts]
        self.hard = [solver for solver in self.of_part if solver]
        by_size = sorted(self.solvers.values(), key=lambda solver: len(solver.instance.taxa))
        self.queue = deque([solver for solver in by_size if solver.search])
        self.least_distance = 0
        self._joined: dict[tuple[Picks, ...], Picks] = {}

    @property
    def finished(self) -> bool:
        """Whether more steps would change nothing."""
        return not self.queue

    def step(self) -> None:
        """Give a slice to each open part in turn, for a moment."""
        deadline = perf_counter() + _STEP
        with searching():
            while self.queue and perf_counter() < deadline:
                solver = self.queue[0]
                self.queue.rotate(-1)
                before = solver.least_distance
                if self.limit < ANY:
                    solver.limit = self.limit - self.least_distance + before
                solver.work()
                if solver.least_distance != before:
                    self.least_distance = sum([part.least_distance for part in self.hard])
                if self.least_distance > self.limit:
                    self._close()
                elif solver.question() is None:
                    self.queue.pop().release()
        if self.goal.max_distance and self.standings()[0].proven:
            self._close()  # the parts' other points cannot matter
        while self.stored > TABLE_BYTES:
            searches = [search for solver in self.queue for search in solver.searches]
            max(searches, key=lambda search: search.clock.stored).evict()

    @property
    def stored(self) -> int:
        """About how many bytes the tables hold."""
        return sum([search.clock.stored for solver in self.queue for search in solver.searches])

    def standings(self) -> list[Standing]:
        """The best sequence with its bounds or, for a front, one for each point."""
        if self.least_distance > self.limit:
            return [Standing(None, self.least_distance, self.least_distance, proven=True)]
        for solver in self.solvers.values():
            solver.sequences()
        if self.goal.distance_first:
            return [self._most_temporal()]
        if self.limit == ANY and not self.goal.front:
            least = sum([solver.least(ANY) for solver in self.hard])
            found = sum([solver.best(ANY) for solver in self.hard])
            picks = self._join([-1] * len(self.hard))
            return [Standing(picks, least, self.least_distance, least == found)]
        floor = add_up([solver.floor() for solver in self.hard])
        points = add_up([[point[:2] for point in solver.known] for solver in self.hard])

        def least_within(distance: int) -> int:
            return min([count for step, count, _ in floor if step <= distance], default=ANY)

        if self.goal.front:
            return [
                Standing(
                    self._join(chosen),
                    least_within(distance),
                    min([step for step, least, _ in floor if least <= count]),
                    least_within(distance) == count < least_within(distance - 1),
                )
                for distance, count, chosen in points
            ]
        least = least_within(self.limit)
        for distance, count, chosen in reversed(points):
            if distance <= self.limit:
                return [Standing(self._join(chosen), least, self.least_distance, least == count)]
        return [Standing(None, least, self.least_distance)]

    @property
    def complete(self) -> bool:
        """Whether every part has met the goal."""
        return self.finished and all(solver.question() is None for solver in self.hard)

    def _close(self) -> None:
        while self.queue:
            self.queue.pop().release()

    def _most_temporal(self) -> Standing:
        distance = sum([solver.known[0][0] for solver in self.hard])
        found = sum([solver.known[0][1] for solver in self.hard])
        # In each part, the optimum is no farther than the best sequence so far.
        least = sum([solver.least(solver.known[0][0]) for solver in self.hard])
        picks = self._join([0] * len(self.hard)) if distance <= self.limit else None
        proven = (distance, found) == (self.least_distance, least)
        return Standing(picks, least, self.least_distance, proven)

    def _join(self, chosen: Sequence[int]) -> Picks:
        found = tuple([s.known[at][2] for s, at in zip(self.hard, chosen, strict=True)])
        if found not in self._joined:
            if len(self._joined) > 50:
                self._joined.clear()
            solved = iter(found)
            each = [
                next(solved) if solver else _agreed(part)
                for part, solver in zip(self.parts, self.of_part, strict=True)
            ]
            self._joined[found] = join(self.size, self.parts, each)
        return self._joined[found]


def _agreed(part: Part) -> Picks:
    """Reduce a part on which the trees agree, and which is therefore one node and its leaves."""
    return tuple([(leaf, 0) for leaf in reversed(range(1, len(part.members)))])
