"""Run one solver on one file, on one thread."""

from __future__ import annotations

import gc
import resource
import runpy
import subprocess
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

import thn
from thn.result import Method, Objective


@dataclass(frozen=True)
class Row:
    """One run. A `proven` row with no reticulations says that no network exists."""

    file: str
    solver: str
    seconds: float
    proven: bool = False
    reticulations: int | None = None
    distance: int | None = None
    least_reticulations: int = 0
    least_distance: int = 0
    reading: float = 0.0
    megabytes: float = 0.0


def run_thn(
    path: Path, method: Method, objective: Objective, limit: float, checker: Path | None
) -> Row:
    """Time all but reading: preparing, searching, building and verifying. Then check the result."""
    gc.collect()  # the last run's table
    start = perf_counter()
    trees = thn.read_trees(path)
    read = perf_counter()
    result = thn.solve(trees, objective=objective, method=method, time_limit=limit, rooted=True)
    seconds = perf_counter() - read
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    if checker:
        runpy.run_path(str(checker))["check"](result.to_dict(), path.read_text())
    return Row(
        path.name,
        method,
        seconds,
        result.status in ("optimal", "infeasible"),
        result.reticulations,
        result.temporal_distance,
        result.lower_bound.reticulations,
        result.lower_bound.temporal_distance,
        read - start,
        megabytes,
    )


def run_cpp(path: Path, program: Path, objective: Objective, limit: float) -> Row:
    """The authors' program. The time is its own figure, which also leaves out reading."""
    output = _output([program, "-m", "0" if objective == "temporal" else "1", path], limit + 0.25)
    if not output:
        return Row(path.name, "cpp", limit)
    _, value, seconds, _, _, _, distance = output.splitlines()[-1].split("\t")[:7]
    if float(seconds) > limit:
        return Row(path.name, "cpp", limit)
    if value == "null":
        return Row(path.name, "cpp", float(seconds), True)
    steps = 0 if objective == "temporal" else int(distance)
    return Row(path.name, "cpp", float(seconds), True, int(value), steps)


def run_tc_seq(path: Path, program: Path, limit: float) -> Row:
    """tc_seq, which prints a tree-child sequence. The time is that of the whole process."""
    start = perf_counter()
    output = _output([program, "-p1", "-s", path], limit)
    if not output:
        return Row(path.name, "tc_seq", limit)
    picked = [line.split(",")[0] for line in output.splitlines() if line.startswith("(")]
    return Row(path.name, "tc_seq", perf_counter() - start, True, len(picked) - len(set(picked)))


def _output(command: list[str | Path], limit: float) -> str | None:
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=limit)
    except subprocess.TimeoutExpired:
        return None
    return done.stdout if done.returncode == 0 else None
