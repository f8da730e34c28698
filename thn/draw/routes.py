"""The course of each arc into a hybrid, as a line through points."""

from __future__ import annotations

from itertools import product
from math import dist

from thn.draw.layout import LANE, Layout

Point = tuple[float, float]

_CELL = 8.0
_MOST_ROUTED = 120  # arcs; past this, steering each around the others takes too long


def temporal_route(start: Point, end: Point, lane: int) -> list[Point]:
    """Go straight up or down, or step aside to pass the parents that are nearer."""
    if not lane:
        return [start, end]
    sign = 1 if end[1] > start[1] else -1
    aside = start[0] - LANE * lane
    return [
        start,
        (aside, start[1] + 9 * sign),
        (aside, end[1] - (15 - min(lane, 3) * 3) * sign),
        end,
    ]


class Router:
    """Curves the non-temporal arcs back in time, clear of the nodes and of one another."""

    def __init__(self, layout: Layout, dotted: list[int], count: int) -> None:
        self.careful = 0 < count <= _MOST_ROUTED and len(layout.order) <= 1000
        self.nodes: dict[tuple[int, int], list[Point]] = {}
        self.used: set[tuple[int, int]] = set()
        for node in dotted if self.careful else ():
            point = layout.x[node], layout.y[node]
            column, row = _cell(point)
            for near in product(range(column - 1, column + 2), range(row - 1, row + 2)):
                self.nodes.setdefault(near, []).append(point)

    def avoid(self, start: Point, end: Point) -> None:
        """Mark a straight line that arcs may cross but should not follow."""
        if self.careful:
            self.used.update(map(_cell, sample([start, start, end, end], 2.5)))

    def route(self, start: Point, end: Point) -> list[Point]:
        """The four points of a cubic curve from a late parent to its hybrid."""
        back, rise = start[0] - end[0], end[1] - start[1]
        sign = 1 if rise > 0 else -1
        best, least = [], float("inf")
        shapes = product((0.5, 0.3, 0.7, 0.15, 0.9), (0.0, 0.3, 0.6), (0.45, 0.2, 0.7), (1, 2.2))
        for tried, (drop, lean, reach, steep) in enumerate(shapes):
            approach = min(abs(rise) * 0.35, 14 + back * 0.12) * steep
            curve = [
                start,
                (start[0] - back * lean, start[1] + rise * drop),
                (end[0] + max(back * reach, 14), end[1] - sign * approach),
                end,
            ]
            if not self.careful:
                return curve
            hits, touches = self._clashes(curve)
            if (cost := 30 * hits + touches + tried / 20) < least:
                best, least = curve, cost
            if not hits and tried >= 5:
                break
        self.used.update(map(_cell, sample(best, _CELL / 2)))
        return best

    def _clashes(self, curve: list[Point]) -> tuple[int, int]:
        hits = touches = 0
        for point in sample(curve, 5.0):
            cell = _cell(point)
            touches += cell in self.used
            for node in self.nodes.get(cell, ()):
                hits += dist(point, node) < 7 and node != curve[0] and node != curve[-1]
        return hits, touches


def sample(curve: list[Point], spacing: float) -> list[Point]:
    """Points along a cubic curve, about this far apart."""
    (x0, y0), (x1, y1), (x2, y2), (x3, y3) = curve
    count = int(sum(map(dist, curve, curve[1:])) / spacing) + 1
    points = []
    for step in range(count + 1):
        t = step / count
        s = 1 - t
        a, b, c, d = s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t
        points.append((a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3))
    return points


def _cell(point: Point) -> tuple[int, int]:
    return int(point[0] // _CELL), int(point[1] // _CELL)
