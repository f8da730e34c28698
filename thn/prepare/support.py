"""Find each branch's support, wherever the program that made the tree put it."""

from __future__ import annotations

import re
from collections.abc import Sequence

import treeswift

_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_LABEL = re.compile(rf"(?:[^/]*/)*\s*({_NUMBER})%?\s*")
_BRACKETED = re.compile(rf"\[\s*({_NUMBER})\s*\]")
_KEYED = re.compile(
    rf"""\b(posterior|prob|support|bootstrap|pp1|B|label)['"]?\s*[=:]\s*['"]?({_NUMBER})"""
)


def read_supports(nodes: Sequence[treeswift.Node]) -> tuple[list[float | None], set[str]]:
    """Give each node's support, or None, and say in words where the values stood."""
    values: list[float | None] = [None] * len(nodes)
    places: set[str] = set()
    for index, node in enumerate(nodes):
        if index and node.children and (found := _support(node)):
            values[index] = found[0]
            places.add(found[1])
    return values, places


def _support(node: treeswift.Node) -> tuple[float, str] | None:
    if isinstance(value := getattr(node, "support", None), int | float):
        return value, "the number after the branch length"
    label = "" if node.label is None else str(node.label)
    if match := _LABEL.fullmatch(label):
        pair = "the last number of labels such as 95/100"
        return float(match[1]), pair if "/" in label else "the node labels"
    kept = (getattr(node, name, None) for name in ("node_params", "edge_params"))
    comments = getattr(node, "comment", "") + "".join([f"[{text}]" for text in kept if text])
    if match := _KEYED.search(comments + label):
        return float(match[2]), f"“{match[1]}” in the comments"
    if match := _BRACKETED.search(comments):
        return float(match[1]), "the number in square brackets"
    return None


def scale_of(values: Sequence[float | None]) -> int | None:
    """Whether a tree's supports run to 1 or to 100. None if it has none."""
    largest = max([value for value in values if value is not None], default=None)
    return None if largest is None else 100 if largest > 1 else 1
