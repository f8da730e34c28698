"""The viewer, the trace and the lessons; and that all can be read, reached and trusted."""

import pytest
from playwright.sync_api import expect

from tests.browser.actions import ONE_HYBRID, example, open_options, press, random_trees, solve
from thn.formats.newick_writer import quote
from tools.environment import ROOT


def test_a_tree_lights_its_embedding_and_a_hybrid_names_its_parents(page):
    expect(page.locator("#meaning")).to_contain_text("others may be equally good")
    for name in ("Tree 1", "Tree 2"):
        page.get_by_role("button", name=name).press("Enter")
        expect(page.locator("#pane .hybrid-arc.lit")).to_have_text([name])
    page.get_by_role("button", name="Hybrid leading to Duskbell").press("Enter")
    expect(page.locator("#hybrid")).to_contain_text("Tree 1 from the lineage of Sunbell.")
    expect(page.locator("#hybrid")).to_contain_text("Tree 2 from the lineage of Moonbell.")


def test_many_trees_come_in_pages(page):
    solve(page, "((A,B),C);\n" * 9 + "(A,(B,C));", ONE_HYBRID)
    press(page, "Next page")
    expect(page.locator(".tree-name")).to_have_text(["Tree 9", "Tree 10"])


def test_pan_zoom_fit_and_find_at_200_taxa(page):
    solve(page, random_trees(200, 2, 1), "reticulation")
    expect(page.locator("#pane .leaf")).to_have_count(200)
    expect(page.locator("#stop")).to_be_disabled()

    def window():
        return [float(n) for n in page.locator("#pane svg").get_attribute("viewBox").split()]

    press(page, "Fit")
    whole = window()
    expect(page.locator("#pane .leaf").last).to_be_in_viewport()
    press(page, "Zoom in")
    assert window()[3] < whole[3]
    page.get_by_label("Find a taxon").fill("T123")
    expect(page.locator("#pane .found")).to_have_text(["t123"])
    expect(page.locator("#pane .found")).to_be_in_viewport()
    assert page.locator("#pane .found").bounding_box()["height"] > 12
    before = window()
    page.locator("#pane").press("ArrowDown")
    assert window()[1] > before[1]
    page.mouse.move(700, 400)
    page.mouse.down()
    page.mouse.move(600, 400, steps=3)
    page.mouse.up()
    assert window()[0] > before[0]
    page.locator("#pane").press("0")
    assert window() == whole


def lesson(page, name):
    press(page, "Lessons")
    press(page, name)
    return page.locator("#lesson-text")


def test_stepping_through_the_sequence(page):
    text = lesson(page, "Step through")
    expect(text).to_contain_text("Pick Duskbell: in different trees it is beside")
    expect(page.locator("#pane .hybrid-arc.lit")).to_have_count(2)
    expect(page.locator("#board .cherries")).to_have_count(2)
    press(page, "Next")
    expect(text).to_contain_text("Cost 0")
    expect(page.locator("#board .leaf")).to_have_count(8)
    press(page, "Back")
    expect(page.locator("#board .leaf")).to_have_count(10)


def test_stepping_through_the_papers_search(page):
    text = lesson(page, "The paper’s search")
    expect(text).to_contain_text("Try 0 reticulations")
    press(page, "Next")
    expect(text).to_contain_text("Dead end")
    page.locator("#outline button").last.click()
    expect(text).to_contain_text("this budget is enough")


def test_picking_it_yourself(page):
    example(page, "greedy")
    text = lesson(page, "Pick it yourself")
    press(page, "Pick Elko")
    expect(text).to_contain_text("Elko cannot be picked yet. In Tree 1 and Tree 2 it is not in a")
    page.get_by_role("button", name="Pick Dapple").first.press("Enter")
    expect(text).to_contain_text("Cost 1")
    press(page, "Hint")
    expect(text).to_contain_text("the best finish has 3 reticulations")
    press(page, "Undo pick")
    expect(page.locator("#board .leaf")).to_have_count(15)
    for left in (12, 9, 6, 5):
        press(page, "Hint")
        press(page, "Make this pick")
        expect(page.locator("#board .leaf")).to_have_count(left)
    expect(text).to_contain_text("2 reticulations and is temporal. That equals the optimum.")
    expect(page.locator("#board svg.network")).to_be_visible()
    expect(page.locator("#pane svg.network")).to_be_visible()


def test_markup_in_names_stays_text(page):
    evil = "<img src=x onerror=alert(1)>\"'&amp;</svg>"
    name = quote(evil)
    trees = f"#NEXUS\nbegin trees; tree {name} = (({name},B),C); tree b = ({name},(B,C));"
    solve(page, trees, ONE_HYBRID)
    expect(page.locator("#pane .leaf").first).to_have_text(evil)
    expect(page.locator(".tree-name").first).to_have_text(evil)
    page.locator("#pane .hybrid").click()
    expect(page.locator("#hybrid")).to_contain_text(evil)
    expect(lesson(page, "Step through")).to_contain_text(evil)
    solve(page, f"({name},{name});", evil)
    expect(page.locator("main img")).to_have_count(0)


def serious_violations(page):
    page.evaluate((ROOT / "node_modules" / "axe-core" / "axe.min.js").read_text("utf-8"))
    found = page.evaluate("axe.run()")["violations"]
    return [
        (rule["id"], [node["target"] for node in rule["nodes"]])
        for rule in found
        if rule["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize(("scheme", "width"), [("light", 380), ("dark", 1366)])
def test_every_view_is_accessible_and_fits(page, scheme, width):
    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": 768})

    def check():
        assert serious_violations(page) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width

    example(page, "not-temporal")
    press(page, "Show the trade-off")
    page.locator("#pane .hybrid").first.click()
    open_options(page)
    check()
    for name in ("Step through", "The paper’s search", "Pick it yourself"):
        lesson(page, name)
        expect(page.locator("#lesson-state")).to_be_visible()
        check()
    solve(page, f"(A:1,B:1,{'long_' * 30}:1);", "unrooted")
    check()
    solve(page, f"(A,{'long_' * 30}:x);", "must be a number")
    check()
    press(page, "Glossary")
    expect(page.get_by_role("dialog")).to_contain_text("Temporal distance")
    check()
    page.keyboard.press("Escape")
