"""Heuristics, honest bounds at any moment, the memory cap and the obstruction."""

from itertools import islice
from random import Random

import pytest
import treeswift

import thn
from tests.exhaustive import exhaustive_front, random_instance
from tests.sequences import instance_of, reduces
from thn import search
from thn.formats.newick_writer import write_trees
from thn.instance import Goal, reticulations, temporal_distance
from thn.prepare import Prepared
from thn.run import Run
from thn.search import part_solver
from thn.search.beam import Beam
from thn.search.bits import ANY, clusters_of, to_picks
from thn.search.greedy import greedy_picks
from thn.search.improvers import annealings
from thn.search.tidy import tidy


def text_of(instance):
    return "\n".join(write_trees(instance.trees, instance.taxa))


def run_of(instance, **options):
    return Run(Prepared(instance, tuple(map(str, range(len(instance.trees)))), ()), **options)


HARD = random_instance(Random(1), 30, 6, 6)


@pytest.mark.parametrize("collapse", [0, 0.3])
def test_heuristics_give_valid_sequences(collapse):
    rng, found = Random(7), 0
    for _ in range(40):
        instance = random_instance(rng, rng.randint(3, 14), rng.randint(2, 5), 2, collapse)
        assert reduces(instance, greedy_picks(instance))
        beam = Beam(clusters_of(instance), instance.is_binary)
        beamed = map(to_picks, filter(None, beam.run(3, rng.choice([0, 3]), ANY)))
        known = [(0, 0, greedy_picks(instance))]
        annealed = islice(annealings(instance, Goal(True), known.copy), 400)
        for picks in [*beamed, *filter(None, annealed)]:
            tidied = tidy(instance, picks)
            assert reduces(instance, tidied)
            assert reticulations(tidied) <= reticulations(picks)
            assert temporal_distance(tidied) <= temporal_distance(picks)
            found += 1
    assert found >= 35


@pytest.mark.parametrize("method", ["fast", "paper"])
def test_every_standing_on_the_way_is_honest(monkeypatch, method):
    monkeypatch.setattr(part_solver, "_FIRST_SLICE", 1e-7)
    monkeypatch.setattr(search, "_STEP", 1e-4)
    rng, unproven = Random(8), 0
    for _ in range(15):
        instance = random_instance(rng, 6, 2 if method == "paper" else 3)
        front = exhaustive_front(instance)
        for objective, best in (("most-temporal", front[0]), ("fewest", front[-1])):
            run = run_of(instance, objective=objective, method=method)
            while not run.finished:
                result = run.result()
                assert result.lower_bound.temporal_distance <= best[0]
                assert result.lower_bound.reticulations <= min(best[1], result.reticulations)
                assert result.status == "feasible" or result.reticulations == best[1]
                unproven += result.status == "feasible"
                run.advance(0)
            assert run.result().status == "optimal"
    assert unproven > 10


@pytest.mark.parametrize("method", ["fast", "paper"])
def test_out_of_time_there_is_still_a_network(method):
    result = thn.solve(text_of(HARD), time_limit=0, method=method)
    assert result.status == "feasible"
    assert "not proven" in result.summary
    assert result.lower_bound.reticulations < result.reticulations


def test_ctrl_c_returns_the_best_so_far():
    seen = []

    def interrupt(progress):
        seen.append(progress)
        raise KeyboardInterrupt

    result = thn.solve(text_of(HARD), progress=interrupt, time_limit=None)
    assert (result.status, result.reticulations) == ("feasible", seen[0].reticulations)


def test_an_unfinished_front_says_so():
    found = thn.front(text_of(HARD), time_limit=0.3)
    assert not found.complete
    assert {point.status for point in found.points} == {"feasible"}


def test_a_hard_part_does_not_starve_an_easy_one():
    easy = ["(((a,b),c),d)", "(a,(b,(c,d)))"] * 3
    hard = write_trees(HARD.trees, HARD.taxa)
    run = run_of(instance_of([f"({h[:-1]},{e});" for h, e in zip(hard, easy, strict=True)]))
    for _ in range(6):
        run.advance(0)
    done = [solver for solver in run.solver.hard if solver.question() is None]
    assert not run.finished
    assert (1, 2) in [solver.known[0][:2] for solver in done]


def test_the_table_stays_under_its_cap_and_the_answer_stays_right(monkeypatch):
    instance = random_instance(Random(9), 14, 3, 3)
    expected = thn.solve(text_of(instance)).summary
    evictions = []
    evict = search.table.Search.evict
    monkeypatch.setattr(search.table.Search, "evict", lambda s: evictions.append(evict(s)))
    monkeypatch.setattr(search, "TABLE_BYTES", 1_200_000)
    monkeypatch.setattr(search, "_STEP", 0.001)
    for name in ("_FIRST_SLICE", "_LONGEST_SLICE"):
        monkeypatch.setattr(part_solver, name, 0.002)
    run = run_of(instance)
    while not run.finished and run.elapsed < 60:
        run.advance(0)
        assert run.solver.stored <= 1_200_000
    assert evictions
    assert run.result().summary == expected


@pytest.mark.parametrize("collapse", [0, 0.2])
def test_the_obstruction_is_a_minimal_set_of_trees(collapse):
    rng, sizes = Random(10), set()
    for _ in range(40):
        instance = random_instance(rng, 6, rng.randint(3, 6), 1, collapse)
        result = thn.solve(text_of(instance), objective="temporal")
        if result.status == "optimal":
            continue
        found = result.obstruction
        trees = [
            treeswift.read_tree_newick(result.trees[n]).extract_tree_with(set(found.taxa)).newick()
            for n in found.trees
        ]
        assert found.minimal
        assert exhaustive_front(instance_of(trees))[0][0] > 0
        for left_out in range(len(trees)):
            rest = trees[:left_out] + trees[left_out + 1 :]
            assert exhaustive_front(instance_of(rest))[0][0] == 0
        sizes.add(len(trees))
    assert sizes >= {2, 3}


def test_a_part_too_large_for_the_exact_search_says_so(monkeypatch):
    monkeypatch.setattr(part_solver, "MOST_LEAVES", 10)
    result = thn.solve(text_of(HARD))
    assert result.status == "feasible"
    assert "too many taxa" in result.notes[-1]
