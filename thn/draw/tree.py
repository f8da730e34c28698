"""An input tree as SVG, with its leaves as nearly as possible in the network's order."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from thn.draw import palette, svg
from thn.draw.text import text_width
from thn.instance import FlatTree

_ROW = 22


def draw_tree(
    tree: FlatTree,
    taxa: Sequence[str],
    rank: Mapping[int, int],
    title: str,
    marks: Mapping[int, str] | None = None,
    cherries: Collection[int] = (),
) -> str:
    """Draw a tree. `marks` gives some leaves a class, and `cherries` those to draw bold."""
    size = len(taxa)
    total, count = {leaf: float(place) for leaf, place in rank.items()}, dict.fromkeys(rank, 1)
    height = dict.fromkeys(rank, 0)
    for node, children in enumerate(tree, size):
        total[node] = sum([total[child] for child in children])
        count[node] = sum([count[child] for child in children])
        height[node] = 1 + max([height[child] for child in children])
    root = size + len(tree) - 1
    leaves, pending = [], [root]
    while pending:
        node = pending.pop()
        if node < size:
            leaves.append(node)
        else:
            pending += sorted(tree[node - size], key=lambda child: -total[child] / count[child])
    step = min(24.0, max(5.0, 130 / height[root]))
    y = {leaf: float(_ROW * row) for row, leaf in enumerate(leaves)}
    plain: list[str] = []
    bold: list[str] = []
    for node, children in enumerate(tree, size):
        rows = [y[child] for child in children]
        y[node], x = (min(rows) + max(rows)) / 2, -step * height[node]
        for child in children:
            course = svg.course([(x, y[node]), (x, y[child]), (-step * height[child], y[child])])
            (bold if child in cherries else plain).append(course)
    left = -step * height[root] - 8
    plain.append(svg.course([(left, y[root]), (left + 8, y[root])]))
    body = svg.lines("tree-arcs", palette.INK, [f'<path d="{"".join(plain)}"/>'])
    if bold:
        body += svg.lines("cherries", palette.HYBRID, [f'<path d="{"".join(bold)}"/>'])
    for leaf in leaves:
        kind = f"leaf {(marks or {}).get(leaf, '')}".strip()
        body.append(svg.text((6, y[leaf]), taxa[leaf], f' class="{kind}" data-leaf="{leaf}"'))
    right = 10 + max([text_width(taxa[leaf], svg.FONT_SIZE) for leaf in leaves])
    return svg.document("tree", (left - 4, -13, right, y[leaves[-1]] + 13), title, body)
