"""The pieces that every drawing is made of.

Looks are attributes, not a stylesheet: they survive editors, notebooks and a strict
Content-Security-Policy, and a page's own CSS overrides them through the classes.
"""

from __future__ import annotations

from math import dist

from thn.draw import palette
from thn.draw.routes import Point
from thn.draw.text import FONT, escape

FONT_SIZE = 14


def document(kind: str, box: tuple[float, float, float, float], title: str, body: list[str]) -> str:
    """Wrap elements in an SVG that shows `box`: left, top, right and bottom."""
    left, top = round(box[0]), round(box[1])
    width, height = round(box[2] - left), round(box[3] - top)
    size = f'width="{width}" height="{height}"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" class="thn {kind}" role="img" {size} '
            f'viewBox="{left} {top} {width} {height}" aria-label="{escape(title)}" '
            f'font-family="{FONT}" font-size="{FONT_SIZE}" fill="{palette.INK}">',
            f'<rect class="paper" x="{left}" y="{top}" {size} fill="{palette.PAPER}"/>',
            *body,
            "</svg>\n",
        ]
    )


def lines(kind: str, colour: str, paths: list[str], more: str = "") -> list[str]:
    """Group paths under one stroke."""
    look = 'stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round"'
    return [f'<g class="{kind}" fill="none" stroke="{colour}" {look}{more}>', *paths, "</g>"]


def text(point: Point, content: str, more: str = "") -> str:
    """Write text that starts at this point, centred on its height."""
    return f'<text x="{point[0]:.1f}" y="{point[1] + 4.8:.1f}"{more}>{escape(content)}</text>'


def course(points: list[Point], curved: bool = False) -> str:
    """The `d` of a line through points, or of the cubic curve that they define."""
    first, *rest = [f"{x:.1f} {y:.1f}" for x, y in points]
    return f"M{first}{'C' if curved else 'L'}{' '.join(rest)}"


def arrow(points: list[Point], colour: str, curved: bool = False, short: float = 5.5) -> str:
    """A line with an arrowhead that stops `short` of its last point."""
    (x0, y0), (x1, y1) = points[-2:]
    length = dist(points[-2], points[-1])
    dx, dy = (x1 - x0) / length, (y1 - y0) / length
    head = [
        (x1 - (short + back) * dx + side * dy, y1 - (short + back) * dy - side * dx)
        for back, side in ((0, 0), (8, 3.6), (8, -3.6))
    ]
    return (
        f'<path class="line" d="{course(points, curved)}"/>'
        f'<path class="head" d="{course(head)}Z" fill="{colour}" stroke="none"/>'
    )
