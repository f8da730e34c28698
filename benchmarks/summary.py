"""Check a benchmark's answers against each other and the known values, and sum them up."""

from __future__ import annotations

import csv
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import geometric_mean, mean, median

from benchmarks.runners import Row

Known = dict[str, dict[str, str]]


def read_known(path: Path | None) -> Known:
    """The rows of answers.tsv, by file name."""
    if path is None:
        return {}
    with path.open(newline="") as file:
        rows = list(csv.DictReader(file, dialect="excel-tab"))
    return {Path(next(iter(row.values()))).name: row for row in rows}


def disagreements(rows: Sequence[Row], known: Known, objective: str) -> Iterator[str]:
    """Each answer that contradicts thn's fast method, and each known value that does."""
    fast = {row.file: row for row in rows if row.solver == "fast"}

    def figures(row: Row) -> tuple[int | None, int | None]:
        return row.distance if objective == "most-temporal" else 0, row.reticulations

    for row in rows:
        ours = fast.get(row.file)
        if ours and row.proven and figures(row) != figures(ours):
            below = (row.reticulations or 0) < ours.least_reticulations
            beaten = None not in figures(ours) and (
                None in figures(row) or figures(ours) < figures(row)
            )
            if ours.proven or beaten or (below and row.reticulations is not None):
                yield f"{row.file}: {row.solver} gives {figures(row)}, and fast {figures(ours)}"
    for name, ours in fast.items():
        temporal = known.get(name, {}).get("temporal")
        published = known.get(name, {}).get("published_tree_child")
        if objective != "fewest" and temporal and ours.proven:
            found = "none" if ours.distance != 0 else str(ours.reticulations)
            if found != temporal:
                yield f"{name}: the temporal value is {temporal}, and fast gives {found}"
        if objective == "fewest" and published and ours.least_reticulations > int(published):
            yield f"{name}: the bound {ours.least_reticulations} is above the known {published}"


def report(rows: Sequence[Row], known: Known, objective: str, limit: float) -> Iterator[str]:
    """The figures of one benchmark, a line each."""
    by_solver = {s: {r.file: r for r in rows if r.solver == s} for s in [r.solver for r in rows]}
    for solver, runs in by_solver.items():
        times = [row.seconds for row in runs.values() if row.proven and row.seconds <= limit]
        yield f"{solver}: {len(times)} of {len(runs)} proven, slowest {max(times, default=0):.2f} s"
    fast = by_solver.pop("fast", {})
    if not fast:
        return
    ours = list(fast.values())
    yield (
        f"fast: {sum(row.reticulations is not None for row in ours)} networks, longest run "
        f"{max(row.seconds + row.reading for row in ours):.2f} s with reading, "
        f"peak {max(row.megabytes for row in ours):.0f} MB"
    )
    for solver, runs in by_solver.items():
        if slow := [(row, fast[name]) for name, row in runs.items() if row.seconds > 0.1]:
            ratios = [min(row.seconds, limit) / min(own.seconds, limit) for row, own in slow]
            mean_ratio = geometric_mean(ratios)
            yield f"fast is {mean_ratio:.1f} times {solver}, where that needs 0.1 s ({len(slow)})"
        lost = [
            n for n, row in runs.items() if row.proven and fast[n].seconds > 3 * row.seconds + 0.1
        ]
        yield f"{solver} is over three times faster, and by 0.1 s, on {len(lost)}: {lost[:8]}"
    if unproven := [row for row in ours if row.reticulations and not row.proven]:
        share = median(row.least_reticulations / (row.reticulations or 1) for row in unproven)
        yield f"unproven: {len(unproven)}; the bound is a median {share:.0%} of the reticulations"
        yield f"their mean: {mean(row.reticulations or 0 for row in unproven):.1f} reticulations"
        if objective == "most-temporal":
            share = median(row.least_distance / (row.distance or 1) for row in unproven)
            distance = mean(row.distance or 0 for row in unproven)
            yield f"their mean distance is {distance:.1f}, and its bound a median {share:.0%} of it"
    excess = [
        row.reticulations - int(value)
        for row in ours
        if row.reticulations and (value := known.get(row.file, {}).get("published_tree_child"))
    ]
    if excess and objective == "fewest":
        good, better = sum(e <= 0 for e in excess), sum(e < 0 for e in excess)
        yield f"at or below the published value on {good} of {len(excess)}; below on {better}"
