"""A result as the page shows it: words, drawings, and what each hybrid inherits."""

from __future__ import annotations

from typing import Any

from thn.draw.network import draw_network
from thn.draw.order import Lineages
from thn.draw.tree import draw_tree
from thn.instance import FlatTree
from thn.network.model import Network
from thn.page.shown import Shown
from thn.result import Result
from thn.words import counted, listed

_MOST_TREES, _MOST_LEAVES = 8, 1500  # on one page of input trees


def answer(shown: Shown) -> dict[str, Any]:
    """Everything that the page needs to show a result."""
    result, network = shown.result, shown.result.network
    points = [
        {
            "distance": point.temporal_distance,
            "reticulations": point.reticulations,
            "proven": point.status == "optimal",
        }
        for point in (shown.front.points if shown.front else ())
    ]
    return {
        "saved": shown.saved,
        "summary": result.summary,
        "meaning": _meaning(result),
        "distance": result.temporal_distance,
        "reticulations": result.reticulations,
        "obstruction": result.obstruction and result.obstruction.explanation,
        "notes": result.notes,
        "svg": network and draw_network(network, result.tree_names, layout=shown.layout),
        "hybrids": _hybrids(network, result.tree_names) if network else {},
        "trees": tree_page(shown, 0),
        "front": shown.front and {"points": points, "complete": shown.front.complete},
    }


def tree_page(shown: Shown, start: int) -> dict[str, Any]:
    """Draw a page of input trees, each with the arcs of the network that it does not use."""
    result = shown.result
    size = max(1, min(_MOST_TREES, _MOST_LEAVES // len(shown.taxa)))
    items = []
    for number in range(start, min(start + size, len(result.trees))):
        tree, name = shown.tree(number), result.tree_names[number]
        unused = _unused_arcs(result.network, number, tree, len(shown.taxa))
        items.append(
            {"name": name, "svg": draw_tree(tree, shown.taxa, shown.rank, name), "unused": unused}
        )
    return {"start": start, "size": size, "total": len(result.trees), "items": items}


def export(shown: Shown, form: str) -> dict[str, Any]:
    """Write the network as `svg`, `enewick` or `two-parents`."""
    result = shown.result
    if form == "svg":
        return {
            "text": draw_network(shown.network, result.tree_names, result.summary, shown.layout)
        }
    return {"text": result.to_enewick(two_parents=form == "two-parents") + "\n"}


def _meaning(result: Result) -> str:
    if result.network is None:
        return "Choose the objective “Most temporal”, with no largest distance, to get a network."
    trees = counted(len(result.trees), "tree")
    if not result.reticulations:
        return f"One tree explains the {trees}: no hybrid is needed."
    if result.status == "optimal":
        return f"This network explains the {trees}. None is better, but others may be equally good."
    return f"This network explains the {trees}. Others may be equally good, or better."


def _unused_arcs(network: Network | None, number: int, tree: FlatTree, size: int) -> list[int]:
    if network is None:
        return []
    into: dict[int, int] = {}
    for index, edge in enumerate(network.edges):
        if edge.trees is None or number in edge.trees:
            into[edge.target] = index
    used = set()
    for node in [child for children in tree for child in children if child < size]:
        while node in into:
            used.add(into[node])
            node = network.edges[into.pop(node)].source
    return [index for index in range(len(network.edges)) if index not in used]


def _hybrids(network: Network, names: tuple[str, ...]) -> dict[int, dict[str, Any]]:
    """For each hybrid, its lineage and those of its parents, named by the taxa they lead to."""
    lineages = Lineages(network)
    some: dict[int, list[str]] = {}
    count: dict[int, int] = {}
    for node in reversed(lineages.by_time):
        below, label = lineages.tree_children[node], network.nodes[node].label
        some[node] = [label] if label else [name for child in below for name in some[child]][:3]
        count[node] = sum([count[child] for child in below]) or 1

    def lineage(node: int) -> str:
        return listed(
            some[node] if count[node] < 4 else [*some[node][:2], f"{count[node] - 2} more"]
        )

    hybrids: dict[int, dict[str, Any]] = {}
    for index, edge in enumerate(network.edges):
        if edge.trees is not None:
            title = f"Hybrid leading to {lineage(edge.target)}"
            late = ", at another time" if network.is_non_temporal(edge) else ""
            hybrids.setdefault(edge.target, {"title": title, "parents": []})["parents"].append(
                {
                    "arc": index,
                    "trees": listed([names[tree] for tree in edge.trees]),
                    "source": f"from the lineage of {lineage(edge.source)}{late}",
                }
            )
    return hybrids
