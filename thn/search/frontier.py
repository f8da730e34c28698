"""Staircases of (distance, reticulations): the points that no other beats on both."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeVar

Point = tuple[int, int]
Rest = TypeVar("Rest")


def staircase(points: Iterable[tuple[int, int, Rest]]) -> list[tuple[int, int, Rest]]:
    """Keep the unbeaten points, by rising distance. Of equal points, the first stays."""
    kept: list[tuple[int, int, Rest]] = []
    for point in sorted(points, key=lambda point: point[:2]):
        if not kept or point[1] < kept[-1][1]:
            kept.append(point)
    return kept


def add_up(parts: Sequence[Sequence[Point]]) -> list[tuple[int, int, tuple[int, ...]]]:
    """The staircase of sums of one point from each part, each with the positions chosen.

    >>> add_up([[(0, 3), (2, 1)], [(1, 2), (2, 1)]])
    [(1, 5, (0, 0)), (2, 4, (0, 1)), (3, 3, (1, 0)), (4, 2, (1, 1))]
    """
    rounds: list[list[tuple[int, int, Point]]] = [[(0, 0, (0, 0))]]
    for part in parts:
        rounds.append(
            staircase(
                [
                    (distance + further, count + more, (before, position))
                    for before, (distance, count, _) in enumerate(rounds[-1])
                    for position, (further, more) in enumerate(part)
                ]
            )
        )
    sums = []
    for index, (distance, count, _) in enumerate(rounds[-1]):
        chosen = []
        for points in reversed(rounds[1:]):
            index, position = points[index][2]
            chosen.append(position)
        sums.append((distance, count, tuple(reversed(chosen))))
    return sums
