"""The site's page of third-party licences, with texts taken from the packages themselves."""

from __future__ import annotations

import json
from html import escape
from pathlib import Path
from zipfile import ZipFile

from tools.environment import ROOT

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>thn: licences</title>
<link rel="icon" href="{icon}">
<style>
body {{ max-width: 50rem; margin: 2rem auto; padding: 0 1rem; font-family: system-ui, sans-serif }}
pre {{ white-space: pre-wrap }} summary {{ padding: 0.3rem 0 }}
</style>
<main>
<h1>Licences</h1>
<p><a href="./">Back to thn</a></p>
<p>This site includes the software below. treeswift is under the GNU General Public License,
version 3 or later. The wheels of treeswift and thn that the site serves are their source code.</p>
<p>Pyodide includes CPython, under the <a href="https://docs.python.org/3/license.html">Python
Software Foundation License</a>. Pyodide's own source is at
<a href="https://github.com/pyodide/pyodide">github.com/pyodide/pyodide</a>.</p>
{entries}
</main>
</html>
"""


def licence_page(wheels: dict[str, Path], icon: str) -> str:
    """List each wheel, Pyodide, and PyScript with the packages that it is built from."""
    texts = {" ".join(path.name.split("-")[:2]): _in_wheel(path) for path in wheels.values()}
    lock = json.loads((ROOT / "package-lock.json").read_text("utf-8"))
    for place, package in lock["packages"].items():
        if place and not package.get("dev"):
            files = sorted((ROOT / place).glob("[Ll][Ii][Cc][Ee][Nn]*"))
            text = "\n\n".join(file.read_text("utf-8") for file in files)
            if not text and package.get("license") == "MPL-2.0":  # the same text for every package
                text = _in_wheel(wheels["micropip"], "dist-info")
            name = f"{place.split('node_modules/')[-1]} {package['version']}"
            texts[name] = f"Licence: {package.get('license', 'as below')}\n\n{text}"
    entries = [
        f"<details><summary>{escape(name)}</summary><pre>{escape(text)}</pre></details>"
        for name, text in sorted(texts.items(), key=lambda item: item[0].lstrip("@"))
    ]
    return _PAGE.format(icon=icon, entries="\n".join(entries))


def _in_wheel(path: Path, within: str = "") -> str:
    with ZipFile(path) as wheel:
        names = [name for name in wheel.namelist() if "/LICENSE" in name and within in name]
        return "\n\n".join(wheel.read(name).decode() for name in names)
