"""The heuristics that a part runs beside its exact search, in rounds of growing effort."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import count, cycle

from thn.instance import Goal, Instance, Picks
from thn.search.annealing import Annealer
from thn.search.beam import Beam
from thn.search.bits import ANY, Clusters, to_picks

Known = Callable[[], list[tuple[int, int, Picks]]]
"""Gives the best sequences so far, with their two figures, by rising distance."""

_BEAM_CLUSTERS = 150_000  # in all the states of one level


def beams(instance: Instance, clusters: Clusters, goal: Goal, known: Known) -> Iterator[Picks | None]:
    """Run ever wider beams, as far as memory allows, with penalties that suit the goal."""
    beam = Beam(clusters, instance.is_binary)
    limit = ANY if goal.max_distance is None else goal.max_distance
    penalties = [1.0, 4.0] if goal.distance_first else [0.0]
    if goal.front or (limit < ANY and not goal.distance_first):
        penalties = [3.0, 0.0, 12.0, 1.0] if limit else [1.0]
    for step, penalty in enumerate(cycle(penalties)):
        width = int(2.5 ** (step / len(penalties)))
        if step and width * (len(clusters) + len(instance.taxa)) > _BEAM_CLUSTERS:
            return
        farthest = min(limit, known()[0][0]) if goal.distance_first else limit
        for pairs in beam.run(width, penalty, farthest):
            yield None if pairs is None else to_picks(pairs)


def annealings(instance: Instance, goal: Goal, known: Known) -> Iterator[Picks | None]:
    """Anneal for ever longer, from the best sequence at either end of the trade-off."""
    for turn in count():
        timed = goal != Goal(False) and turn > 0 and (goal.distance_first or turn % 2 == 1)
        annealer = Annealer(instance, known()[0 if timed else -1][2], seed=turn)
        yield from annealer.run(len(instance.taxa) * min(15 + 10 * turn, 200), timed)
