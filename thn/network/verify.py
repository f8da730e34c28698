"""Check a network against the definitions and the trees. It knows nothing of sequences."""

from __future__ import annotations

from thn.errors import ThnError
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
    order = _bottom_up(network)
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
            shown = _displays(network, order, parent_of, tree, len(instance.taxa))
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
    network: Network, order: list[int], parent_of: dict[int, int], tree: FlatTree, size: int
) -> bool:
    """Whether each cluster of the tree is one of the network, under the chosen parents.

    Leaves are ranked so that the tree's clusters are intervals, which keeps this linear.
    """
    width = [1] * size
    for children in tree:
        width.append(sum([width[child] for child in children]))
    start = [-1] * len(width)
    start[-1] = 0
    for node in reversed(range(size, len(width))):
        position = start[node]
        for child in tree[node - size]:
            start[child] = position
            position += width[child]
    missing = {(start[node], width[node]) for node in range(size, len(width))}

    first, last, count = [size] * len(order), [-1] * len(order), [0] * len(order)
    for leaf in range(size):
        if start[leaf] >= 0:
            first[leaf], last[leaf], count[leaf] = start[leaf], start[leaf], 1
    for node in order:
        for child in network.children[node]:
            if parent_of.get(child, node) == node:
                first[node] = min(first[node], first[child])
                last[node] = max(last[node], last[child])
                count[node] += count[child]
        if last[node] - first[node] + 1 == count[node]:
            missing.discard((first[node], count[node]))
    return not missing
