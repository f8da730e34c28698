"""Find or fetch a Chromium for the tests. Having none is a failure, never a reason to skip."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys

from playwright.sync_api import Browser, Error, Playwright, sync_playwright

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")


def launch(playwright: Playwright) -> Browser:
    """Start `THN_BROWSER` if it is set, else Playwright's Chromium, else the system's."""
    chosen = os.environ.get("THN_BROWSER")
    *others, last = [chosen] if chosen else [None, *filter(None, map(shutil.which, _NAMES))]
    for path in others:
        try:
            return playwright.chromium.launch(executable_path=path)
        except Error:
            continue
    return playwright.chromium.launch(executable_path=last)


def _works() -> bool:
    with sync_playwright() as playwright:
        try:
            launch(playwright).close()
        except Error:
            return False
    return True


def _ways() -> list[list[list[str]]]:
    """Each way to get a browser, as its commands."""
    playwright = [sys.executable, "-m", "playwright"]
    ways = [[[*playwright, "install", "--only-shell", "chromium"]]]
    if shutil.which("apt-get"):
        apt = ["apt-get", "-qq"] if os.geteuid() == 0 else ["sudo", "apt-get", "-qq"]
        install = [*apt, "install", "-y", "--no-install-recommends", "chromium", "fonts-liberation"]
        ways += [[[*apt, "update"], install], [[*playwright, "install-deps", "chromium"]]]
    return ways


def main() -> None:
    """Try each way until a browser starts."""
    settings = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    for way in _ways():
        if _works():
            return
        for command in way:
            print("Getting a browser:", *command, flush=True)
            try:
                subprocess.run(command, env=settings, timeout=240, stdout=subprocess.DEVNULL)
            except (OSError, subprocess.TimeoutExpired) as error:
                print(error, file=sys.stderr)
    if not _works():
        sys.exit("No browser starts. Install Chromium or Chrome, or set THN_BROWSER to one.")


if __name__ == "__main__":
    main()
