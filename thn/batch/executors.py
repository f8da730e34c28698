"""Run jobs on a `concurrent.futures` executor: local processes, or a Dask cluster."""

from __future__ import annotations

import multiprocessing
import os
import signal
from collections.abc import Generator, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    Executor,
    Future,
    ProcessPoolExecutor,
    wait,
)
from contextlib import AbstractContextManager, contextmanager
from itertools import chain, islice

from thn.batch.jobs import Job, Row, error_row, run_job
from thn.errors import InputError

Workers = tuple[Executor, int]
"""An executor, and how many jobs to keep in it."""


def run_jobs(
    jobs: Iterator[Job], processes: int | None, scheduler: str | None
) -> Generator[Row, None, None]:
    """Yield each row as it finishes. If a process dies, its pool is replaced."""
    while (first := next(jobs, None)) is not None:
        manager: AbstractContextManager[Workers]
        manager = _cluster(scheduler) if scheduler else _pool(processes or os.cpu_count() or 1)
        with manager as (executor, window):
            yield from _drain(executor, window, chain([first], jobs))


def _drain(executor: Executor, window: int, jobs: Iterator[Job]) -> Iterator[Row]:
    running: dict[Future[Row], Job] = {}
    while True:
        for job in islice(jobs, max(0, window - len(running))):
            try:
                running[executor.submit(run_job, job)] = job
            except BrokenExecutor as error:
                yield _failure(job, error)
                window = 0
                break
        if not running:
            return
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            job = running.pop(future)
            try:
                row = future.result()
            except Exception as error:  # whatever befell one job must not stop the others
                row = _failure(job, error)
                window = 0 if isinstance(error, BrokenExecutor) else window
            yield row


def _failure(job: Job, error: Exception) -> Row:
    cause = f"The worker failed ({type(error).__name__}: {error}). --resume tries it again."
    return error_row(job.name, cause, "")


@contextmanager
def _pool(processes: int) -> Iterator[Workers]:
    ignore_ctrl_c = (signal.SIGINT, signal.SIG_IGN)
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(processes, context, signal.signal, ignore_ctrl_c)
    try:
        yield pool, processes
    except BaseException:
        for child in multiprocessing.active_children():
            child.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _cluster(address: str) -> Iterator[Workers]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: install thn with its extra, [dask].") from None
    try:
        client = Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(f"No Dask scheduler answers at {address} ({error}).") from None
    with client:
        yield client.get_executor(pure=False), max(64, 2 * sum(client.nthreads().values()))
