"""The page's one text box, which may hold several files, and the place of an error in it.

Files of different formats cannot simply be run together, so each stands under a line
`# file: NAME` and is read by itself.
"""

from __future__ import annotations

import io
import re
from collections import Counter
from typing import Any

import treeswift

from thn.errors import InputError, ThnError, UnrootedError
from thn.formats import read_trees
from thn.formats.scanner import LINE_END

_HEADING = re.compile(r"^# file: (.+)\n?", re.MULTILINE)


class _Part(io.StringIO):
    """One file in the box: an open file to the reader, whose messages then name it."""

    def __init__(self, text: str, name: str, start: int) -> None:
        super().__init__(text)
        self.name = name
        self.start = start


def join(files: list[tuple[str, str]]) -> str:
    r"""Put files, as names and texts, into one text that `read` takes apart again.

    >>> join([("a.nwk", "(A,B);"), ("b.nwk", "(B,A);\n")])
    '# file: a.nwk\n(A,B);\n# file: b.nwk\n(B,A);\n'
    """
    if len(files) == 1:
        return files[0][1]
    return "".join(f"# file: {' '.join(name.split())}\n{text.rstrip()}\n" for name, text in files)


def read(text: str) -> list[treeswift.Tree]:
    """Read every tree in the box."""
    return read_trees(*parts) if (parts := _parts(text)) else read_trees(text)


def survey(trees: str) -> dict[str, Any]:
    """List the trees and taxa, for the user to choose among."""
    found = read(trees)
    taxa = {leaf.label for tree in found for leaf in tree.traverse_leaves()}
    names = [getattr(tree, "name", None) for tree in found]
    return {"taxa": sorted(taxa, key=str.casefold), "names": names}


def describe(error: ThnError, text: str | None) -> dict[str, Any]:
    """Give an error's message, the text to select, and the taxa if a root must be chosen."""
    return {
        "message": str(error),
        "selection": _selection(error, text) if text and isinstance(error, InputError) else None,
        "taxa": error.taxa if isinstance(error, UnrootedError) else None,
    }


def _parts(text: str) -> list[_Part]:
    headings = list(_HEADING.finditer(text))
    if not headings:
        return []
    ends = [heading.start() for heading in headings] + [len(text)]
    parts = [_Part(text[: ends[0]], "the text box", 0)] if "(" in text[: ends[0]] else []
    seen: Counter[str] = Counter()
    for heading, end in zip(headings, ends[1:], strict=True):
        name = heading[1]
        seen[name] += 1
        unique = name if seen[name] == 1 else f"{name} ({seen[name]})"
        parts.append(_Part(text[heading.end() : end], unique, heading.end()))
    return parts


def _selection(error: InputError, text: str) -> tuple[int, int] | None:
    """Find the offending text, in the UTF-16 units that a browser counts."""
    if error.line is None:
        return None
    start = next((part.start for part in _parts(text) if part.name == error.source), 0)
    start += text.startswith("\ufeff", start)
    for _ in range(error.line - 1):
        end = LINE_END.search(text, start)
        start = end.end() if end else len(text)
    start += (error.column or 1) - 1
    return _units(text[:start]), _units(text[: start + (error.length or 1)])


def _units(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2
