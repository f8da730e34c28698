"""Measure the built page in Chromium: starting, staying responsive, scaling and solving."""

from __future__ import annotations

import argparse
from pathlib import Path
from statistics import median
from threading import Thread

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.scaling import caterpillars
from tools.browser import launch
from tools.server import make_server
from tools.site import DIST

_MARKS = "() => performance.getEntriesByType('mark').map(mark => mark.startTime)"

# Each resolves to milliseconds, by the page's own clock.
_SOLVE = """trees => new Promise(resolve => {
    document.querySelector("#trees").value = trees;
    const start = performance.now();
    document.querySelector("#solve").click();
    const check = () => document.querySelector("#stop").disabled
        ? resolve(performance.now() - start) : setTimeout(check, 5);
    check();
})"""
_LONGEST_STALL = """seconds => new Promise(resolve => {
    const end = performance.now() + 1000 * seconds;
    let last = performance.now(), longest = 0;
    const tick = () => {
        const now = performance.now();
        [longest, last] = [Math.max(longest, now - last), now];
        now < end ? setTimeout(tick) : resolve(longest);
    };
    tick();
})"""
_STOP = """async () => {
    const { ask } = await import(new URL("engine.js", document.querySelector("script[src]").src));
    const start = performance.now();
    document.querySelector("#stop").click();
    await new Promise(requestAnimationFrame);
    const shown = performance.now() - start;
    await ask("survey", { trees: "(A,B);" });
    return [shown, performance.now() - start];
}"""


def _open(browser: Browser, url: str) -> Page:
    page = browser.new_context().new_page()
    page.goto(url)
    page.wait_for_selector("#loading", state="hidden")
    return page


def _start_up(browser: Browser, url: str) -> None:
    marks = []
    for _ in range(5):
        page = _open(browser, url)
        marks.append(page.evaluate(_MARKS))
        page.context.close()
    drawn, ready = (median(column) / 1000 for column in zip(*marks, strict=True))
    print(f"first visit, median of 5: example drawn in {drawn:.2f} s, Python in {ready:.1f} s")


def _responsiveness(page: Page, hard: Path) -> None:
    page.fill("#trees", hard.read_text())
    page.click("#solve")
    stalls, stops = [], []
    for _ in range(8):
        stalls.append(page.evaluate(_LONGEST_STALL, 2.5))
        stops.append(page.evaluate(_STOP))
        page.click("#resume")
    page.click("#stop")
    shown, idle = (max(column) for column in zip(*stops, strict=True))
    print(f"longest stall {max(stalls):.0f} ms; Stop shows in {shown:.0f}, and halts in {idle:.0f}")


def _sample(page: Page, files: list[Path]) -> None:
    page.click("#options > summary")
    page.fill("#time-limit", "2")
    proven = 0
    for file in files:
        page.evaluate(_SOLVE, file.read_text())
        proven += "proven optimal" in page.inner_text("#status")
    print(f"most temporal: {proven} of {len(files)} proven in 2 s")


def main() -> None:
    """Print each measurement."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="instances; the largest serves as the hard one")
    parser.add_argument("--every", type=int, default=9, metavar="N", help="solve every Nth file")
    options = parser.parse_args()
    files = sorted(options.folder.iterdir())
    server = make_server(DIST, 0)
    Thread(target=server.serve_forever, daemon=True).start()
    url = f"http://localhost:{server.server_port}/"
    with sync_playwright() as playwright:
        browser = launch(playwright)
        _start_up(browser, url)
        page = _open(browser, url)
        _responsiveness(page, max(files, key=lambda file: file.read_text().count(",")))
        for size in (1000, 10_000):
            seconds = page.evaluate(_SOLVE, caterpillars(size)) / 1000
            print(f"{size} taxa: {seconds:.1f} s to {page.inner_text('#status')}")
        _sample(page, files[:: options.every])


if __name__ == "__main__":
    main()
