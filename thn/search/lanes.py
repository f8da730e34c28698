"""Arithmetic on all the orders of a few leaves at once. Bit i of an int speaks of order i.

The orders come in blocks by their first leaf, and so on within each block. A count is a list of
ints, one for each binary digit.
"""

from __future__ import annotations

from functools import cache
from math import factorial

Count = list[int]
Graph = list[list[int]]
"""For two vertices, the orders in which an arc leads from the first to the second."""


@cache
def later_than(size: int) -> Graph:
    """For leaves i and j, the orders in which i comes after j."""
    if size == 1:
        return [[0]]
    rest, width = later_than(size - 1), factorial(size - 1)

    def block(first: int, i: int, j: int) -> int:
        if first in (i, j):
            return 0 if first == i else (1 << width) - 1
        return rest[i - (i > first)][j - (j > first)]

    return [
        [
            sum([block(b, i, j) << b * width for b in range(size)]) if i != j else 0
            for j in range(size)
        ]
        for i in range(size)
    ]


def add(count: Count, orders: int) -> None:
    """Add one in these orders."""
    for digit, ones in enumerate(count):
        if not orders:
            return
        count[digit], orders = ones ^ orders, ones & orders
    if orders:
        count.append(orders)


def at_most(count: Count, limit: int, every: int) -> int:
    """The orders whose count is within the limit."""
    if limit < 0 or limit >> len(count):
        return 0 if limit < 0 else every
    within = every
    for digit, ones in enumerate(count):
        within = within | every ^ ones if limit >> digit & 1 else within & ~ones
    return within


def add_feedback(count: Count, graph: Graph, every: int) -> None:
    """Add the fewest vertices that meet every cycle: a set is acyclic if a source leaves it so."""
    size = len(graph)
    vertices = [v for v in range(size) if any(graph[v]) and any(row[v] for row in graph)]
    unreached = []  # for each vertex and each set, the orders with no arc from the set into it
    for vertex in vertices:
        table = [every]
        for other in vertices:
            free = every ^ graph[other][vertex]
            table += table if other == vertex else [orders & free for orders in table]
        unreached.append(table)
    acyclic = {0: every}
    for _ in vertices:
        larger: dict[int, int] = {}
        for subset, orders in acyclic.items():
            for at, table in enumerate(unreached):
                if not subset >> at & 1:
                    grown = subset | 1 << at
                    larger[grown] = larger.get(grown, 0) | orders & table[subset]
        acyclic, some = larger, 0
        for orders in larger.values():
            some |= orders
        add(count, every ^ some)


def add_matching(count: Count, graph: Graph) -> None:
    """Add a number of disjoint two-cycles, which is quicker and no more."""
    used = [0] * len(graph)
    for first, row in enumerate(graph):
        for second in range(first):
            if row[second] and (both := row[second] & graph[second][first]):
                both &= ~(used[first] | used[second])
                used[first] |= both
                used[second] |= both
                add(count, both)
