"""One row's work. A job carries its own input, so a worker needs no access to the files."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from hashlib import sha256
from itertools import combinations
from pathlib import Path
from time import perf_counter
from typing import Any

import treeswift

from thn.api import deadline_in, search_until
from thn.errors import InputError, ThnError
from thn.formats import load, read_trees
from thn.limits import MAX_BYTES
from thn.prepare import Preparation, Prepared, kept_trees, prepare, prepare_numbered
from thn.result import Method, Objective
from thn.run import Run

Row = dict[str, Any]
"""A JSON result with `input`, `seconds` and `key`; or those, `format`, `status` and `error`."""


@dataclass(frozen=True)
class Settings:
    """What is the same for every row."""

    preparation: Preparation
    objective: Objective
    max_temporal_distance: int | None
    method: Method
    time_limit: float


@dataclass(frozen=True)
class Job:
    """A file's bytes, prepared trees, or the message that says why there are neither."""

    name: str
    content: bytes | Prepared | str
    settings: Settings

    @property
    def key(self) -> str:
        """The same only for the same name, input and options, so a rerun skips nothing stale."""
        content = self.content
        if isinstance(content, Prepared):
            content = repr((content.instance.taxa, content.instance.trees))
        settings = self.settings
        chosen = {name: value for name, value in vars(settings.preparation).items() if value}
        goal = settings.objective, settings.max_temporal_distance, settings.method
        described = ascii((self.name, content, chosen, goal, settings.time_limit))
        return sha256(described.encode()).hexdigest()[:16]


def run_job(job: Job) -> Row:
    """Solve one job. Bad input becomes a row too."""
    start, settings = perf_counter(), job.settings
    if isinstance(job.content, str):
        return error_row(job.name, job.content, job.key)
    try:
        deadline = deadline_in(settings.time_limit)
        prepared = job.content
        if isinstance(prepared, bytes):
            prepared = prepare(read_trees(prepared), settings.preparation)
        run = Run(
            prepared,
            objective=settings.objective,
            max_temporal_distance=settings.max_temporal_distance,
            method=settings.method,
        )
        search_until(run, deadline)
        result = run.result().to_dict()
    except ThnError as error:
        return error_row(job.name, str(error), job.key)
    return {
        "input": job.name,
        **result,
        "seconds": round(perf_counter() - start, 3),
        "key": job.key,
    }


def error_row(name: str, message: str, key: str) -> Row:
    """The row of a job with no answer. With an empty key, a rerun tries it again."""
    return {"input": name, "format": 1, "status": "error", "error": message, "key": key}


def file_jobs(paths: Sequence[Path], settings: Settings) -> Iterator[Job]:
    """A job for each file, read only when its turn comes."""
    for path in paths:
        try:
            content = load(path, MAX_BYTES)[0]
        except InputError as error:
            content = str(error)
        yield Job(str(path), content, settings)


def pair_jobs(trees: Sequence[treeswift.Tree], settings: Settings) -> tuple[int, Iterator[Job]]:
    """Count the pairs of trees, and make a job for each, on the taxa that its two trees share."""
    kept = kept_trees(trees, settings.preparation.exclude_trees, [])
    if len(kept) < 2:
        raise InputError("--pairs needs at least two trees.")

    def jobs() -> Iterator[Job]:
        for pair in combinations(kept.items(), 2):
            name = " + ".join([f"{n} ({tree.name})" if tree.name else str(n) for n, tree in pair])
            try:
                yield Job(name, prepare_numbered(dict(pair), settings.preparation, []), settings)
            except InputError as error:
                yield Job(name, str(error), settings)

    return len(kept) * (len(kept) - 1) // 2, jobs()
