"""The `thn` command."""

from __future__ import annotations

import csv
import io
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import treeswift

from thn.api import deadline_in, search_until
from thn.arguments import make_parser
from thn.errors import InputError, ThnError
from thn.formats import read_trees
from thn.prepare import Preparation, prepare
from thn.result import Front, Progress, Result
from thn.run import Run
from thn.words import counted

_BY_ENDING = {".json": "json", ".svg": "svg", ".dot": "dot", ".gv": "dot"} | dict.fromkeys(
    (".nwk", ".enwk", ".newick", ".enewick"), "enewick"
)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    options = make_parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        check_output(options.output, options.files)
        if options.command == "batch":
            from thn.batch import run_batch

            return run_batch(options, _preparation(options))
        _answer(options)
    except ThnError as error:
        print(f"thn: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("thn: interrupted.", file=sys.stderr)
        return 130
    except BrokenPipeError:  # the reader has seen enough; keep Python's last flush quiet too
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def check_output(output: str | None, inputs: Sequence[str]) -> None:
    """Refuse, before any search, an output that cannot be written or would destroy an input."""
    if output in (None, "-"):
        return
    path = Path(str(output))
    try:
        if path.is_dir() or not path.parent.is_dir():
            fault = "it is a folder" if path.is_dir() else "its folder does not exist"
        elif not os.access(path if path.exists() else path.parent, os.W_OK):
            fault = "permission is denied"
        elif path.is_file() and any(Path(n).exists() and path.samefile(n) for n in inputs):
            fault = "it is one of the input files"
        else:
            return
    except OSError as error:
        fault = str(error.strerror)
    raise InputError(f"cannot be written: {fault}.", source=output)


def _preparation(options: Namespace) -> Preparation:
    def names(values: list[str] | None) -> tuple[str, ...]:
        """Commas part names, and double quotes protect a name that has one."""
        rows = csv.reader([" ".join(v.splitlines()) for v in values or ()], skipinitialspace=True)
        return tuple([name for row in rows for name in row if name])

    return Preparation(
        outgroup=names(options.outgroup),
        midpoint=options.midpoint,
        rooted=options.rooted,
        min_support=options.min_support,
        collapse_zero=options.collapse_zero,
        all_taxa=options.all_taxa,
        exclude_trees=names(options.exclude_trees),
        exclude_taxa=names(options.exclude_taxa),
    )


def _answer(options: Namespace) -> None:
    is_front = options.command == "front"
    form = options.format or _BY_ENDING.get(Path(options.output or "").suffix.lower(), "text")
    if is_front and form not in ("text", "json"):
        raise InputError("A front is written as text or JSON. To draw a point, use thn solve.")
    if not is_front and options.two_parents:
        if form not in ("text", "enewick"):
            raise InputError("--two-parents is a form of extended Newick: use --format enewick.")
        form = "two-parents"
    preparation = _preparation(options)
    trees = _read(options.files)
    deadline = deadline_in(options.time_limit)
    prepared = prepare(trees, preparation)
    if is_front:
        run = Run(prepared, objective="fewest", front=True)
    else:
        limit = options.max_temporal_distance
        run = Run(
            prepared,
            objective=options.objective,
            max_temporal_distance=limit,
            method=options.method,
        )
    watched = sys.stderr.isatty()
    with suppress(KeyboardInterrupt):
        search_until(run, deadline, _show if watched else None)
    if watched:
        print("\r\x1b[K", end="", file=sys.stderr, flush=True)
    answer = run.front() if is_front else run.result()
    if isinstance(answer, Result) and (form not in ("text", "json") or options.output):
        why = [answer.obstruction.explanation] if answer.obstruction else []
        print(answer.summary, *why, *answer.notes, sep="\n", file=sys.stderr)
    if text := _render(answer, form):
        _write(text.rstrip("\n") + "\n", options.output)


def _read(files: Sequence[str]) -> list[treeswift.Tree]:
    return read_trees(*[sys.stdin.buffer if name == "-" else Path(name) for name in files])


def _show(progress: Progress) -> None:
    bound = progress.lower_bound
    found = "no network yet"
    if progress.reticulations is not None:
        found = counted(progress.reticulations, "reticulation")
        found += f" at distance {progress.temporal_distance}"
    least = f"bounds {bound.reticulations} and {bound.temporal_distance}"
    line = f"{progress.elapsed:.0f} s: {found}; {least}. Ctrl-C stops."
    print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)


def _render(answer: Result | Front, form: str) -> str | None:
    if isinstance(answer, Front) or form in ("text", "json"):
        return answer.to_json() if form == "json" else answer.to_text()
    if form == "svg":
        return answer.to_svg()
    if answer.network is None:
        return None
    return answer.to_dot() if form == "dot" else answer.to_enewick(two_parents=form != "enewick")


def _write(text: str, output: str | None) -> None:
    try:
        if output in (None, "-"):
            print(text, end="", flush=True)
        else:
            Path(str(output)).write_text(text, "utf-8", "backslashreplace", newline="\n")
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = f"cannot be written ({error.strerror})."
        if output not in (None, "-"):
            print(text, end="")
            cause += " The answer is on standard output."
        raise InputError(cause, source=output or "Standard output") from None
