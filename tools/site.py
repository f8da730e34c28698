"""Write the static site to dist/.

Everything but the two pages and the service worker goes in a folder named by its content, so no
cache can ever mix the files of two releases.
"""

from __future__ import annotations

import json
import shutil
from hashlib import sha256
from pathlib import Path

from thn.page import solve_now
from tools import wheels
from tools.environment import ROOT, node
from tools.licences import licence_page

DIST = ROOT / "dist"
_MODULES = ROOT / "node_modules"
_PYODIDE_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm")
_PYSCRIPT_FILES = (
    "core.js",
    "core-*.js",
    "deprecations-manager-*.js",
    "error-*.js",
    "py-*.js",
    "donkey-*.js",
)
_PLACEHOLDER = "<!-- The build adds the examples here. -->"


def build() -> None:
    """Replace dist/ with this checkout's site."""
    shutil.rmtree(DIST, ignore_errors=True)
    lock = json.loads((_MODULES / "pyodide" / "pyodide-lock.json").read_text("utf-8"))
    third_party = wheels.third_party(lock["info"]["python"])
    web = DIST / "web"
    unserved = shutil.ignore_patterns("*.json", "sw.js", "types.js", "__pycache__")
    shutil.copytree(ROOT / "web", web, ignore=unserved)
    thn = wheels.build_thn(web)
    vendor = _vendor(lock, third_party, thn)
    _write(web / "release.json", _release(vendor, third_party["treeswift"].name, thn))
    web = web.rename(f"{web}-{_digest(web)}")
    _write(DIST / "index.html", _index(web))
    _write(DIST / "licences.html", licence_page(third_party, f"{web.name}/icon.svg"))
    release = {"id": _digest(DIST), "files": _files(DIST)}
    worker = (ROOT / "web" / "offline" / "sw.js").read_text("utf-8")
    _write(DIST / "sw.js", f"self.RELEASE = {json.dumps(release)};\n{worker}")
    size = sum((DIST / name).stat().st_size for name in _files(DIST))
    print(f"Built dist/ ({size / 1e6:.1f} MB)")


def _vendor(
    lock: dict[str, dict[str, dict[str, str]]], third_party: dict[str, Path], thn: Path
) -> Path:
    folder = DIST / "vendor"
    folder.mkdir(parents=True)
    core = _MODULES / "@pyscript" / "core" / "dist"
    scripts = [file for pattern in _PYSCRIPT_FILES for file in core.glob(pattern)]
    runtime = [_MODULES / "pyodide" / name for name in _PYODIDE_FILES]
    for file in (*scripts, *runtime, *third_party.values()):
        shutil.copyfile(file, folder / file.name)
    node("tools/precompile.mjs", folder / "python_stdlib.zip", thn, *third_party.values())
    # Pyodide's npm package lacks micropip, and its lock file has the hash of another build.
    micropip = third_party["micropip"]
    entry = {"file_name": micropip.name, "sha256": sha256(micropip.read_bytes()).hexdigest()}
    packages = {"micropip": lock["packages"]["micropip"] | entry}
    _write(folder / "pyodide-lock.json", json.dumps({**lock, "packages": packages}))
    return folder.rename(f"{folder}-{_digest(folder)}")


def _release(vendor: Path, treeswift: str, thn: Path) -> str:
    """Tell the page what to load, and how large each file is."""
    folder = thn.parent
    there = f"../{vendor.name}/"
    sizes = {there + name: (vendor / name).stat().st_size for name in _files(vendor)}
    release = {
        "pyscript": f"{there}core.js",
        "pyodide": f"{there}pyodide.mjs",
        "wheels": [there + treeswift, thn.name],
        "sizes": sizes | {name: (folder / name).stat().st_size for name in (thn.name, "worker.py")},
    }
    return json.dumps(release)


def _index(web: Path) -> str:
    examples = json.loads((ROOT / "web" / "examples.json").read_text("utf-8"))
    data = {"examples": examples, "answer": solve_now(examples[0]["trees"], examples[0]["options"])}
    inert = json.dumps(data).replace("<", "\\u003c")
    scripts = [name for name in _files(web) if name.endswith(".js")]
    added = [f'<link rel="modulepreload" href="{web.name}/{name}">' for name in scripts]
    added.append(f'<script id="examples" type="application/json">{inert}</script>')
    page = (ROOT / "index.html").read_text("utf-8").replace('"web/', f'"{web.name}/')
    return page.replace(_PLACEHOLDER, "\n    ".join(added))


def _files(folder: Path) -> list[str]:
    return sorted(
        file.relative_to(folder).as_posix() for file in folder.rglob("*") if file.is_file()
    )


def _digest(folder: Path) -> str:
    digest = sha256()
    for name in _files(folder):
        digest.update(name.encode() + (folder / name).read_bytes())
    return digest.hexdigest()[:10]


def _write(path: Path, text: str) -> None:
    path.write_text(text, "utf-8", newline="\n")


if __name__ == "__main__":
    build()
