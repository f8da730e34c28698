"""The exact searches, and each of their pruning rules, against exhaustive search."""

from random import Random

import pytest

from tests.exhaustive import exhaustive_front, front_over_refinements, random_instance
from tests.paper.trees import reduces
from thn.instance import reticulations, temporal_distance
from thn.search import binary, bounds, hanging, polytomies
from thn.search.bits import ANY, clusters_of, to_picks
from thn.search.clock import Clock, Pause
from thn.search.view import View


def cases(seed, count, collapse=0.0):
    rng = Random(seed)
    for _ in range(count):
        size = rng.randint(4, 6)
        trees = rng.randint(2, 4 if size < 6 else 3)
        yield random_instance(rng, size, trees, rng.choice([None, 1, 2]), collapse)


def assert_front(instance, find, front=None):
    front = front or exhaustive_front(instance)
    for limit in [*range(front[-1][0] + 1), ANY]:
        best = min((count for distance, count in front if distance <= limit), default=None)
        if best is None:
            assert find(limit, ANY) is None
            continue
        assert best == 0 or find(limit, best - 1) is None
        picks = to_picks(find(limit, best))
        assert reduces(instance, picks)
        assert reticulations(picks) == best
        assert temporal_distance(picks) <= limit


@pytest.mark.parametrize("seed", range(4))
def test_binary_search_finds_the_whole_front(seed):
    for instance in cases(seed, 25):
        assert_front(instance, binary.BinarySearch(clusters_of(instance), Clock()).find)


@pytest.mark.parametrize("seed", range(4))
def test_polytomy_search_finds_the_whole_front(seed):
    for instance in cases(seed, 20, collapse=0.3):
        assert_front(instance, polytomies.PolytomySearch(clusters_of(instance), Clock()).find)


def test_picking_beside_leaf_siblings_equals_trying_every_refinement():
    rng = Random(1)
    for _ in range(25):
        instance = random_instance(rng, 5, 2, None, collapse=0.25)
        search = polytomies.PolytomySearch(clusters_of(instance), Clock())
        assert_front(instance, search.find, front_over_refinements(instance))


@pytest.mark.parametrize("seed", range(3))
def test_the_two_searches_agree_on_larger_binary_trees(seed):
    rng = Random(seed)
    for _ in range(8):
        instance = random_instance(rng, rng.randint(8, 10), rng.randint(2, 3), 1 + seed % 2)
        other = polytomies.PolytomySearch(clusters_of(instance), Clock())
        fewest = next(count for count in range(99) if other.find(ANY, count))
        front, distance = [], 0
        while not front or front[-1][1] > fewest:
            if other.find(distance, ANY):
                front.append((distance, next(r for r in range(99) if other.find(distance, r))))
            distance += 1
        assert_front(instance, binary.BinarySearch(clusters_of(instance), Clock()).find, front)


def test_bounds_from_shapes_never_exceed_the_optimum():
    reached = set()
    for instance in cases(10, 60):
        clusters = clusters_of(instance)
        view, front = View(max(clusters), clusters), exhaustive_front(instance)
        found = bounds.least_distance(view), bounds.least_reticulations(view)
        assert found[0] <= front[0][0]
        assert found[1] <= front[-1][1]
        reached.add(found)
    assert reached >= {(0, 2), (1, 1)}


@pytest.mark.parametrize(
    ("module", "rule", "weakest"),
    [
        (binary, "closed_set", lambda view, *_: view.in_cherries()),
        (hanging, "surcharge", lambda *_: (0, 0)),
        (bounds, "least_reticulations", lambda _: 0),
        (bounds, "least_distance", lambda _: 0),
    ],
)
def test_the_search_does_not_lean_on_any_one_rule(monkeypatch, module, rule, weakest):
    monkeypatch.setattr(module, rule, weakest)
    for instance in cases(20, 12):
        assert_front(instance, binary.BinarySearch(clusters_of(instance), Clock()).find)


@pytest.mark.parametrize("kind", [binary.BinarySearch, polytomies.PolytomySearch])
def test_pausing_at_every_entry_and_evicting_changes_no_answer(kind):
    evictions = 0
    for instance in cases(30, 12):
        clock = Clock()
        clock.deadline = 0
        search = kind(clusters_of(instance), clock)

        def find(limit, budget, search=search):
            nonlocal evictions
            for pauses in range(1, 100_000):
                try:
                    return search.find(limit, budget)
                except Pause:
                    if pauses.bit_count() == 1:
                        search.evict()
                        evictions += 1
            raise AssertionError("the search makes no progress")

        assert_front(instance, find)
    assert evictions > 50
