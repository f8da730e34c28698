"""Compare the chosen order of the leaves with the plain one, which follows the first tree."""

from __future__ import annotations

import argparse
from pathlib import Path

import thn
from thn.draw.order import Lineages, leaf_order


def main() -> None:
    """Print the rows that hybrid arcs span and the lineages that they cross, for each file."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    totals = [0, 0, 0, 0]
    print("plain rows, plain crossings, ordered rows, ordered crossings")
    for path in sorted(parser.parse_args().folder.iterdir()):
        network = thn.solve(path, time_limit=10).network
        assert network is not None
        lineages = Lineages(network)
        plain = lineages.measure(lineages.arrange(lineages.plain_places()))
        figures = [*plain, *lineages.measure(leaf_order(lineages))]
        totals = [total + figure for total, figure in zip(totals, figures, strict=True)]
        print(*figures, path.name)
    print(*totals, "in all")


if __name__ == "__main__":
    main()
