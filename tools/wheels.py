"""The wheels that the page installs."""

from __future__ import annotations

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

from tools.environment import ROOT, once, pins, pip

_NOT_FOR_BROWSERS = "thn/batch/"


def third_party(python_version: str) -> dict[str, Path]:
    """Download the pinned wheels once, and list them by name."""
    folder = ROOT / ".cache" / "wheels"

    def download() -> None:
        shutil.rmtree(folder, ignore_errors=True)
        only = ["--no-deps", "--only-binary", ":all:", "--python-version", python_version]
        pip("download", *only, "--dest", folder, *pins("site"))

    once(folder / "pins", " ".join([python_version, *pins("site")]), download)
    return {wheel.name.split("-")[0]: wheel for wheel in folder.glob("*.whl")}


def build_thn(folder: Path) -> Path:
    """Build thn's wheel, and put it in the folder without the batch command."""
    with TemporaryDirectory() as temporary:
        pip("wheel", "--no-deps", "--wheel-dir", temporary, ROOT)
        (whole,) = Path(temporary).glob("*.whl")
        with ZipFile(whole) as source, ZipFile(folder / whole.name, "w", ZIP_DEFLATED) as target:
            for entry in source.infolist():
                content = source.read(entry)
                if entry.filename.endswith("/RECORD"):
                    lines = content.decode().splitlines(keepends=True)
                    kept = [line for line in lines if not line.startswith(_NOT_FOR_BROWSERS)]
                    content = "".join(kept).encode()
                if not entry.filename.startswith(_NOT_FOR_BROWSERS):
                    target.writestr(entry, content)
    return folder / whole.name
