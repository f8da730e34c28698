"""A user's text in a drawing: making it visible, escaping it, measuring it and wrapping it."""

from __future__ import annotations

import re
import unicodedata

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

# Characters that XML forbids or that break a line, and those that reverse the text after them.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def visible(text: str) -> str:
    r"""Replace each character that cannot be printed by its symbol, or else by its number.

    >>> visible("a\tb\ufffe")
    'a␉b<U+FFFE>'
    """
    return _UNPRINTABLE.sub(_symbol, text)


def _symbol(match: re.Match[str]) -> str:
    code = ord(match[0])
    return chr(0x2400 + code) if code < 32 else f"<U+{code:04X}>"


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


def counted(number: int, noun: str, plural: str = "") -> str:
    """Put a number before its noun.

    >>> counted(1, "taxon", "taxa"), counted(1200, "arc")
    ('1 taxon', '1,200 arcs')
    """
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
