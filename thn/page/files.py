"""Files that the user opens or drops: trees in any encoding, or a saved result."""

from __future__ import annotations

from base64 import b64decode
from typing import Any

from thn.errors import InputError
from thn.formats.encoding import decode
from thn.formats.newick_writer import quote
from thn.page import textbox, views
from thn.page.shown import recall


def open_files(files: list[dict[str, str]]) -> dict[str, Any]:
    """Turn files, each a `name` and base64 `data`, into the text for the box."""
    texts = []
    notes: list[str] = []
    for file in files:
        text, remarks = decode(b64decode(file["data"]), file["name"])
        if text.lstrip().startswith("{") and not text.lstrip().startswith("{\\rtf"):
            if len(files) > 1:
                raise InputError(f"{file['name']} is a saved result: open it by itself.")
            return _open_result(file["name"], text)
        if not text.strip():
            raise InputError(f"{file['name']} is empty.")
        texts.append((file["name"], text))
        notes.extend(remarks)
    return {"trees": textbox.join(texts), "options": None, "notes": notes, "answer": None}


def _open_result(name: str, text: str) -> dict[str, Any]:
    """Show the stored network, with the input and options that would solve it again."""
    try:
        shown = recall(text)
    except InputError as error:
        raise InputError(str(error), source=name) from None
    result = shown.result
    trees = "".join([f"{tree}\n" for tree in result.trees])
    if list(result.tree_names) != [f"Tree {n}" for n in range(1, len(result.trees) + 1)]:
        named = zip(result.tree_names, result.trees, strict=True)
        lines = [f"  TREE {quote(title)} = {tree}\n" for title, tree in named]
        trees = f"#NEXUS\nBEGIN TREES;\n{''.join(lines)}END;\n"
    options = {
        "objective": "front" if shown.front else result.objective,
        "max_temporal_distance": None if shown.front else result.max_temporal_distance,
        "method": result.method,
        "all_taxa": not shown.instance.is_complete,
    }
    return {"trees": trees, "options": options, "notes": [], "answer": views.answer(shown)}
