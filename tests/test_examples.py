"""Each claim in the lessons of the invented examples, checked by exhaustive search."""

import json
from pathlib import Path

from tests.exhaustive import exhaustive_front, front_over_refinements, to_clusters
from tests.sequences import instance_of

EXAMPLES = {
    example["id"]: example
    for example in json.loads((Path(__file__).parents[1] / "web/examples.json").read_text())
}


def example(name):
    return instance_of(EXAMPLES[name]["trees"].split())


def front_without(name, taxon):
    text = EXAMPLES[name]["trees"]
    return exhaustive_front(instance_of(text.split(), leave_out=taxon))


def first_costs(instance):
    """The cost of each taxon that is in a cherry in every one of these binary trees."""
    costs = {}
    for x, name in enumerate(instance.taxa):
        cherries = [{c for c in tree if len(c) == 2 and x in c} for tree in to_clusters(instance)]
        if all(cherries):
            costs[name] = len(set().union(*cherries)) - 1
    return costs


def test_each_lesson_has_two_sentences():
    assert [entry["lesson"].count(".") for entry in EXAMPLES.values()] == [2] * 6


def test_duskbell_is_the_only_hybrid_that_explains_the_first_example():
    assert next(iter(EXAMPLES)) == "one-hybrid"
    instance = example("one-hybrid")
    assert exhaustive_front(instance) == [(0, 1)]
    enough = [taxon for taxon in instance.taxa if front_without("one-hybrid", taxon) == [(0, 0)]]
    assert enough == ["Duskbell"]


def test_the_cheapest_first_pick_costs_more_in_the_end():
    assert first_costs(example("greedy")) == {"Dapple": 1, "Bimby": 2}
    assert front_without("greedy", "Dapple")[0] == (0, 2)
    assert front_without("greedy", "Bimby") == [(0, 0)]
    assert exhaustive_front(example("greedy")) == [(0, 2)]


def test_no_taxon_can_be_picked_and_one_arc_across_time_is_enough():
    assert first_costs(example("not-temporal")) == {}
    assert exhaustive_front(example("not-temporal")) == [(1, 2)]


def test_one_arc_across_time_saves_a_reticulation():
    assert exhaustive_front(example("trade-off")) == [(0, 2), (1, 1)]


def test_guessing_at_the_polytomy_costs_a_second_reticulation():
    assert front_over_refinements(example("polytomy")) == [(0, 1)]
    enough = [t for t in example("polytomy").taxa if front_without("polytomy", t) == [(0, 0)]]
    assert enough == ["Dapple"]
    guess = EXAMPLES["polytomy"]["trees"].replace("(Azzle,Bimby,Crumb)", "((Azzle,Crumb),Bimby)")
    assert exhaustive_front(instance_of(guess.split())) == [(0, 2)]


def test_eight_different_trees_need_three_reticulations():
    instance = example("many-trees")
    assert len(set(to_clusters(instance))) == 8
    assert exhaustive_front(instance) == [(0, 3)]
