"""Starting, failing to start, links, saved input, and working offline."""

import json
import shutil

from playwright.sync_api import expect

from tests.browser.actions import ONE_HYBRID, TRIPLE, open_options, press, solve, status
from tests.browser.conftest import serve
from tests.test_stored import STORED

FEWEST = "1 reticulation, temporal distance 1, proven optimal"
LEAVES = "#pane .leaf"


def test_the_page_works_before_python_and_solves_once_it_is_there(fresh, site):
    held, asked = [], []
    fresh.context.on("request", lambda request: asked.append(request.url))
    fresh.route("**/release.json", lambda route: held.append(route))
    fresh.goto(site)
    expect(status(fresh)).to_have_text(ONE_HYBRID)
    expect(fresh.locator(LEAVES)).to_have_count(5)
    expect(fresh.locator("#loading")).to_be_visible()
    solve(fresh, TRIPLE, "Waiting for Python")
    held[0].continue_()
    expect(fresh.locator(LEAVES)).to_have_text(["A", "B", "C"])
    origin = site.removesuffix("some/path/")
    assert [url for url in asked if not url.startswith((site, f"blob:{origin}"))] == []
    assert len(fresh.workers) == 1
    fresh.goto(f"{site}licences.html")
    assert "GNU GENERAL PUBLIC LICENSE" in fresh.content()


def test_a_failed_load_and_a_dead_worker_can_be_retried(fresh, site):
    fresh.route("**/*.wasm", lambda route: route.abort())
    fresh.goto(site)
    solve(fresh, TRIPLE, "Python could not be loaded")
    fresh.unroute("**/*.wasm")
    press(fresh, "Retry")
    expect(fresh.locator(LEAVES)).to_have_text(["A", "B", "C"])
    with fresh.workers[0].expect_event("close"):
        fresh.workers[0].evaluate("setTimeout(() => close())")
    expect(status(fresh)).to_contain_text("The solver stopped")
    expect(fresh.locator("#trees")).to_have_value(TRIPLE)
    press(fresh, "Retry")
    expect(status(fresh)).to_have_text(ONE_HYBRID)


def test_a_link_holds_trees_and_options(fresh, site, page):
    trees = "((Ä,(B,C)),'<b>');\n(Ä,(B,(C,'<b>')));"
    fresh.goto(site)
    fresh.fill("#trees", trees)
    open_options(fresh)
    fresh.get_by_label("Objective").select_option("fewest")
    press(fresh, "Copy link")
    expect(fresh.locator("#toast")).to_contain_text("Link copied")
    link = fresh.evaluate("navigator.clipboard.readText()")
    assert link.startswith(f"{site}#v1=")
    page.goto(link)
    expect(status(page)).to_have_text(FEWEST)
    expect(page.locator("#trees")).to_have_value(trees)
    for fragment, message in (
        (link[len(site) : -9], "damaged"),
        ("#v2=abc", "later release"),
        ("#<img src=x>", "damaged"),
    ):
        page.goto(site + fragment)
        expect(status(page)).to_contain_text(message)
        expect(page.locator("#trees")).to_have_value(trees)


def test_a_stored_link_opens(fresh, site):
    fresh.goto(site + (STORED / "link-1.txt").read_text().strip())
    expect(status(fresh)).to_have_text(FEWEST)


def test_the_input_survives_a_reload(fresh, site):
    stored = (STORED / "input-1.json").read_text()
    fresh.goto(site)
    fresh.evaluate("text => localStorage.setItem('thn.input', text)", stored)
    fresh.reload()
    expect(fresh.locator("#trees")).to_have_value(json.loads(stored)["trees"])
    fresh.fill("#trees", "(half, typed")
    fresh.reload()
    expect(fresh.locator("#trees")).to_have_value("(half, typed")
    kept = json.loads(fresh.evaluate("localStorage.getItem('thn.input')"))
    assert kept == json.loads(stored) | {"trees": "(half, typed"}


def test_it_works_offline_and_a_new_release_replaces_the_old(fresh, tmp_path):
    server, url = serve(tmp_path)
    folder = tmp_path / "some" / "path"
    fresh.goto(url)
    fresh.evaluate("navigator.serviceWorker.ready")
    (old,) = fresh.evaluate("caches.keys()")
    (web,) = folder.glob("web-*")
    shutil.move(web, folder / "web-next")
    for name in ("index.html", "sw.js"):
        text = (folder / name).read_text("utf-8").replace(web.name, "web-next")
        text = text.replace(old.split()[-1], "next").replace(">Glossary<", ">New glossary<")
        (folder / name).write_text(text, "utf-8")
    fresh.wait_for_timeout(1100)  # a static host dates its files to the second
    for name in ("index.html", "sw.js"):
        (folder / name).touch()
    fresh.reload()
    expect(fresh.locator("#open-glossary")).to_have_text("New glossary")
    for _ in range(300):
        if fresh.evaluate("caches.keys()") == [old.replace(old.split()[-1], "next")]:
            break
        fresh.wait_for_timeout(100)
    assert old not in fresh.evaluate("caches.keys()")
    server.shutdown()
    server.server_close()
    fresh.context.new_cdp_session(fresh).send("Network.clearBrowserCache")
    fresh.goto(url)
    expect(fresh.locator("#open-glossary")).to_have_text("New glossary")
    solve(fresh, TRIPLE)
    expect(fresh.locator(LEAVES)).to_have_text(["A", "B", "C"])
