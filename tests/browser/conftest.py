"""Real Chromium on the built site, served under a sub-path with no special headers."""

import shutil
from threading import Thread

import pytest
from playwright.sync_api import expect, sync_playwright

from tools.browser import launch
from tools.server import make_server
from tools.site import DIST

expect.set_options(timeout=60_000)


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


def serve(folder):
    assert DIST.is_dir(), "dist/ is missing: run `python build.py test`"
    shutil.copytree(DIST, folder / "some" / "path")
    server = make_server(folder, 0)
    Thread(target=server.serve_forever, daemon=True).start()
    return server, f"http://localhost:{server.server_port}/some/path/"


@pytest.fixture(scope="package")
def site(tmp_path_factory):
    server, url = serve(tmp_path_factory.mktemp("site"))
    yield url
    server.shutdown()


def watched_page(context, faults):
    page = context.new_page()
    page.set_default_timeout(60_000)
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda m: "Content Security" in m.text and faults.append(m.text))
    return page


@pytest.fixture
def fresh(browser):
    """A page that has not been to the site yet."""
    faults = []
    with browser.new_context(permissions=["clipboard-read", "clipboard-write"]) as context:
        yield watched_page(context, faults)
    assert faults == []


@pytest.fixture(scope="package")
def _loaded(browser, site):
    faults = []
    with browser.new_context() as context:
        page = watched_page(context, faults)
        page.goto(site)
        yield page, faults


@pytest.fixture
def page(_loaded):
    """One page for many tests, since Python takes seconds to load. It shows the first example."""
    page, faults = _loaded
    page.set_viewport_size({"width": 1366, "height": 768})
    page.emulate_media(color_scheme="light")
    page.select_option("#example", "greedy")
    page.select_option("#example", "one-hybrid")
    page.evaluate("document.querySelector('#options').open = false")
    page.click("#show-trees")
    faults.clear()
    yield page
    assert faults == []
