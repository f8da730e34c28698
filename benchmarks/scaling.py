"""Time each stage on invented caterpillars of 1,000 and 10,000 taxa, and reading at 20 MB."""

from __future__ import annotations

from time import perf_counter

import thn
from thn.prepare import Preparation, prepare
from thn.run import Run


def caterpillars(size: int) -> str:
    """Two trees, as deep as trees can be, that disagree once in every hundred taxa."""
    first = [f"taxon_{number}" for number in range(size)]
    second = first[:]
    for at in range(1, size - 1, 100):
        second[at], second[at + 1] = second[at + 1], second[at]
    return "".join(
        f"{'(' * (size - 1)}{taxa[0]}:1{''.join(f',{taxon}:1)90:1' for taxon in taxa[1:])};\n"
        for taxa in (first, second)
    )


def main() -> None:
    """Print the seconds for each stage."""
    for size in (1000, 10_000):
        text, times = caterpillars(size), [perf_counter()]
        trees = thn.read_trees(text)
        times.append(perf_counter())
        prepared = prepare(trees, Preparation(outgroup=(f"taxon_{size - 1}",), min_support=50))
        times.append(perf_counter())
        run = Run(prepared)
        run.advance(60)
        result = run.result()
        times.append(perf_counter())
        result.to_svg()
        times.append(perf_counter())
        stages = zip(("read", "prepare", "solve", "draw"), times, times[1:], strict=False)
        print(size, "taxa:", ", ".join(f"{name} {end - start:.2f}" for name, start, end in stages))
    text, start = caterpillars(125) * 5000, perf_counter()
    result = thn.solve(text)
    print(f"{len(text) / 1e6:.0f} MB, {len(result.trees)} trees: {perf_counter() - start:.1f} s")


if __name__ == "__main__":
    main()
