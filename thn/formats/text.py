"""Results in words."""

from __future__ import annotations

from thn.result import Front, Result
from thn.words import counted, visible


def summary(result: Result) -> str:
    """Say in one line what was found and what is proven."""
    bound, network = result.lower_bound, result.network
    if network is None:
        limit = 0 if result.objective == "temporal" else result.max_temporal_distance
        wanted = f"network at temporal distance {limit} or less" if limit else "temporal network"
        if result.status == "infeasible":
            return f"No {wanted} exists, proven"
        least = counted(bound.reticulations, "reticulation")
        return f"No {wanted} found, and none ruled out; one would need at least {least}"
    distance = network.temporal_distance
    found = f"{counted(network.reticulations, 'reticulation')}, " + (
        f"temporal distance {distance}" if distance else "temporal"
    )
    if result.status == "optimal":
        return f"{found}, proven optimal"
    bounds = f"at least {counted(bound.reticulations, 'reticulation')}"
    if result.objective == "most-temporal" and distance:
        exact = bound.temporal_distance == distance
        bounds += (
            ", distance proven least" if exact else f", distance at least {bound.temporal_distance}"
        )
    return f"{found}, best found, not proven ({bounds})"


def write_result(result: Result) -> str:
    """Write the summary, the obstruction, the hybrids, the network and the notes."""
    blocks = [[result.summary]]
    if result.obstruction:
        blocks.append([result.obstruction.explanation])
    if result.network:
        blocks += [_hybrids(result), ["Network (extended Newick):", result.to_enewick()]]
    return _join([*blocks, _notes(result)])


def write_front(front: Front) -> str:
    """Write the trade-off as a table, then each point's network."""
    table = ["Temporal distance  Reticulations  Status"]
    networks = ["Networks (extended Newick), in the same order:"]
    for point in front.points:
        least = point.lower_bound.reticulations
        status = "proven optimal" if point.status == "optimal" else f"not proven (at least {least})"
        table.append(f"{point.temporal_distance:>17}  {point.reticulations:>13}  {status}")
        networks.append(point.to_enewick())
    verdict = "The front is complete." if front.complete else "The front is not proven complete."
    first = front.points[0]
    why = [first.obstruction.explanation] if first.obstruction else []
    return _join([table, [verdict], why, networks, _notes(first)])


def _hybrids(result: Result) -> list[str]:
    """One line for each hybrid: a taxon that descends from it, and which trees share a parent."""
    network = result.network
    assert network is not None
    groups: dict[int, list[str]] = {}
    for edge in network.edges:
        if edge.trees is not None:
            names = ", ".join(result.tree_names[tree] for tree in edge.trees[:6])
            more = f" and {len(edge.trees) - 6} more" if len(edge.trees) > 6 else ""
            late = " (non-temporal)" if network.is_non_temporal(edge) else ""
            groups.setdefault(edge.target, []).append(names + more + late)
    lines = []
    for hybrid, parents in groups.items():
        (node,) = network.children[hybrid]
        what = "ancestor of " if network.children[node] else ""
        while below := network.children[node]:
            node = min(child for child in below if len(network.parents[child]) == 1)
        lines.append(visible(f"  {what}{network.nodes[node].label}: {' | '.join(parents)}"))
    return lines and ["Hybrids, with the trees that use each parent:", *lines]


def _notes(result: Result) -> list[str]:
    return ["Notes:", *(f"  - {note}" for note in result.notes)] if result.notes else []


def _join(blocks: list[list[str]]) -> str:
    return "\n\n".join("\n".join(block) for block in blocks if block)
