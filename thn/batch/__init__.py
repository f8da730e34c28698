"""`thn batch`: many sets of trees, on many cores. The page's download leaves this package out."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, closing
from pathlib import Path

from tqdm import tqdm

from thn.api import deadline_in
from thn.batch import rows
from thn.batch.executors import run_jobs
from thn.batch.jobs import Job, Settings, file_jobs, pair_jobs
from thn.errors import InputError
from thn.formats import read_trees
from thn.prepare import Preparation
from thn.run import make_goal
from thn.words import counted


def run_batch(options: Namespace, preparation: Preparation) -> int:
    """Write a row for each job, and return the exit status."""
    limit = options.max_temporal_distance
    settings = Settings(preparation, options.objective, limit, options.method, options.time_limit)
    make_goal(options.objective, limit, options.method, front=False)
    deadline_in(options.time_limit)
    if options.jobs is not None and options.jobs < 1:
        raise InputError("--jobs must be at least 1.")
    output = Path(options.output) if options.output not in (None, "-") else None
    form = options.format or ("jsonl" if output and ".json" in output.suffix.lower() else "tsv")
    try:
        total, jobs = _jobs(options, settings, output)
        done = _done(output, form, options.resume)
        failures = _write_rows(options, jobs, total, done, output, form)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{error.strerror}.", source=str(error.filename or output)) from None
    if failures:
        print(f"thn: {counted(failures, 'row')} of {total:,} gave an error.", file=sys.stderr)
    return 2 if failures else 0


def _jobs(options: Namespace, settings: Settings, output: Path | None) -> tuple[int, Iterator[Job]]:
    paths: list[Path] = []
    for path in map(Path, options.files):
        if not path.is_dir():
            paths.append(path)
            continue
        inside = [p for p in sorted(path.iterdir()) if p.is_file() and not p.name.startswith(".")]
        if not inside:
            raise InputError("this folder has no files.", source=str(path))
        paths += [file for file in inside if not output or file.resolve() != output.resolve()]
    if options.pairs:
        sources = [sys.stdin.buffer if str(path) == "-" else path for path in paths]
        return pair_jobs(read_trees(*sources), settings)
    return len(paths), file_jobs(paths, settings)


def _done(output: Path | None, form: str, resume: bool) -> set[str]:
    if resume and not output:
        raise InputError("--resume needs -o, the file to go on with.")
    if not output or not output.is_file() or not output.stat().st_size:
        return set()
    if not resume:
        cause = "already exists. Add --resume to go on with it, or choose another name."
        raise InputError(cause, source=str(output))
    return rows.finished_keys(output, form)


def _write_rows(
    options: Namespace,
    jobs: Iterator[Job],
    total: int,
    done: set[str],
    output: Path | None,
    form: str,
) -> int:
    failures = 0
    with ExitStack() as stack:
        file = sys.stdout
        if output:
            file = stack.enter_context(output.open("a", encoding="utf-8", newline="\n"))
        if form == "tsv" and not (output and output.stat().st_size):
            print(rows.HEADER, end="", file=file, flush=True)
        bar = stack.enter_context(tqdm(total=total, unit="row", disable=None))

        def still_to_do() -> Iterator[Job]:
            for job in jobs:
                if done and job.key in done:
                    bar.update()
                else:
                    yield job

        finished = run_jobs(still_to_do(), options.jobs, options.scheduler)
        for row in stack.enter_context(closing(finished)):
            failures += row["status"] == "error"
            bar.write(rows.line(row, form), file=file, end="")
            file.flush()
            bar.update()
    return failures
