"""Whole answers from both methods: seeded instances, the reference cases and the grasses."""

import json
from random import Random

import pytest

import thn
from tests.exhaustive import exhaustive_front, random_instance
from tests.sequences import instance_of
from tests.shared import DATA, checker, needs_shared, small_cases
from thn.formats.newick_writer import write_trees


def figures(result):
    return result.temporal_distance, result.reticulations


def assert_answers(text, front, method, check=lambda result: None):
    def solve(**options):
        result = thn.solve(text, method=method, rooted=True, **options)
        check(result)
        return result

    closest = solve()
    assert (closest.status, figures(closest)) == ("optimal", front[0])
    assert (closest.obstruction is None) == (front[0][0] == 0)
    temporal = solve(objective="temporal")
    expected = ("infeasible", None) if front[0][0] else ("optimal", front[0][1])
    assert (temporal.status, temporal.reticulations) == expected
    if method == "paper" and front[-1][1] > 5:
        return
    fewest = solve(objective="fewest")
    assert (fewest.status, fewest.reticulations) == ("optimal", front[-1][1])
    for distance, count in front:
        limited = solve(objective="fewest", max_temporal_distance=distance)
        assert (limited.status, figures(limited)) == ("optimal", (distance, count))
    if front[0][0]:
        for objective in ("fewest", "most-temporal"):
            limit = front[0][0] - 1
            assert solve(objective=objective, max_temporal_distance=limit).status == "infeasible"


def assert_front(text, front, check=lambda result: None):
    found = thn.front(text, rooted=True)
    assert found.complete
    assert [figures(point) for point in found.points] == front
    for point in found.points:
        check(point)


def assert_paper_pair(text, front):
    result = thn.solve(text, method="paper", objective="temporal", rooted=True)
    assert result.status == ("infeasible" if front[0][0] else "optimal")
    assert result.reticulations == (None if front[0][0] else front[0][1])


def independently(result):
    checker().check(json.loads(result.to_json()))


def seeded(seed, count, trees, collapse):
    rng = Random(seed)
    for _ in range(count):
        moves = rng.choice([None, 1, 2])
        instance = random_instance(rng, rng.randint(4, 6), rng.choice(trees), moves, collapse)
        yield "\n".join(write_trees(instance.trees, instance.taxa)), exhaustive_front(instance)


@pytest.mark.parametrize("seed", range(3))
def test_both_methods_match_exhaustive_search(seed):
    for text, front in seeded(seed, 20, (2, 3), 0):
        assert_answers(text, front, "fast")
        assert_answers(text, front, "paper")
        assert_front(text, front)


def test_polytomies_match_exhaustive_search():
    for text, front in seeded(5, 30, (2, 3, 4), 0.3):
        assert_answers(text, front, "fast")
        assert_front(text, front)


def test_the_papers_method_for_two_trees_with_polytomies():
    for text, front in seeded(6, 80, (2,), 0.25):
        assert_paper_pair(text, front)


@needs_shared
@pytest.mark.parametrize("start", range(5))
def test_reference_cases(start):
    for case in small_cases()[start::5]:
        text, front = "\n".join(case["trees"]), [tuple(point) for point in case["front"]]
        assert_answers(text, front, "fast", independently)
        assert_front(text, front, independently)
        if text.count("(") == text.count(","):
            result = thn.solve(text, method="paper")
            independently(result)
            assert (result.status, figures(result)) == ("optimal", front[0])
        elif len(case["trees"]) == 2:
            assert_paper_pair(text, front)


@needs_shared
@pytest.mark.parametrize(
    ("pair", "closest", "fewest"),
    [
        ("phyB_rbcL", (0, 4), 4),
        ("phyB_ITS", (0, 10), 8),
        ("phyB_waxy", (1, 3), 3),
        ("rbcL_waxy", (3, 8), 7),
        ("waxy_ITS", (3, 10), 8),
        ("ndhF_waxy", (4, 10), 9),
        ("ndhF_phyB", (7, 14), 14),
        ("ndhF_ITS", (6, 22), None),
    ],
)
def test_grass_pairs(pair, closest, fewest):
    path = DATA / "grasses" / f"poaceae_{pair}.nwk"
    result = thn.solve(path)
    checker().check(result.to_dict(), path.read_text())
    assert (result.status, figures(result)) == ("optimal", closest)
    if fewest:
        result = thn.solve(path, objective="fewest")
        assert (result.status, result.reticulations) == ("optimal", fewest)


@needs_shared
def test_the_trade_off_of_waxy_and_its():
    found = thn.front(DATA / "grasses" / "poaceae_waxy_ITS.nwk")
    assert found.complete
    assert figures(found.points[0]) == (3, 10)
    assert found.points[-1].reticulations == 8


def test_distance_is_measured_on_sequences_as_the_manual_says():
    trees = "(B,(D,(C,(E,A)))); ((B,C),(D,(E,A))); (D,(C,(E,(A,B)))); (D,(E,(A,(B,C))));"
    assert_front(trees, exhaustive_front(instance_of(trees.split())))
    assert figures(thn.solve(trees)) == (2, 2)
