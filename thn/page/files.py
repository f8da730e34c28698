"""Files that the user opens or drops: trees in any encoding, or a saved result."""

from __future__ import annotations

from base64 import b64decode
from typing import Any

from thn.errors import InputError
from thn.formats import decode
from thn.page import textbox, views


def open_files(files: list[dict[str, str]]) -> dict[str, Any]:
    """Turn files, each a `name` and base64 `data`, into the text for the box."""
    texts = []
    notes: list[str] = []
    for file in files:
        text, remarks = decode(b64decode(file["data"]), file["name"])
        if text.lstrip().startswith("{"):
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
    raise NotImplementedError
