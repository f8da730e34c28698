"""Write Newick that reads back with every label as it was."""

from __future__ import annotations

import re
from collections.abc import Sequence

from thn.instance import FlatTree

_PLAIN = re.compile(r"""[^\s(),:;\[\]'"#={}\\\x00-\x1f\ufeff]+""")


def quote(label: str) -> str:
    """Quote a label if any common reader would need that.

    >>> print(quote("Zea_mays"), quote("it's"), quote("#H1"))
    Zea_mays 'it''s' '#H1'
    """
    return label if _PLAIN.fullmatch(label) else "'" + label.replace("'", "''") + "'"


def write_trees(trees: Sequence[FlatTree], taxa: Sequence[str]) -> tuple[str, ...]:
    """Write each tree's shape, with no lengths."""
    labels = [quote(taxon) for taxon in taxa]
    written = {tree: _write(tree, labels) for tree in set(trees)}
    return tuple([written[tree] for tree in trees])


def _write(tree: FlatTree, labels: list[str]) -> str:
    size = len(labels)
    parts: list[str] = []
    pending: list[int | str] = [";", size + len(tree) - 1]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            parts.append(item)
        elif item < size:
            parts.append(labels[item])
        else:
            pending.append(")")
            for child in reversed(tree[item - size]):
                pending += (child, ",")
            pending[-1] = "("
    return "".join(parts)
