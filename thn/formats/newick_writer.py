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
    """Chain the leaves, and count the brackets that open before each and close after it."""
    size = len(labels)
    first, last = list(range(size)), list(range(size))  # leaves, for each node
    opened, closed, following = [0] * size, [0] * size, [-1] * size
    for children in tree:
        start, end = first[children[0]], last[children[0]]
        for child in children[1:]:
            following[end], end = first[child], last[child]
        opened[start] += 1
        closed[end] += 1
        first.append(start)
        last.append(end)
    parts, leaf = [], first[-1]
    while leaf >= 0:
        parts.append("(" * opened[leaf] + labels[leaf] + ")" * closed[leaf])
        leaf = following[leaf]
    return ",".join(parts) + ";"
