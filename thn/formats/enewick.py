"""Extended Newick, in the form that most programs read.

A hybrid is tagged `#H1`, `#H2`, ... in order of appearance. Its subtree stands at the first
occurrence and the bare tag at the others. A leaf is never tagged: a hybrid has one child.
"""

from __future__ import annotations

from thn.formats.newick_writer import quote
from thn.network.model import Network


def write_enewick(network: Network, *, two_parents: bool = False) -> str:
    """Write the network. With `two_parents`, a hybrid of k parents becomes k - 1 in a row."""
    children = _two_parent_children(network) if two_parents else network.children
    tags: dict[int, str] = {}
    parts: list[str] = []
    pending: list[int | str] = [";", network.root]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            parts.append(item)
        elif item in tags:
            parts.append(tags[item])
        elif not children[item]:
            parts.append(quote(network.nodes[item].label or ""))
        else:
            if len(children[item]) == 1:
                tags[item] = f"#H{len(tags) + 1}"
            parts.append("(")
            pending.append(")" + tags.get(item, ""))
            for child in reversed(children[item]):
                pending += (child, ",")
            pending.pop()
    return "".join(parts)


def _two_parent_children(network: Network) -> list[list[int]]:
    """Merge each hybrid's parents two at a time, earliest first, through added hybrids."""
    children = [list(below) for below in network.children]
    for hybrid, parents in enumerate(network.parents):
        if len(parents) <= 2:
            continue
        merged, *others = sorted(parents, key=lambda parent: network.nodes[parent].time)
        for parent in others[:-1]:
            added = len(children)
            children.append([hybrid])
            for source in (merged, parent):
                children[source][children[source].index(hybrid)] = added
            merged = added
    return children
