"""Networks as extended Newick, DOT and SVG, and the verifier that guards them."""

import re
from collections import Counter
from dataclasses import replace
from itertools import combinations, pairwise
from math import dist
from random import Random
from xml.etree import ElementTree

import networkx
import pytest
from phylox import DiNetwork
from phylox.constants import LABEL_ATTR

import thn
from tests.exhaustive import random_instance
from thn.draw.order import Lineages, leaf_order
from thn.draw.routes import sample
from thn.draw.text import text_width
from thn.fingerprints import cluster_prints, leaf_prints
from thn.formats.newick_writer import quote, write_trees
from thn.network.build import build_network
from thn.network.verify import VerificationError, verify
from thn.search.greedy import greedy_picks

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(scope="module")
def results():
    rng = Random(5)
    instances = [random_instance(rng, rng.randint(6, 14), rng.randint(2, 3), 1) for _ in range(25)]
    return [thn.solve(write_trees(i.trees, i.taxa), time_limit=2) for i in instances]


def test_phylox_reads_the_same_network(results):
    for result in results:
        ours = networkx.DiGraph((edge.source, edge.target) for edge in result.network.edges)
        for node in result.network.nodes:
            ours.nodes[node.id][LABEL_ATTR] = node.label
        theirs = DiNetwork.from_newick(result.enewick)
        assert networkx.is_isomorphic(
            ours, theirs, node_match=lambda a, b: a[LABEL_ATTR] in (None, b.get(LABEL_ATTR))
        )
        binary = DiNetwork.from_newick(result.to_enewick(two_parents=True))
        assert max(degree for _, degree in binary.in_degree) <= 2
        assert binary.reticulation_number == result.reticulations
    assert any(len(parents) > 2 for result in results for parents in result.network.parents)


def test_a_users_text_stays_text():
    name = '<b>&amp;"it\'s" \\N #H1'
    result = thn.solve(f"(({quote(name)},b_c),d);({quote(name)},(b_c,d));")
    assert {name, "b_c"} <= set(ElementTree.fromstring(result._repr_svg_()).itertext())
    assert quote(name) in result.enewick
    assert r'label="<b>&amp;amp;\"it' + r"""'s\" \\N #H1"]""" in result.to_dot()


def courses(result):
    """Each arc's points, two units apart."""
    found = {}
    for arc in ElementTree.fromstring(result.to_svg()).iterfind(".//*[@data-arc]"):
        course = arc.get("d") or arc.find(f"{SVG}path").get("d")
        numbers = list(map(float, re.findall(r"-?[\d.]+", course)))
        points = list(zip(numbers[::2], numbers[1::2], strict=True))
        curves = [points] if "C" in course else [[a, a, b, b] for a, b in pairwise(points)]
        edge = result.network.edges[int(arc.get("data-arc"))]
        found[edge] = [point for curve in curves for point in sample(curve, 1.5)]
    return found


def test_arcs_show_time_and_keep_clear_of_other_nodes_and_arcs(results):
    for result in results:
        drawn = courses(result)
        place = {edge.source: points[0] for edge, points in drawn.items()}
        for edge, points in drawn.items():
            width = points[-1][0] - points[0][0]
            if edge.trees is None:
                assert width > 0
            else:
                assert width < 0 if result.network.is_non_temporal(edge) else width == 0
            for node, point in place.items():
                if node not in (edge.source, edge.target):
                    assert min(dist(point, near) for near in points) > 4.5
        cells = [{(round(x), round(y)) for x, y in points} for points in drawn.values()]
        assert max(len(a & b) for a, b in combinations(cells, 2)) < 12


def test_labels_are_inside_the_picture_and_apart(results):
    long = "W" * 60
    for result in [*results, thn.solve(f"(({long},b),c);({long},(b,c));")]:
        root = ElementTree.fromstring(result.to_svg())
        left, top, width, height = map(float, root.get("viewBox").split())
        for text in root.iter(f"{SVG}text"):
            size = float(text.get("font-size", 14))
            assert left < float(text.get("x")) < left + width - text_width(text.text, size)
            assert top + size < float(text.get("y")) < top + height
        rows = [float(text.get("y")) for text in root.iterfind(".//*[@class='leaf']")]
        assert min(b - a for a, b in pairwise(rows)) > 18


def test_non_temporal_arcs_are_dashed_and_in_the_legend():
    drawing = thn.solve("(((a,b),c),d);(a,(b,(c,d)));").to_svg()
    late = ElementTree.fromstring(drawing).find(".//*[@class='late-arcs']")
    assert late.get("stroke-dasharray")
    assert len(late) == 1
    assert "(non-temporal)" in drawing
    assert "order only" in drawing


def test_ordering_the_leaves_saves_crossings(results):
    plain = ordered = 0
    for result in results:
        lineages = Lineages(result.network)
        plain += lineages.measure(lineages.arrange(lineages.plain_places()))[1]
        ordered += lineages.measure(leaf_order(lineages))[1]
    assert ordered < plain * 0.7


def test_the_verifier_refuses_wrong_networks():
    instance = random_instance(Random(6), 8, 2)
    network = build_network(instance, greedy_picks(instance))
    verify(network, instance)
    with pytest.raises(VerificationError, match="does not display"):
        verify(network, replace(instance, trees=instance.trees[::-1]))
    timeless = tuple(replace(node, time=0) for node in network.nodes)
    with pytest.raises(VerificationError, match="takes no time"):
        verify(replace(network, nodes=timeless), instance)


def test_no_other_set_has_a_clusters_fingerprint():
    rng = Random(7)
    for size in range(2, 12):
        (tree,) = random_instance(rng, size, 1).trees
        leaves = leaf_prints(tree, size)
        sums = Counter(sum(chosen) for k in range(size) for chosen in combinations(leaves, k + 1))
        assert {sums[cluster] for cluster in cluster_prints(tree, leaves)} == {1}
