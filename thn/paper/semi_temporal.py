"""SemiTemporalCherryPicking: at most p non-temporal pairs, in O(5^k · (8k)^p · k · n · m) time.

It differs from the preprint in three places. `Pick` removes its leaf from the trees. The first
branch ranges over G(T, C). And both constraint branches take only a leaf whose neighbours are in
every tree, since their proof needs each neighbour to be in the other's tree too.
"""

from __future__ import annotations

from dataclasses import replace

from thn.paper.notation import Call, Outcome
from thn.paper.temporal import cherry_picking


def semi_temporal_cherry_picking(call: Call) -> Outcome:
    """SemiTemporalCherryPicking(T, k, k*, p, C)."""
    outcome = cherry_picking(call)
    call = outcome.call
    if outcome.branches or outcome.over_budget or outcome.solved or not call.p:
        return outcome
    trees, constraints = call.trees, call.constraints
    second = {y for _, y in constraints}
    pairs = [
        (x, y)
        for x, around in trees.neighbours.items()
        for y in around
        if trees.is_whole(y) and x not in second
    ]
    if len(pairs) > 8 * call.k_star:
        return Outcome(call, over_budget=True)
    return Outcome(call, (_non_temporal(call, x, y) for x, y in pairs))


def _non_temporal(call: Call, x: int, y: int) -> Call:
    own = {pair for pair in call.constraints if pair[0] == x}
    met = own if len(own - {(x, y)}) < 2 else {(x, y)}
    return replace(
        call,
        trees=call.trees.after(x, y),
        k=call.k - 1,
        p=call.p - 1,
        constraints=call.constraints - met,
        sequence=(*call.sequence, (x, y)),
    )
