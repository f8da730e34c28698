"""Run thn, and its peers if their paths are given, on a folder of instances.

The exit status is 1 if any two answers disagree.
"""

from __future__ import annotations

import argparse
import json
from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from multiprocessing import Pool
from operator import call
from pathlib import Path
from typing import get_args

from tqdm import tqdm

from benchmarks import runners, summary
from benchmarks.runners import Row
from thn.result import Objective


def main() -> int:
    """Run the benchmark that the command line describes."""
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("folder", type=Path)
    add("--objective", choices=get_args(Objective), default="most-temporal")
    add("--limit", type=float, default=10, help="seconds for each run")
    add("--every", type=int, default=1, metavar="N", help="a fixed sample: every Nth file")
    add("--match", default="*.*", metavar="GLOB", help="only these files")
    add("--published", action="store_true", help="only files with a published tree-child value")
    add("--methods", nargs="*", default=["fast"], choices=("fast", "paper"))
    add("--cpp", type=Path, help="the authors' program")
    add("--tc-seq", type=Path, help="tc_seq")
    add("--answers", type=Path, help="answers.tsv")
    add("--checker", type=Path, help="check_result.py, to check every network")
    add("--jobs", type=int, default=1, help="runs at a time")
    add("-o", "--output", type=Path, help="keep the rows, as JSON Lines, for benchmarks.plot")
    options = parser.parse_args()

    known = summary.read_known(options.answers)
    files = sorted(options.folder.glob(options.match))
    if options.published:
        files = [file for file in files if known.get(file.name, {}).get("published_tree_child")]
    goal = options.objective, options.limit
    runs: list[Callable[[], Row]] = []
    for file in files[:: options.every]:
        runs += [partial(runners.run_thn, file, m, *goal, options.checker) for m in options.methods]
        if options.cpp and options.objective != "fewest":
            runs.append(partial(runners.run_cpp, file, options.cpp, *goal))
        if options.tc_seq and options.objective == "fewest":
            runs.append(partial(runners.run_tc_seq, file, options.tc_seq, options.limit))
    with Pool(options.jobs) as pool:
        rows: list[Row] = list(tqdm(pool.imap(call, runs), total=len(runs), disable=None))
    if options.output:
        options.output.write_text("".join(json.dumps(asdict(row)) + "\n" for row in rows))
    faults = list(summary.disagreements(rows, known, options.objective))
    print(*summary.report(rows, known, *goal), f"disagreements: {len(faults)}", *faults, sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    raise SystemExit(main())
