"""Text and files in, results out."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import IO

import treeswift

from thn.errors import InputError
from thn.formats.encoding import decode
from thn.formats.newick import read_newick
from thn.formats.nexus import read_nexus
from thn.formats.other import refuse_other_formats
from thn.formats.scanner import Scanner
from thn.limits import MAX_BYTES, MAX_TREES

Source = str | bytes | os.PathLike[str] | IO[str] | IO[bytes]

_NEXUS = re.compile(r"^[ \t\ufeff]*(#nexus\b|begin\s+(trees|taxa)\s*;)", re.I | re.M)
_NEWICK = re.compile(r"^[ \t]*(\[&.\] *)?\(|\)[^(),;\n]{0,200};", re.M)
_TREE_END = re.compile(r"\)[^(),;]{0,200};")


def read_trees(*sources: Source) -> list[treeswift.Tree]:
    """Read Newick or NEXUS from each source: text, bytes, a `pathlib.Path` or an open file.

    A string is always text, never the name of a file. Each tree has a `name`, or None.

    >>> [tree.num_nodes(internal=False) for tree in read_trees("((A,B),C); (A,(B,C));")]
    [3, 3]
    """
    trees: list[treeswift.Tree] = []
    room = MAX_BYTES
    for source in sources:
        content, name = load(source, room)
        room -= len(content)
        if room < 0:
            limit = f"{MAX_BYTES // 1_000_000} MB"
            raise InputError(f"the input is larger than {limit}, which is the limit.", source=name)
        text, remarks = decode(content, name) if isinstance(content, bytes) else (content, [])
        if len(trees) + len(_TREE_END.findall(text)) > MAX_TREES:
            cause = f"there are more than {MAX_TREES:,} trees, which is the limit."
            raise InputError(cause, source=name)
        found = _read_text(text.removeprefix("\ufeff"), name, remarks)
        if name and len(sources) > 1 and len(found) == 1 and not found[0].name:
            found[0].name = Path(name).name
        trees += found
    return trees


def load(source: Source, room: int) -> tuple[str | bytes, str | None]:
    """A source's content and name. Of a file, at most one byte more than `room` is read."""
    if isinstance(source, str | bytes):
        return source, None
    if not isinstance(source, os.PathLike) and not hasattr(source, "read"):
        kind = type(source).__name__
        raise InputError(f"Trees come from text, bytes, a path or an open file, not from {kind}.")
    given = source if isinstance(source, os.PathLike) else getattr(source, "name", None)
    name = None if given is None else str(given)
    try:
        if isinstance(source, os.PathLike):
            with Path(source).open("rb") as file:
                return file.read(room + 1), name
        return source.read(room + 1), name
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot be read ({reason}).", source=name or "The file") from None


def _read_text(text: str, name: str | None, remarks: list[str]) -> list[treeswift.Tree]:
    scanner = Scanner(text, name)
    nexus = _NEXUS.search(text)
    if nexus and not _NEWICK.search(text, 0, nexus.start()):
        trees = read_nexus(scanner, nexus.start())
    else:
        refuse_other_formats(scanner)
        trees = read_newick(scanner)
    notes = (*remarks, *scanner.notes.values())
    for tree in trees:
        tree.notes = notes
    return trees
