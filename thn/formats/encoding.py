"""Bytes to text: UTF-8, UTF-16, UTF-32 or Windows-1252."""

from __future__ import annotations

import codecs
import re

from thn.errors import InputError

_MARKS = {
    codecs.BOM_UTF8: "UTF-8",
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}
_BINARY_KINDS = {
    b"\x1f\x8b": "a gzip file; unpack it first",
    b"PK\x03\x04": "a zip archive or an office document; unpack it, or save it as plain text",
    b"%PDF": "a PDF, not text",
    b"\x89PNG": "a picture, not text",
    b"\xff\xd8\xff": "a picture, not text",
}
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")


def decode(data: bytes, name: str | None) -> tuple[str, list[str]]:
    """Return the text, and a remark if its encoding had to be guessed."""
    for start, kind in _BINARY_KINDS.items():
        if data.startswith(start):
            raise InputError(f"this is a binary file: {kind}.", source=name)
    marked = next((kind for mark, kind in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(data) or "UTF-8"
    try:
        text, guessed = data.decode(encoding), False
    except UnicodeDecodeError as error:
        if marked:
            cause = f"it starts as {marked} text, but byte {error.start + 1} is not valid there."
            raise InputError(cause, source=name) from None
        text, guessed = data.decode("cp1252", "replace"), True
    if "\x00" in text or (guessed and ("\ufffd" in text or _CONTROL.search(text))):
        cause = "this is a binary file, or text in an unknown encoding. Save it as UTF-8 text."
        raise InputError(cause, source=name)
    remark = f"{name or 'The input'} is not UTF-8, and was read as Windows-1252."
    return text.removeprefix("\ufeff"), [remark] if guessed else []


def _unmarked_utf16(data: bytes) -> str | None:
    """Trees are mostly ASCII, so in UTF-16 most of the high bytes are zero."""
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) * 8 <= len(head) or min(even, odd) * 4 > max(even, odd):
        return None
    return "UTF-16-LE" if odd > even else "UTF-16-BE"
