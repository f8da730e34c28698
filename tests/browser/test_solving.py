"""Trees in, network out: solving, stopping, errors, options and files."""

import json
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import thn
from tests.browser.actions import (
    ONE_HYBRID,
    TRIPLE,
    download,
    example,
    open_options,
    press,
    random_trees,
    solve,
    status,
)
from tests.shared import DATA, needs_shared
from tests.test_stored import STORED

UNROOTED = "(O:5,(A:1,B:1):1,(C:1,D:1):1);\n(O:5,A:1,((B:1,C:1):1,D:1):1);"


@needs_shared
def test_the_grass_pair(page):
    solve(page, (DATA / "grasses" / "poaceae_phyB_ITS.nwk").read_text())
    expect(status(page)).to_have_text("10 reticulations, temporal, proven optimal")
    expect(page.locator("#pane .hybrid")).to_have_count(10)


def test_a_hard_search_shows_a_network_stops_and_resumes(page):
    solve(page, random_trees(40, 6, 6), "Searching… ")
    expect(status(page)).to_contain_text("not proven")
    expect(page.locator("#pane .leaf")).to_have_count(40)
    expect(page.locator("#obstruction")).to_be_visible()
    press(page, "Stop")
    expect(status(page)).to_contain_text("Stopped.")
    before = json.loads(download(page, "JSON").read_text())
    searched = int(page.locator("#search-time").text_content().split()[0])
    press(page, "Keep searching")
    page.wait_for_function(
        "n => parseInt(document.querySelector('#search-time').textContent) >= n", arg=searched + 2
    )
    press(page, "Stop")
    after = json.loads(download(page, "JSON").read_text())
    assert before["status"] == after["status"] == "feasible"
    assert after["temporal_distance"] <= before["temporal_distance"]
    assert after["lower_bound"]["temporal_distance"] >= before["lower_bound"]["temporal_distance"]


def test_the_time_limit_offers_to_keep_searching(page):
    open_options(page)
    expect(page.get_by_label("Time limit")).to_have_value("10")
    page.get_by_label("Time limit").fill("0.3")
    solve(page, random_trees(40, 6, 6), "Stopped.")
    expect(page.get_by_role("button", name="Keep searching")).to_be_visible()


def test_objectives_and_methods(page):
    example(page, "not-temporal")
    expect(page.locator("#obstruction")).to_contain_text("Azzle, Bimby, Crumb and Dapple")
    expect(page.locator("#pane .non-temporal")).to_have_count(1)
    open_options(page)
    page.get_by_label("Objective").select_option("temporal")
    page.get_by_label("Method").select_option("paper")
    page.keyboard.press("Control+Enter")
    expect(status(page)).to_have_text("No temporal network exists, proven")
    example(page, "trade-off")
    page.get_by_label("Objective").select_option("fewest")
    press(page, "Solve")
    expect(status(page)).to_have_text("1 reticulation, temporal distance 1, proven optimal")
    page.get_by_label("Largest temporal distance").fill("0")
    press(page, "Solve")
    expect(status(page)).to_have_text("2 reticulations, temporal, proven optimal")


def test_choosing_a_point_of_the_trade_off(page):
    example(page, "trade-off")
    press(page, "Show the trade-off")
    expect(page.locator(".chart-point")).to_have_count(2)
    page.get_by_role("button", name="1 reticulation at distance 1, proven").press("Enter")
    expect(status(page)).to_have_text("1 reticulation, temporal distance 1, proven optimal")
    expect(page.locator("#pane .non-temporal")).to_have_count(1)
    assert len(thn.Front.from_json(download(page, "JSON").read_text()).points) == 2


def test_an_error_selects_its_place(page):
    text = "((😀,B),C);\n((😀,B),(C,Bee,Bee));"
    solve(page, text, "Tree 2, line 2, column 15: duplicate taxon")
    selected = "box => [box.selectionStart, box.value.slice(box.selectionStart, box.selectionEnd)]"
    assert page.locator("#trees").evaluate(selected) == [text.rindex("Bee") + 2, "Bee"]
    expect(page.locator("#trees")).to_have_value(text)


@pytest.mark.parametrize(
    ("button", "note"),
    [
        ("Root by this outgroup", "by the outgroup O"),
        ("Root at the midpoint", "midpoint"),
        ("Keep the root as written", "as written"),
    ],
)
def test_unrooted_trees_ask_for_a_root(page, button, note):
    solve(page, UNROOTED, "unrooted")
    page.locator("#root-picker").get_by_label("O", exact=True).check()
    press(page, button)
    expect(status(page)).to_contain_text("proven optimal")
    expect(page.locator("#notes")).to_contain_text(note)


def test_preparing_trees(page):
    solve(page, "(((A,B)40,C)99,(D,Olyra));\n((A,(B,C)90)99,(D,Qlyra));\n(((A,D),B),C);", "proven")
    expect(page.locator("#notes")).to_contain_text("“Olyra” / “Qlyra”")
    open_options(page)
    page.get_by_label("Collapse support below").fill("50")
    page.get_by_text("Leave out trees or taxa").click()
    page.locator("#exclude-trees").get_by_label("Tree 3").check()
    page.locator("#exclude-taxa").get_by_label("Qlyra").check()
    page.get_by_label("Keep taxa that are not in every tree").check()
    press(page, "Solve")
    expect(status(page)).to_have_text("0 reticulations, temporal, proven optimal")
    expect(page.locator("#pane .leaf")).to_have_count(5)


def test_opening_files_of_different_kinds_can_be_undone(page):
    page.fill("#trees", "my own (notes")
    nexus = "#NEXUS\nbegin trees; translate 1 A, 2 Bé, 3 C; tree waxy = (1,(2,3)); end;"
    files = {"its.nwk": "((A,Bé),C);".encode("utf-16"), "waxy.nex": nexus.encode("cp1252")}
    page.set_input_files(
        "#files", [{"name": n, "mimeType": "text/plain", "buffer": b} for n, b in files.items()]
    )
    expect(page.locator(".tree-name")).to_have_text(["its.nwk", "waxy"])
    expect(status(page)).to_have_text(ONE_HYBRID)
    press(page, "Undo")
    expect(page.locator("#trees")).to_have_value("my own (notes")
    page.set_input_files("#files", {"name": "x.gz", "mimeType": "a/b", "buffer": b"\x1f\x8b\0"})
    expect(page.get_by_role("alert")).to_contain_text("x.gz: this is a binary file")
    expect(page.locator("#trees")).to_have_value("my own (notes")


def test_dropping_a_file(page):
    drop = """text => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], "dropped.nwk"));
        document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
    }"""
    page.evaluate(drop, TRIPLE)
    expect(page.locator("#pane .leaf")).to_have_text(["A", "B", "C"])


@pytest.mark.parametrize("name", ["result-1.json", "front-1.json"])
def test_a_stored_result_opens(page, name):
    page.set_input_files("#files", STORED / name)
    expect(status(page)).to_have_text("3 reticulations, temporal distance 1, proven optimal")
    press(page, "Solve")
    expect(page.locator(".tree-name")).to_have_text(["it's", "waxy"])
    expect(status(page)).to_have_text("3 reticulations, temporal distance 1, proven optimal")


def test_downloads(page):
    result = thn.Result.from_json(download(page, "JSON").read_text())
    assert result.summary == ONE_HYBRID
    assert download(page, "Extended Newick").read_text().strip() == result.enewick
    assert download(page, "Two-parent extended Newick").read_text().count("#H1") == 2
    assert "Duskbell" in ElementTree.parse(download(page, "SVG")).getroot().itertext()
    assert download(page, "PNG").read_bytes().startswith(b"\x89PNG")


def test_a_caterpillar_of_ten_thousand_taxa(page):
    rest = "".join(f",t{number})" for number in range(3, 10_000))
    solve(page, "\n".join(f"{'(' * 9997}{tip[:-1]}{rest};" for tip in TRIPLE.split()))
    expect(page.locator("#pane .leaf")).to_have_count(10_000)
    expect(status(page)).to_have_text(ONE_HYBRID)
    example(page, "greedy")
