"""Rooting, weak branches and unequal taxa, with DendroPy as the independent reader."""

from random import Random

import dendropy
import pytest
import treeswift

import thn
from tests.exhaustive import random_instance, to_clusters
from tests.shared import DATA, checker, needs_shared
from thn.formats.newick_writer import write_trees
from thn.prepare import Preparation, prepare


def prepared(source, **options):
    instance = prepare(thn.read_trees(source), Preparation(**options)).instance
    return [
        {frozenset(instance.taxa[leaf] for leaf in c) for c in tree if len(c) > 1}
        for tree in to_clusters(instance)
    ]


def short(source, **options):
    """The first tree's clusters below its root, for one-letter taxa."""
    return sorted(
        ["".join(sorted(c)) for c in prepared(source, **options)[0]], key=lambda c: (len(c), c)
    )[:-1]


def dendropy_clusters(tree):
    found = (
        frozenset(leaf.taxon.label for leaf in n.leaf_iter()) for n in tree.preorder_node_iter()
    )
    return {cluster for cluster in found if len(cluster) > 1}


@pytest.mark.parametrize("text", ["[&U]((a,b),c);", "(a:1,b:1,(c:1,d:1):1);"])
def test_an_unrooted_tree_asks_for_a_root(text):
    with pytest.raises(thn.UnrootedError, match="--outgroup") as caught:
        thn.solve(text)
    assert caught.value.taxa[:3] == ("a", "b", "c")
    assert "Kept the root as written" in thn.solve(text, rooted=True).notes[0]


@pytest.mark.parametrize("text", ["(a,b,(c,d));", "[&R](a:1,b:1,c:1);", "(a:1,b:1,(c,d,e):1);"])
def test_other_three_way_roots_are_polytomies(text):
    assert "read as a polytomy" in thn.solve(text).notes[0]


def test_outgroups():
    assert short("(a,(b,(c,(d,e))));", outgroup=("d",)) == ["ab", "abc", "abce"]
    assert short("(a,b,(c,(d,e)));", outgroup=("a", "b", "c")) == ["ab", "de", "abc"]
    assert short("((a,(c,d)),(b,e));", outgroup=("a", "b", "e")) == ["be", "cd", "abe"]
    assert short("((a,b),(c,d));\n((a,b),(c,(d,z)));", outgroup=("d", "z")) == ["ab", "abc"]
    for outgroup, message in [
        ("ac", "not monophyletic"),
        ("A", "Did you mean “a”"),
        ("abcd", "only"),
    ]:
        with pytest.raises(thn.InputError, match=message):
            prepared("((a,b),(c,d));", outgroup=tuple(outgroup))


@pytest.mark.parametrize(
    "form",
    [
        "{s}:1",
        "0.{s}:1",
        "99/{s}:1",
        ":1:{s}",
        ":1[{s}]",
        "[&height=99,posterior=0.{s}]:1",
        ":1[&&NHX:B={s}]",
    ],
)
def test_each_way_to_write_a_support(form):
    text = f"(((a,b){form.format(s=45)},c){form.format(s=95)},d);"
    assert short(text, min_support=70) == short(text, min_support=0.7) == ["abc"]
    assert short(text, min_support=45) == ["ab", "abc"]


def test_zero_length_branches_collapse_only_when_asked():
    assert short("(((a,b):0,c):1,d);") == ["ab", "abc"]
    assert short("(((a,b):0,c):1,d);", collapse_zero=True) == ["abc"]


def test_supports_stay_on_their_branches_and_the_midpoint_is_dendropys():
    rng = Random(3)
    for _ in range(150):
        instance = random_instance(rng, rng.randint(4, 10), 1)
        everyone = frozenset(instance.taxa)
        texts = [f"{taxon}:{rng.random()}" for taxon in instance.taxa]
        below = [frozenset([taxon]) for taxon in instance.taxa]
        support = {}
        for children in instance.trees[0]:
            below.append(frozenset().union(*(below[child] for child in children)))
            branch = frozenset([below[-1], everyone - below[-1]])
            value = support.setdefault(branch, rng.choice([30, 90]))
            texts.append(f"({','.join(texts[child] for child in children)}){value}:{rng.random()}")
        text, outgroup = f"{texts[-1]};", rng.choice(instance.taxa)
        strong = {
            s for pair, value in support.items() if value > 50 for s in pair if outgroup not in s
        }
        expected = {side for side in strong if len(side) > 1} | {everyone, everyone - {outgroup}}
        assert prepared(text, outgroup=(outgroup,), min_support=50) == [expected]
        tree = dendropy.Tree.get(data=text, schema="newick")
        tree.reroot_at_midpoint()
        assert prepared(text, midpoint=True) == [dendropy_clusters(tree)]


def test_unequal_taxa_are_named_and_slips_pointed_out():
    notes = thn.solve("((a,b),(c,(Olyra,Zea)));\n((a,c),(b,(Qlyra,zea)));").notes
    assert "Dropped 4 taxa missing from some trees: Olyra, Zea, Qlyra and zea" in notes[0]
    assert "“Olyra” / “Qlyra” and “Zea” / “zea”" in notes[1]
    with pytest.raises(thn.InputError, match="Too few shared taxa: up to tree 2"):
        thn.solve("((a,b),c);((a,b),d);")


def test_leaving_out_trees_and_taxa():
    text = "x = ((a,b),(c,d));\ny = ((a,c),(b,d));\nz = (((a,b),c),d);"
    result = thn.solve(text, exclude_trees=["y"], exclude_taxa="d")
    assert (result.reticulations, result.tree_names) == (0, ("x", "z"))
    assert thn.solve(text, exclude_trees=[1]).tree_names == ("y", "z")
    with pytest.raises(thn.InputError, match="no tree “4”"):
        thn.solve(text, exclude_trees=[4])


def test_all_taxa_claims_no_more_than_the_trees_before_their_losses_allow():
    rng, statuses = Random(4), set()
    for _ in range(60):
        instance = random_instance(rng, 7, rng.randint(2, 3), 1, rng.choice([0, 0.2]))
        whole = write_trees(instance.trees, instance.taxa)
        trees = [
            treeswift.read_tree_newick(text).extract_tree_without({f"t{2 * n}", f"t{2 * n + 1}"})
            for n, text in enumerate(whole)
        ]
        for objective in ("fewest", "most-temporal", "temporal"):
            result = thn.solve(trees, all_taxa=True, objective=objective)
            statuses.add(result.status)
            assert (
                result.lower_bound.reticulations
                <= thn.solve(whole, objective="fewest").reticulations
            )
            if result.network:
                assert len([node for node in result.network.nodes if node.label]) == 7
    assert {"optimal", "feasible"} <= statuses <= {"optimal", "feasible", "unknown"}


def test_the_callers_treeswift_trees_are_left_alone():
    tree = treeswift.read_tree_newick("((a:1,b:1)40:1,(c:1,d:1)40:1,(e:1,f:1)90:1);")
    before = tree.newick()
    assert thn.solve([tree], outgroup="a", min_support=50).trees == ("(a,(b,c,d,(e,f)));",)
    assert tree.newick() == before


FILES = sorted((DATA / "files").glob("*"))
OUTGROUPS = {
    "grasses_gpwg.nex": "Oryza",
    "iqtree_anopheles_loci.treefile": "An_christyi",
    "mrbayes_pythonidae.run1.t": "Candoia_aspera",
    "raxmltrees.tre": "O",
}


@needs_shared
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_real_files(path):
    if "network" in path.name:
        with pytest.raises(thn.InputError, match="line 7, column 49: this is a network"):
            thn.solve(path)
        return
    outgroup = OUTGROUPS.get(path.name)
    if outgroup:
        with pytest.raises(thn.UnrootedError):
            thn.solve(path)
    for options in ({}, {"min_support": 70}, {"all_taxa": True}):
        result = thn.solve(path, outgroup=outgroup, time_limit=0.3, **options)
        assert result.network
        checker().check(result.to_dict())


@needs_shared
def test_real_files_read_and_root_as_in_dendropy():
    compared = 0
    for path in FILES:
        text = path.read_text("utf-8-sig")
        schema = "nexus" if text.lstrip().upper().startswith("#NEXUS") else "newick"
        try:
            trees = dendropy.TreeList.get(data=text, schema=schema, preserve_underscores=True)
        except (dendropy.utility.error.DataParseError, ValueError):
            continue
        if "network" in path.name:
            continue
        compared += 1
        assert prepared(path, rooted=True, all_taxa=True) == list(map(dendropy_clusters, trees))
        if outgroup := OUTGROUPS.get(path.name):
            for tree in trees:
                tree.reroot_at_edge(tree.find_node_with_taxon_label(outgroup).edge)
            rooted = prepared(path, outgroup=(outgroup,), all_taxa=True)
            assert rooted == list(map(dendropy_clusters, trees))
    assert compared >= 10
