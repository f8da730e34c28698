"""The exact searches, and each of their pruning rules, against exhaustive search."""

from itertools import combinations, product
from random import Random

import pytest

from tests.exhaustive import exhaustive_front, front_over_refinements, random_instance
from tests.sequences import reduces
from thn.instance import Instance, reticulations, temporal_distance
from thn.search import binary, bounds, hanging, polytomies, sieve, top_down
from thn.search.bits import ANY, clusters_of, to_picks
from thn.search.clock import Clock, Pause
from thn.search.pair_bound import PairBound
from thn.search.view import View
from thn.search.words import Merger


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


def front_of(search):
    fewest = next(count for count in range(99) if search.find(ANY, count))
    front, distance = [], 0
    while not front or front[-1][1] > fewest:
        if search.find(distance, ANY):
            front.append((distance, next(r for r in range(99) if search.find(distance, r))))
        distance += 1
    return front


@pytest.mark.parametrize("seed", range(3))
def test_the_two_searches_agree_on_larger_binary_trees(seed):
    rng = Random(seed)
    for _ in range(8):
        instance = random_instance(rng, rng.randint(8, 10), rng.randint(2, 3), 1 + seed % 2)
        front = front_of(polytomies.PolytomySearch(clusters_of(instance), Clock()))
        assert_front(instance, binary.BinarySearch(clusters_of(instance), Clock()).find, front)


@pytest.mark.parametrize("block", [3, 8])
def test_the_sieve_keeps_an_optimal_order(monkeypatch, block):
    monkeypatch.setattr(binary, "_SIEVE_EFFORT", dict.fromkeys(range(9), 0))
    monkeypatch.setattr(sieve, "BLOCK", block)
    for instance in cases(40 + block, 40):
        assert_front(instance, binary.BinarySearch(clusters_of(instance), Clock()).find)


def test_the_sieve_changes_no_answer_on_many_trees(monkeypatch):
    rng = Random(41)
    for _ in range(150):
        instance = random_instance(rng, rng.randint(5, 6), rng.randint(4, 6))
        monkeypatch.setattr(binary, "_SIEVE_EFFORT", {})
        plain = binary.BinarySearch(clusters_of(instance), Clock())
        front = front_of(plain)
        assert_front(instance, plain.find, front)
        monkeypatch.setattr(binary, "_SIEVE_EFFORT", dict.fromkeys(range(9), 0))
        assert_front(instance, binary.BinarySearch(clusters_of(instance), Clock()).find, front)


def test_the_halves_of_two_trees_never_cost_more_than_the_whole(monkeypatch):
    monkeypatch.setattr(binary, "_HALVING_SIZE", 0)
    rng, cuts = Random(42), 0
    for _ in range(25):
        instance = random_instance(rng, 7, 2)
        front = exhaustive_front(instance)
        fewest = front[-1][1]
        search = binary.BinarySearch(clusters_of(instance), Clock())
        assert not search._halves_exceed(search.root, fewest)
        assert_front(instance, search.find, front)
        assert search._least_from_table(search.root) <= fewest
        cuts += search._halves_exceed(search.root, fewest - 2)
    assert cuts > 5


def test_halving_changes_no_answer_for_larger_pairs(monkeypatch):
    rng = Random(46)
    for _ in range(40):
        instance = random_instance(rng, rng.randint(9, 13), 2, rng.choice([None, 3]))
        optima = set()
        for size in (0, ANY):
            monkeypatch.setattr(binary, "_HALVING_SIZE", size)
            search = binary.BinarySearch(clusters_of(instance), Clock())
            optima.add(next(count for count in range(99) if search.find(ANY, count)))
        assert len(optima) == 1


def test_the_search_from_the_top_decides_temporality():
    verdicts = set()
    for instance in cases(43, 60):
        clusters = clusters_of(instance)
        dead = top_down.is_dead_at_the_top(View(max(clusters), clusters), ANY)
        assert dead == (exhaustive_front(instance)[0][0] > 0)
        verdicts.add(dead)
    assert verdicts == {True, False}


@pytest.mark.parametrize("collapse", [0, 0.2])
def test_pairs_bound_the_whole(collapse):
    met = 0
    for instance in cases(44, 30, collapse):
        trees = instance.trees
        pairs = PairBound(
            {
                (i, j): polytomies.PolytomySearch(
                    clusters_of(Instance(instance.taxa, (trees[i], trees[j]))), Clock()
                )
                for i, j in combinations(range(len(trees)), 2)
            }
        )
        pairs.work(float("inf"))
        fewest = exhaustive_front(instance)[-1][1]
        assert pairs.bound() <= fewest
        met += pairs.bound() == fewest > 0
    assert met > 5


@pytest.mark.parametrize("size", [4, 100])
def test_merged_words_are_shortest(size):
    rng, letters = Random(45), [1, 2, 4, 8]
    for _ in range(60):
        words = frozenset(tuple(rng.sample(letters, rng.randint(1, 4))) for _ in range(3))

        def holds_all(merged, words=words):
            return all(all(x in rest for x in word) for word in words for rest in [iter(merged)])

        merger = Merger(size, Clock())
        merged = merger.merge(words)
        assert holds_all(merged)
        assert not any(map(holds_all, product(letters, repeat=len(merged) - 1)))
        assert merger.least_repeats(words) <= len(merged) - len(set(merged))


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
        (binary, "_bare_twin", lambda *_: 0),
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
