"""Recognise what people give in place of trees, to say so."""

from __future__ import annotations

import re

from thn.formats.scanner import Scanner

NEEDS_TREES = "Infer a tree for each gene first, with a program such as IQ-TREE or RAxML."
_EXPORT = "Save the trees as plain Newick or NEXUS."

_KINDS = {
    r">[^\r\n]*[\r\n]+[A-Za-z?*. -]+(?:[\r\n]|$)": f"a FASTA alignment, not trees. {NEEDS_TREES}",
    r"\d+[ \t]+\d+[ \t]*[\r\n]+\s*[^(\[\s][^(\r\n]*(?:[\r\n]|$)": (
        f"a PHYLIP alignment, not trees. {NEEDS_TREES}"
    ),
    r"CLUSTAL|# STOCKHOLM": f"an alignment, not trees. {NEEDS_TREES}",
    r"<[?!A-Za-z]": f"XML or HTML, which thn does not read. {_EXPORT}",
    r"\{\\rtf": f"rich text. {_EXPORT}",
    r'\{\s*"': f"JSON, not trees. {_EXPORT}",
}


def refuse_other_formats(scanner: Scanner) -> None:
    """Raise if the text starts as an alignment or another known format does."""
    text = scanner.text.lstrip()
    for pattern, kind in _KINDS.items():
        if re.match(pattern, text):
            raise scanner.error(f"this is {kind}", len(scanner.text) - len(text))
