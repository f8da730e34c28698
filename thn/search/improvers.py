"""The heuristics that a part runs beside its exact search, in rounds of growing effort."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import count, cycle

from thn.instance import Goal, Instance, Picks
from thn.network.build import trees_by_pair
from thn.search.annealing import Annealer
from thn.search.beam import Beam
from thn.search.bits import ANY, Clusters, to_picks

Known = Callable[[], list[tuple[int, int, Picks]]]
"""Gives the best sequences so far, with their two figures, by rising distance."""

_BEAM_CLUSTERS = 150_000  # in all the states of one level


def beams(
    instance: Instance, clusters: Clusters, goal: Goal, known: Known
) -> Iterator[Picks | None]:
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
        end = 0 if timed else -1
        refined = instance
        if not instance.is_binary:
            yield from _thin(instance, known()[end][2])
            refined = _refine(instance, known()[end][2])
        annealer = Annealer(refined, known()[end][2], seed=turn)
        yield from annealer.run(len(instance.taxa) * min(15 + 10 * turn, 200), timed)


def _thin(instance: Instance, picks: Picks) -> Iterator[Picks | None]:
    """Drop each pair whose trees can do with later ones, as polytomies often let them."""
    users = trees_by_pair(instance, picks)
    repeated = {leaf for leaf, pairs in Counter([leaf for leaf, _ in picks]).items() if pairs > 1}
    for index in reversed(range(len(picks))):
        if picks[index][0] in repeated:
            shorter = picks[:index] + picks[index + 1 :]
            trees = tuple([instance.trees[tree] for tree in users[index]])
            removals = sum(map(len, trees_by_pair(Instance(instance.taxa, trees), shorter)))
            if removals == len(trees) * (len(instance.taxa) - 1):
                picks, users = shorter, trees_by_pair(instance, shorter)
                yield picks
            yield None


def _refine(instance: Instance, picks: Picks) -> Instance:
    """Resolve the polytomies as this sequence does."""
    size = len(instance.taxa)
    tops = [list(range(size)) for _ in instance.trees]
    forks: list[list[tuple[int, int]]] = [[] for _ in instance.trees]
    for (leaf, partner), users in zip(picks, trees_by_pair(instance, picks), strict=True):
        for tree in users:
            forks[tree].append((tops[tree][leaf], tops[tree][partner]))
            tops[tree][partner] = size + len(forks[tree]) - 1
    return Instance(instance.taxa, tuple(dict.fromkeys(map(tuple, forks))))
