"""A search that can be paused and resumed, from prepared trees to verified results."""

from __future__ import annotations

from collections.abc import Iterator
from time import perf_counter
from typing import get_args

from thn.errors import InputError
from thn.formats.newick_writer import write_trees
from thn.instance import Goal, Picks, Solver, Standing, reticulations, temporal_distance
from thn.network.build import build_network
from thn.network.model import Network
from thn.network.verify import verify
from thn.paper import PaperSolver
from thn.prepare import Prepared
from thn.prepare.complete import complete
from thn.result import Front, LowerBound, Method, Objective, Obstruction, Progress, Result, Status
from thn.search import FastSolver
from thn.search.incomplete import IncompleteSolver
from thn.search.obstruction import Conflict, conflicts
from thn.search.parts import split
from thn.words import listed, quoted

_EXPLAINING_TIME = 2.0  # seconds for the obstruction, once the answer itself is there
_COMPLETED = "Missing taxa were placed as in the other trees; other places may do better."
_TOO_LARGE = "The trees disagree over too many taxa at once for the exact search."
_ONLY_TEMPORAL = (
    "With polytomies, the paper's method covers only temporal networks, and there is none. This "
    "network is a greedy one: use the fast method for the most temporal."
)


class Run:
    """One search. `advance` it for as long as wanted, and take its `result` at any time."""

    def __init__(
        self,
        prepared: Prepared,
        *,
        objective: Objective = "most-temporal",
        max_temporal_distance: int | None = None,
        method: Method = "fast",
        front: bool = False,
    ) -> None:
        start = perf_counter()
        self.prepared = prepared
        self.objective = objective
        self.limit = max_temporal_distance
        self.method = method
        self.goal = goal = make_goal(objective, max_temporal_distance, method, front)
        given = prepared.instance
        self.instance = given if given.is_complete else complete(given)
        parts = split(self.instance)
        self.solver: Solver = (
            PaperSolver(self.instance, parts, goal)
            if method == "paper"
            else FastSolver(len(given.taxa), parts, goal)
        )
        self.conflict: Conflict | None = None
        self.explaining: Iterator[Conflict | None] | None = conflicts(given, parts)
        self.explaining_time = 0.0
        if self.instance is not given:
            self.solver, self.explaining = IncompleteSolver(given, goal, self.solver), None
        self.standings: list[Standing] = []
        self.revision = 0
        """Counts the changes to what `result` or `front` would give."""
        self._networks: dict[Picks, Network] = {}
        self._trees: tuple[str, ...] = ()
        self.elapsed = perf_counter() - start

    @property
    def finished(self) -> bool:
        """Whether more time would change nothing."""
        return bool(self.standings) and self.solver.finished and not self._should_explain()

    def advance(self, seconds: float) -> None:
        """Search for about this long, and for at least one step."""
        start = perf_counter()
        try:
            while not self.finished:
                if not self.solver.finished:
                    self.solver.step()
                self._update()
                if self._should_explain():
                    self._explain()
                if perf_counter() - start >= seconds:
                    break
        finally:
            self.elapsed += perf_counter() - start

    def progress(self) -> Progress:
        """The figures of the first standing, without building its network."""
        self._update()
        picks, bound = self.standings[0].picks, _bound(self.standings[0])
        if picks is None:
            return Progress(self.elapsed, None, None, bound)
        return Progress(self.elapsed, reticulations(picks), temporal_distance(picks), bound)

    def result(self) -> Result:
        """The best answer so far."""
        return self._results()[0]

    def front(self) -> Front:
        """The best front so far, if the run is for one."""
        points = self._results()
        proven = all(point.status == "optimal" for point in points)
        whole = self.solver.complete if isinstance(self.solver, FastSolver) else True
        return Front(points, proven and whole)

    def _update(self) -> None:
        standings = self.solver.standings()
        if standings != self.standings:
            self.standings = standings
            self.revision += 1

    def _should_explain(self) -> bool:
        picks = self.standings[0].picks
        if self.explaining is None or (picks is not None and not temporal_distance(picks)):
            return False
        if self.solver.finished:
            return self.explaining_time < _EXPLAINING_TIME
        return self.standings[0].least_distance > 0 and self.explaining_time < 0.25

    def _explain(self) -> None:
        start = perf_counter()
        for conflict in self.explaining or ():
            if conflict:
                self.conflict = conflict
                self.revision += 1
            if perf_counter() - start > 0.03:
                break
        else:
            self.explaining = None
        self.explaining_time += perf_counter() - start

    def _results(self) -> tuple[Result, ...]:
        self._update()
        given = self.prepared.instance
        self._trees = self._trees or write_trees(given.trees, given.taxa)
        self._networks = {
            picks: self._networks.get(picks) or self._network(picks)
            for picks in [standing.picks for standing in self.standings]
            if picks
        }
        return tuple([self._result(standing) for standing in self.standings])

    def _network(self, picks: Picks) -> Network:
        network = build_network(self.instance, picks)
        verify(network, self.prepared.instance)
        return network

    def _result(self, standing: Standing) -> Result:
        picks, taxa = standing.picks, self.instance.taxa
        status: Status = "optimal" if standing.proven else "feasible"
        if picks is None:
            status = "infeasible" if standing.proven else "unknown"
        notes = self.prepared.notes
        if self.instance is not self.prepared.instance:
            notes += (_COMPLETED,)
        elif self.solver.finished and not standing.proven:
            polytomies = self.method == "paper" and not self.instance.is_binary
            notes += (_ONLY_TEMPORAL if polytomies and standing.least_distance else _TOO_LARGE,)
        return Result(
            status=status,
            objective=self.objective,
            method=self.method,
            max_temporal_distance=(
                temporal_distance(picks) if self.goal.front and picks else self.limit
            ),
            lower_bound=_bound(standing),
            trees=self._trees,
            tree_names=self.prepared.names,
            network=self._networks[picks] if picks else None,
            sequence=tuple([(taxa[x], taxa[y]) for x, y in picks]) if picks else None,
            notes=notes,
            obstruction=_obstruction(self.conflict, self.prepared) if self.conflict else None,
        )


def make_goal(objective: Objective, limit: int | None, method: Method, front: bool) -> Goal:
    """Check the options, and turn them into a goal."""
    for name, value, kind in (("objective", objective, Objective), ("method", method, Method)):
        if value not in get_args(kind):
            choices = ", ".join(get_args(kind))
            raise InputError(f"The {name} must be one of {choices}, not {quoted(str(value))}.")
    if limit is not None and (not isinstance(limit, int) or limit < 0):
        cause = "The largest temporal distance must be a whole number from 0"
        raise InputError(f"{cause}, not {limit!r}.")
    if objective == "temporal":
        return Goal(False, 0)
    # No sequence has this many pairs, so a larger limit is no limit.
    limit = None if limit is None or limit > 10**7 else limit
    return Goal(objective == "most-temporal", limit, front)


def _bound(standing: Standing) -> LowerBound:
    return LowerBound(standing.least_reticulations, standing.least_distance)


def _obstruction(conflict: Conflict, prepared: Prepared) -> Obstruction:
    taxa = prepared.instance.taxa
    groups = sorted(conflict.groups, key=min)
    names = [taxa[min(group)] for group in groups]
    shown = [
        f"the clade of {name}" if len(group) > 1 else name
        for name, group in zip(names, groups, strict=True)
    ]
    trees = listed([prepared.names[tree] for tree in conflict.trees])
    explanation = f"No temporal network explains how {trees} arrange {listed(shown)}."
    if conflict.minimal and len(conflict.trees) > 2:
        explanation += " Without any one of these trees, the rest have one for this group."
    return Obstruction(tuple(names), conflict.trees, conflict.minimal, explanation)
