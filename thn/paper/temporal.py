"""CherryPicking and Pick: temporal networks for binary trees, in O(5^k · k · n · m) time."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from thn.paper.notation import Call, Constraints, Outcome


def cherry_picking(call: Call) -> Outcome:
    """CherryPicking(T, k, C)."""
    if call.k < measure(call.constraints):
        return Outcome(call, over_budget=True)
    call = pick(call)
    if call.k < measure(call.constraints):
        return Outcome(call, over_budget=True)
    return Outcome(call, constraint_branches(call))


def pick(call: Call) -> Call:
    """Pick(T, k, C): take each leaf of weight 0, and each that must precede all its neighbours."""
    while True:
        trees, constraints = call.trees, call.constraints
        for x in trees.pickable:
            if trees.weight(x) == 0 or constraints.issuperset(trees.pairs(x)):
                break
        else:
            return call
        call = replace(
            call,
            trees=trees.without(x),
            k=call.k - trees.weight(x),
            constraints=frozenset([pair for pair in constraints if x not in pair]),
            sequence=call.sequence + trees.pairs(x),
        )


def measure(constraints: Constraints) -> int:
    """The weight that C makes certain. It is an integer, and at least the paper's P(C)."""
    return sum([max(1, count - 1) for count in Counter([x for x, _ in constraints]).values()])


def constraint_branches(call: Call) -> list[Call]:
    """The two-way branch if it applies, else the three-way branch, else none."""
    trees, constraints = call.trees, call.constraints
    first = {x for x, _ in constraints}
    second = {y for _, y in constraints}
    undecided = {  # G(T, C)
        x: [y for y in around if not {(x, y), (y, x)} & constraints]
        for x, around in trees.pickable.items()
    }

    def calls(*choices: set[tuple[int, int]]) -> list[Call]:
        possible = [new for new in choices if all(trees.is_whole(y) for _, y in new)]
        return [replace(call, constraints=constraints | new) for new in possible]

    for x, around in undecided.items():
        if x in first and around:
            return calls({(x, around[0])}, {(around[0], x)})
    for x, around in undecided.items():
        if x not in second and len(around) > 1:
            a, b = around[:2]
            return calls({(a, x)}, {(b, x)}, {(x, a), (x, b)})
    return []
