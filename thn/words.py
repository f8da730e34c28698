"""Small pieces of the sentences that thn writes."""

from __future__ import annotations

import re
from collections.abc import Sequence

# Characters that XML forbids or that break a line, and those that reverse the text after them.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def counted(number: int, noun: str, plural: str = "") -> str:
    """Put a number before its noun.

    >>> counted(1, "taxon", "taxa"), counted(1200, "arc")
    ('1 taxon', '1,200 arcs')
    """
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Sequence[str], most: int = 12) -> str:
    """Join names as a sentence does, and count those past `most`.

    >>> listed("ABC"), listed("ABCDE", 2)
    ('A, B and C', 'A, B and 3 more')
    """
    shown = [visible(item) for item in items[: most + 1]]
    if len(items) > most + 1:
        shown[-1] = f"{len(items) - most:,} more"
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def quoted(text: str) -> str:
    """Cite a user's text in a message, cut short if it is long."""
    return f"“{visible(text if len(text) <= 60 else text[:57] + '…')}”"


def visible(text: str) -> str:
    r"""Replace each character that cannot be printed by its symbol, or else by its number.

    >>> visible("a\tb\ufffe")
    'a␉b<U+FFFE>'
    """
    return _UNPRINTABLE.sub(_symbol, text)


def _symbol(match: re.Match[str]) -> str:
    code = ord(match[0])
    return chr(0x2400 + code) if code < 32 else f"<U+{code:04X}>"
