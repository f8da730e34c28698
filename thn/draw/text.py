"""A user's text in a drawing: escaping it, measuring it and wrapping it."""

from __future__ import annotations

import re
import unicodedata

from thn.words import visible

FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif"

# Advance widths of the printable ASCII characters in these fonts, which share their metrics.
_ASCII_WIDTHS = (
    "278 278 355 556 556 889 667 222 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 "
    "556 556 556 278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 "
    "722 778 667 778 722 667 611 722 667 944 667 667 611 278 278 278 469 556 333 556 556 500 556 "
    "556 278 556 556 222 222 500 222 833 556 556 556 556 333 500 278 556 500 722 500 500 500 334 "
    "260 334 584"
)
_EMS = {chr(32 + i): int(width) / 1000 for i, width in enumerate(_ASCII_WIDTHS.split())}
_FALLBACK_ALLOWANCE = 1.18  # a system without these fonts may use DejaVu Sans, which is wider


def escape(text: str) -> str:
    """Make text safe as the content of an XML element or of a double-quoted attribute."""
    shown = visible(text).replace("&", "&amp;")
    return shown.replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")


def text_width(text: str, size: float) -> float:
    """Estimate the width generously, as the reader's fonts are not known."""
    ems = sum([_EMS.get(character) or _other_ems(character) for character in visible(text)])
    return ems * size * _FALLBACK_ALLOWANCE


def _other_ems(character: str) -> float:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0.0
    base = unicodedata.normalize("NFD", character)[0]
    if base in _EMS:
        return _EMS[base]
    if character < "\u0700":  # Latin, Greek, Cyrillic, Armenian, Hebrew and Arabic
        return 0.9 if character.isupper() else 0.7
    return 1.1


def wrap(text: str, size: float, width: float) -> list[str]:
    """Break text into lines of at most `width`: at spaces, and inside a word only if need be.

    >>> wrap("No temporal network exists", 10, 110)
    ['No temporal network', 'exists']
    """
    lines: list[str] = []
    line, used = "", 0.0
    for word in re.findall(r" *[^ ]+", text):
        for piece in [word] if text_width(word, size) <= width else word:
            if line and used + text_width(piece, size) > width:
                lines.append(line)
                line, used, piece = "", 0.0, piece.lstrip(" ")
            line += piece
            used += text_width(piece, size)
    return [*lines, line]
