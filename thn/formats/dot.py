"""The network in Graphviz's DOT language."""

from __future__ import annotations

from collections.abc import Sequence

from thn.draw import palette
from thn.network.model import Network
from thn.words import visible


def write_dot(network: Network, tree_names: Sequence[str]) -> str:
    """Write a digraph that `dot` lays out from left to right, with one rank for each time."""
    lines = [
        "digraph network {",
        "  graph [rankdir=LR, nodesep=0.15, ranksep=0.35];",
        f'  node [shape=point, width=0.05, color="{palette.INK}", fontname="Helvetica"];',
        f'  edge [arrowhead=none, arrowsize=0.7, color="{palette.INK}"];',
    ]
    ranks: dict[int, list[str]] = {}
    for node in network.nodes:
        look = ""
        if node.label is not None:
            look = f", shape=plaintext, height=0.25, label={_string(node.label)}"
        elif len(network.parents[node.id]) > 1:
            look = f', width=0.12, color="{palette.HYBRID}"'
        lines.append(f"  n{node.id} [time={node.time}{look}];")
        ranks.setdefault(node.time, []).append(f"n{node.id};")
    for edge in network.edges:
        if edge.trees is None:
            span = network.nodes[edge.target].time - network.nodes[edge.source].time
            look = f"minlen={span}"
        else:
            names = [tree_names[tree] for tree in edge.trees]
            look = f"constraint=false, arrowhead=normal, tooltip={_string(', '.join(names))}, "
            if network.is_non_temporal(edge):
                look += f'style=dashed, color="{palette.NON_TEMPORAL}"'
            else:
                look += f'color="{palette.HYBRID}"'
        lines.append(f"  n{edge.source} -> n{edge.target} [{look}];")
    lines += [f"  {{ rank=same; {' '.join(ranks[time])} }}" for time in sorted(ranks)]
    return "\n".join([*lines, "}"]) + "\n"


def _string(text: str) -> str:
    """Quote a label. Graphviz expands both backslash escapes and HTML entities in one."""
    escaped = visible(text).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return f'"{escaped}"'
