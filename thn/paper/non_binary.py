"""CherryPicking for two trees with polytomies, in O(6^k · k! · k · n²) time.

The preprint's loop over x removes y: here it removes x. Its relation x → y is read as "every
nontrivial cluster that contains x also contains y".
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from thn.paper.notation import Call, Outcome, Trees
from thn.paper.temporal import pick
from thn.search.bits import members


def non_binary_cherry_picking(call: Call) -> Outcome:
    """CherryPicking(T, k)."""
    call = pick(call)
    trees, k = call.trees, call.k
    if k < 0 or (k == 0 and trees.clusters):
        return Outcome(call, over_budget=True)
    found = terminals(trees) if trees.clusters else []
    if len(found) > 2 * k:
        return Outcome(call, _calls(call, [(x,) for x in found[: 2 * k + 1]]), over_budget=True)
    minimal = minimal_clusters(trees)
    choices: list[tuple[int, ...]] = []
    for q in found:
        around = [cluster for cluster in minimal if cluster & q]
        if [cluster.bit_count() for cluster in around] == [2, 2]:
            choices += [(x,) for x in members(around[0] | around[1])]
        else:
            choices += [tuple(members(c ^ x)) for c in around for x in members(c)]
    return Outcome(call, _calls(call, dict.fromkeys(choices)))


def terminals(trees: Trees) -> list[int]:
    """The leaves x with no other leaf y such that x → y."""
    found = []
    for x in trees.present:
        followers = -1
        for cluster in trees.clusters:
            if cluster & x:
                followers &= cluster
        if followers == x:
            found.append(x)
    return found


def minimal_clusters(trees: Trees) -> list[int]:
    """The nontrivial clusters, of either tree, that contain no other."""
    minimal: list[int] = []
    for cluster in sorted(trees.clusters):
        if not any(cluster & other == other for other in minimal):
            minimal.append(cluster)
    return minimal


def _calls(call: Call, choices: Iterable[tuple[int, ...]]) -> list[Call]:
    """A call for each choice of leaves that can all be picked."""
    calls = []
    for leaves in choices:
        trees, k, sequence = call.trees, call.k, call.sequence
        for x in leaves:
            if x not in trees.pickable:
                break
            trees, k, sequence = trees.without(x), k - trees.weight(x), sequence + trees.pairs(x)
        else:
            calls.append(replace(call, trees=trees, k=k, sequence=sequence))
    return calls
