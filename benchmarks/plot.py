"""Plot the instances proven against time, one panel for each file of benchmark rows."""

from __future__ import annotations

import argparse
import json
from pathlib import Path

from matplotlib.figure import Figure

from benchmarks.runners import Row

_LOOKS = {
    "fast": ("thn (Python)", "#0072b2", "-"),
    "paper": ("thn, the paper's method", "#59636e", ":"),
    "cpp": ("The authors' program (C++)", "#d55e00", "--"),
    "tc_seq": ("tc_seq (Rust)", "#009e73", "-."),
}


def main() -> None:
    """Write the plot. Each panel is titled by its file's name."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", type=Path, nargs="+", help="from benchmarks.solvers -o")
    parser.add_argument("-o", "--output", type=Path, required=True)
    options = parser.parse_args()
    figure = Figure(figsize=(4.2 * len(options.rows), 3.6), layout="constrained")
    for number, path in enumerate(options.rows, 1):
        rows = [Row(**json.loads(line)) for line in path.read_text().splitlines()]
        limit = max(row.seconds for row in rows if row.solver != "fast")
        axes = figure.add_subplot(1, len(options.rows), number)
        for solver in dict.fromkeys(row.solver for row in rows):
            times = sorted(r.seconds for r in rows if r.solver == solver and r.proven)
            times = [seconds for seconds in times if seconds <= limit]
            label, colour, dashes = _LOOKS[solver]
            counts = [*range(1, len(times) + 1), len(times)]
            axes.step([*times, limit], counts, dashes, where="post", color=colour, label=label)
        axes.set(xscale="log", xlim=(0.001, limit), ylim=(0, None), xlabel="Seconds")
        axes.set(title=path.stem.replace("-", " ").capitalize())
        axes.set(ylabel=f"Proven, of {len({row.file for row in rows}):,}")
        axes.spines[["top", "right"]].set_visible(False)
        axes.legend(frameon=False, loc="lower right")
    figure.savefig(options.output, dpi=130)


if __name__ == "__main__":
    main()
