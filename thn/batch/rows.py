"""The batch's output: one line for each row, as TSV or JSON Lines, in format 1."""

from __future__ import annotations

import csv
import io
import json
from pathlib import Path

from thn.batch.jobs import Row
from thn.errors import InputError
from thn.words import visible

COLUMNS = (
    "input",
    "status",
    "reticulations",
    "temporal_distance",
    "least_reticulations",
    "least_temporal_distance",
    "seconds",
    "enewick",
    "notes",
    "error",
    "key",
    "format",
)
HEADER = "\t".join(COLUMNS) + "\n"


def line(row: Row, form: str) -> str:
    """Write one row, with its line end."""
    if form == "jsonl":
        return json.dumps(row) + "\n"
    bounds = {f"least_{name}": value for name, value in row.get("lower_bound", {}).items()}
    cells = {**row, **bounds, "notes": " ".join(row.get("notes", ()))}
    text = io.StringIO()
    writer = csv.writer(text, "excel-tab", lineterminator="\n")
    writer.writerow([_cell(cells.get(name)) for name in COLUMNS])
    return text.getvalue()


def _cell(value: object) -> str:
    """Keep text on one line, and keep a spreadsheet from running it as a formula."""
    text = "" if value is None else visible(str(value))
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text


def finished_keys(path: Path, form: str) -> set[str]:
    """Read an earlier run's keys, and cut off a last line that was never finished."""
    data = path.read_bytes()
    whole = data[: data.rfind(b"\n") + 1]
    try:
        lines = whole.decode().split("\n")[:-1]
        if form == "jsonl":
            keys = {json.loads(text)["key"] for text in lines}
            ours = bool(lines) or b'{"input": '.startswith(data[:10])
        else:
            keys = {text.split("\t")[COLUMNS.index("key")] for text in lines[1:]}
            ours = HEADER.encode().startswith(data[: len(HEADER)])
    except (ValueError, LookupError, TypeError):
        ours = False
    if not ours:
        cause = f"this is not the {form.upper()} output of thn batch, so it was left as it is."
        raise InputError(cause, source=str(path))
    with path.open("r+b") as file:
        file.truncate(len(whole))
    return keys
