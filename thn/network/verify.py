"""Check a network against the definitions and the trees. It knows nothing of sequences."""

from __future__ import annotations

from thn.errors import ThnError
from thn.fingerprints import cluster_prints, leaf_prints
from thn.instance import FlatTree, Instance
from thn.network.model import Network


class VerificationError(ThnError):
    """thn built a network that breaks a definition. This is a bug in thn, never bad input."""


def verify(network: Network, instance: Instance) -> None:
    """Raise unless this is a well-timed tree-child network that displays every tree."""
    fault = shape_fault(network)
    _require(fault is None, str(fault))
    leaves = [(node.id, node.label) for node in network.nodes if node.label is not None]
    _require(leaves == list(enumerate(instance.taxa)), "its leaves are not the taxa")
    arcs = [(node, child) for node in _bottom_up(network) for child in network.children[node]]
    hybrids = {node for node, above in enumerate(network.parents) if len(above) > 1}
    chosen: list[dict[int, int]] = [{} for _ in instance.trees]
    for edge in network.edges:
        for number in edge.trees or ():
            _require(edge.target not in chosen[number], f"tree {number + 1} uses two parents")
            chosen[number][edge.target] = edge.source
    checked: set[tuple[FlatTree, tuple[int, ...]]] = set()
    for number, (tree, parent_of) in enumerate(zip(instance.trees, chosen, strict=True)):
        _require(parent_of.keys() == hybrids, f"tree {number + 1} skips a hybrid")
        case = tree, tuple(parent_of[node] for node in hybrids)
        if case not in checked:
            checked.add(case)
            shown = _displays(arcs, parent_of, tree, len(instance.taxa))
            _require(shown, f"it does not display tree {number + 1}")


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise VerificationError(f"thn built a faulty network: {fault}. Please report this bug.")


def shape_fault(network: Network) -> str | None:
    """Say what keeps this from being a well-timed tree-child network, if anything does."""
    nodes, parents = network.nodes, network.parents
    if len(_bottom_up(network)) != len(nodes):
        return "there is a cycle"
    if parents.count([]) != 1:
        return "there is not exactly one root"
    for node, above, below in zip(nodes, parents, network.children, strict=True):
        is_hybrid = len(above) > 1
        if len(set(below)) != len(below) or (len(below) == 1) != is_hybrid:
            return f"node {node.id} has the wrong number of children"
        if (node.label is None) != bool(below):
            return f"node {node.id} is wrongly labelled"
        if is_hybrid and node.time != min(nodes[parent].time for parent in above):
            return f"hybrid {node.id} is mistimed"
        if len(above) == 1 and nodes[above[0]].time >= node.time:
            return f"the tree arc into node {node.id} takes no time"
        if below and all(len(parents[child]) > 1 for child in below):
            return f"every child of node {node.id} is a hybrid"
    return None


def _bottom_up(network: Network) -> list[int]:
    waiting = [len(below) for below in network.children]
    order = [node for node, count in enumerate(waiting) if not count]
    for node in order:
        for above in network.parents[node]:
            waiting[above] -= 1
            if not waiting[above]:
                order.append(above)
    return order


def _displays(
    arcs: list[tuple[int, int]], parent_of: dict[int, int], tree: FlatTree, size: int
) -> bool:
    """Whether each cluster of the tree is one of the network, under the chosen parents."""
    leaves = leaf_prints(tree, size)
    prints = leaves + [0] * len(arcs)
    for source, target in arcs:
        if target not in parent_of or parent_of[target] == source:
            prints[source] += prints[target]
    return set(prints).issuperset(cluster_prints(tree, leaves))
