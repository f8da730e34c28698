"""A network as SVG, with a legend."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from thn.draw import palette, svg
from thn.draw.layout import Layout, lay_out
from thn.draw.routes import Point, Router, temporal_route
from thn.draw.text import escape, text_width, wrap
from thn.network.model import Edge, Network
from thn.words import counted, listed

_MARGIN, _STEM = 16, 16
_DASHED = ' stroke-dasharray="6 4.5"'
_SMALL = f' font-size="12" fill="{palette.MUTED}" class="note"'


def draw_network(
    network: Network, tree_names: Sequence[str], caption: str = "", layout: Layout | None = None
) -> str:
    """Draw the network, under a caption if one is given."""
    layout = layout or lay_out(network)
    x, y = layout.x, layout.y
    labels = {leaf: network.nodes[leaf].label or "" for leaf in layout.order}
    edge, bottom = x[layout.order[0]], y[layout.order[-1]]
    right = max(380, edge + 8 + max([text_width(text, svg.FONT_SIZE) for text in labels.values()]))
    body = [*_arcs(network, layout, tree_names), '<g class="leaves" xml:space="preserve">']
    body += [
        svg.text((edge + 8, y[leaf]), label, f' class="leaf" data-node="{leaf}"')
        for leaf, label in labels.items()
    ]
    body += ["</g>", *_dots(network, layout)]
    key, height = _legend(network, edge, right, bottom + 34)
    heading = wrap(caption, 16, right + _STEM) if caption else []
    top = -20 - 22 * len(heading) - 8 * bool(heading)
    body += [
        svg.text((-_STEM, top + 20 + 22 * number), line, ' class="caption" font-size="15"')
        for number, line in enumerate(heading)
    ]
    taxa = counted(len(labels), "taxon", "taxa")
    title = caption or f"A network of {taxa} with {counted(network.reticulations, 'reticulation')}"
    box = (-_STEM - _MARGIN, top, right + _MARGIN, height + _MARGIN)
    return svg.document("network", box, title, [*body, *key])


def draw_message(message: str) -> str:
    """Draw a sentence, in place of a network."""
    rows = wrap(message, svg.FONT_SIZE, 480)
    body = [svg.text((0, 20 * number), row) for number, row in enumerate(rows)]
    return svg.document("message", (-_MARGIN, -20, 480 + _MARGIN, 20 * len(rows)), message, body)


def _arcs(network: Network, layout: Layout, tree_names: Sequence[str]) -> list[str]:
    def at(node: int) -> Point:
        return layout.x[node], layout.y[node]

    def hybrid_arc(number: int, edge: Edge, kind: str, drawn: str) -> str:
        users = escape(listed([tree_names[tree] for tree in edge.trees or ()]))
        return f'<g class="arc {kind}" data-arc="{number}"><title>{users}</title>{drawn}</g>'

    inner = [node.id for node in network.nodes if node.label is None]
    router = Router(layout, inner, network.temporal_distance)
    root = at(network.root)
    tree = [f'<path class="stem" d="{svg.course([(-_STEM, root[1]), root])}"/>']
    temporal, late = [], []
    for number, edge in enumerate(network.edges):
        start, end = at(edge.source), at(edge.target)
        if edge.trees is None:
            points = [start, (start[0], end[1]), end]
            tree.append(f'<path class="arc" data-arc="{number}" d="{svg.course(points)}"/>')
        elif network.is_non_temporal(edge):
            continue
        else:
            points = temporal_route(start, end, layout.lanes[edge.source, edge.target])
            temporal.append(
                hybrid_arc(number, edge, "hybrid-arc", svg.arrow(points, palette.HYBRID))
            )
        for piece in pairwise(points):
            router.avoid(*piece)
    for number, edge in enumerate(network.edges):
        if network.is_non_temporal(edge):
            curve = router.route(at(edge.source), at(edge.target))
            drawn = svg.arrow(curve, palette.NON_TEMPORAL, curved=True)
            late.append(hybrid_arc(number, edge, "hybrid-arc non-temporal", drawn))
    return [
        *svg.lines("tree-arcs", palette.INK, tree),
        *svg.lines("temporal-arcs", palette.HYBRID, temporal),
        *svg.lines("late-arcs", palette.NON_TEMPORAL, late, _DASHED),
    ]


def _dots(network: Network, layout: Layout) -> list[str]:
    """A ring for each hybrid, and a dot for each of its parents."""
    dots = []
    for node, parents in enumerate(network.parents):
        if len(parents) > 1:
            dots += [
                f'<circle class="parent" data-node="{parent}" cx="{layout.x[parent]:.1f}" '
                f'cy="{layout.y[parent]:.1f}" r="3"/>'
                for parent in parents
            ]
            dots.append(_ring((layout.x[node], layout.y[node]), "hybrid", f' data-node="{node}"'))
    return dots


def _ring(point: Point, kind: str, more: str = "") -> str:
    return (
        f'<circle class="{kind}"{more} cx="{point[0]:.1f}" cy="{point[1]:.1f}" r="4.8" '
        f'fill="{palette.PAPER}" stroke="{palette.HYBRID}" stroke-width="2.2"/>'
    )


def _legend(network: Network, edge: float, right: float, top: float) -> tuple[list[str], float]:
    """The time axis and the key, and the height where they end."""
    axis = svg.arrow([(-_STEM, top), (edge - 4, top)], palette.MUTED, short=-4)
    parts = ['<g class="legend">', *svg.lines("axis", palette.MUTED, [axis])]
    parts.append(svg.text((-_STEM, top + 14), "Time: order only, not age", _SMALL))
    entries = ["Hybrid", "Parent at the same time"] if network.reticulations else []
    entries += ["Parent at another time (non-temporal)"] if network.temporal_distance else []
    left, height = float(-_STEM), top + (40 if entries else 14)
    for number, words in enumerate(entries):
        width = (36 if number else 18) + text_width(words, 12)
        if left + width > right:
            left, height = -_STEM, height + 20
        line = [(left, height), (left + 27, height)]
        if number == 0:
            parts.append(_ring((left + 5, height), "ring"))
        elif number == 1:
            drawn = svg.arrow(line, palette.HYBRID, short=-3)
            parts += svg.lines("temporal-arcs", palette.HYBRID, [drawn])
        else:
            drawn = svg.arrow(line, palette.NON_TEMPORAL, short=-3)
            parts += svg.lines("late-arcs", palette.NON_TEMPORAL, [drawn], _DASHED)
        parts.append(svg.text((left + (36 if number else 18), height - 0.6), words, _SMALL))
        left += width + 6
    return [*parts, "</g>"], height
