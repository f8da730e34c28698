"""The command, as a user runs it."""

import csv
import json
import os
import signal
import subprocess
import sys
from random import Random
from zipfile import ZipFile

import pytest

from tests.exhaustive import random_instance
from thn.cli import main
from thn.formats.newick_writer import write_trees
from tools.environment import ROOT

TRIPLE = "((A,B),C);\n(A,(B,C));\n"
NOT_TEMPORAL = "(((A,B),C),D);\n(A,(B,(C,D)));\n"


@pytest.fixture
def thn(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.nwk").write_text(TRIPLE)
    (tmp_path / "late.nwk").write_text(NOT_TEMPORAL)

    def run(*arguments):
        return main(arguments), *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("form", "start"),
    [
        ("text", "1 reticulation, temporal, proven optimal"),
        ("json", '{"format": 1, "status": "optimal"'),
        ("enewick", "(("),
        ("svg", "<svg"),
        ("dot", "digraph"),
    ],
)
def test_formats(thn, form, start):
    status, out, _ = thn("solve", "in.nwk", "--format", form)
    assert status == 0
    assert out.startswith(start)


def test_no_temporal_network_is_an_answer(thn, tmp_path):
    status, out, _ = thn("solve", "late.nwk", "--objective", "temporal")
    assert status == 0
    assert "No temporal network exists, proven\n\nNo temporal network explains how" in out
    status, _, err = thn("solve", "late.nwk", "--objective", "temporal", "-o", "x.dot")
    assert (status, (tmp_path / "x.dot").exists()) == (0, False)
    assert "No temporal network" in err


def test_front(thn, tmp_path):
    assert "The front is complete." in thn("front", "late.nwk")[1]
    assert thn("front", "late.nwk", "-o", "front.json")[0] == 0
    assert json.loads((tmp_path / "front.json").read_text())["complete"] is True


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("solve missing.nwk", "missing.nwk: cannot be read"),
        ("solve .", "cannot be read"),
        ("solve in.nwk -o in.nwk", "it is one of the input files"),
        ("solve in.nwk -o no/where.svg", "its folder does not exist"),
        ("solve in.nwk --time-limit -1", "time limit"),
        ("solve in.nwk --time-limit nan", "time limit"),
        ("solve in.nwk --max-temporal-distance -1", "whole number"),
        ("solve in.nwk --min-support 101", "from 0 to 100"),
        ("solve in.nwk --outgroup X", "No tree has the taxon “X”"),
        ("solve in.nwk --midpoint", "lacks branch lengths"),
        ("solve wide.nwk --method paper --objective fewest", "only temporal networks for two"),
        ("batch in.nwk -o late.nwk", "already exists"),
        ("batch in.nwk -o late.nwk --resume", "not the TSV output"),
        ("batch in.nwk --jobs 0", "at least 1"),
    ],
)
def test_bad_input_gives_status_2_and_loses_nothing(thn, tmp_path, arguments, message):
    (tmp_path / "wide.nwk").write_text("(A,B,C);((A,B),C);")
    status, out, err = thn(*arguments.split())
    assert (status, out) == (2, "")
    assert message in err
    assert (tmp_path / "in.nwk").read_text() == TRIPLE
    assert (tmp_path / "late.nwk").read_text() == NOT_TEMPORAL


@pytest.mark.skipif(os.name == "nt", reason="needs a POSIX terminal")
def test_progress_on_a_terminal_and_ctrl_c(tmp_path):
    hard = random_instance(Random(1), 30, 6, 6)
    (tmp_path / "hard.nwk").write_text("\n".join(write_trees(hard.trees, hard.taxa)))
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "thn", "solve", tmp_path / "hard.nwk", "--format", "json"]
    with subprocess.Popen(
        command,
        cwd=ROOT,
        stdout=subprocess.PIPE,
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert b"Ctrl-C stops" in os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        assert json.loads(process.stdout.read())["status"] == "feasible"
    assert process.returncode == 0


def test_the_installed_wheel_works_outside_the_checkout(tmp_path):
    pip = [sys.executable, "-m", "pip", "-q", "install", "--no-deps", "--target", tmp_path]
    subprocess.run([*pip, ROOT], check=True)
    (script,) = tmp_path.glob("[bS]*/thn*")
    settings = {**os.environ, "PYTHONPATH": str(tmp_path)}
    out = subprocess.check_output(
        [script, "solve", "-"], input=TRIPLE.encode(), env=settings, cwd="/"
    )
    assert out.startswith(b"1 reticulation, temporal, proven optimal")


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, dialect="excel-tab"))


def test_batch_goes_past_a_bad_file_and_resumes(thn, tmp_path):
    (tmp_path / '=a\t"b".nwk').write_text("((A,B),C")
    assert thn("batch", ".", "-o", "out.tsv", "--jobs", "2")[0] == 2
    out = tmp_path / "out.tsv"
    rows = {row["input"]: row for row in rows_of(out)}
    assert [rows[name]["reticulations"] for name in ("in.nwk", "late.nwk")] == ["1", "2"]
    assert "unbalanced brackets" in rows['\'=a␉"b".nwk']["error"]
    whole = out.read_text()
    out.write_text(whole + "cut sho")
    (tmp_path / "in.nwk").write_text("((A,B),C);((A,B),C);")
    assert thn("batch", ".", "-o", "out.tsv", "--resume")[0] == 0
    assert out.read_text().startswith(whole)
    assert [(row["input"], row["reticulations"]) for row in rows_of(out)[3:]] == [("in.nwk", "0")]


def test_batch_resumes_output_of_format_1(thn, tmp_path):
    for name in ("batch-1.tsv", "batch-1.jsonl"):
        stored = (ROOT / "tests" / "stored" / name).read_bytes()
        (tmp_path / name).write_bytes(stored)
        assert thn("batch", "in.nwk", "-o", name, "--resume")[0] == 0
        assert (tmp_path / name).read_bytes() == stored


def test_batch_of_pairs_on_a_real_dask_cluster(thn):
    from distributed import LocalCluster

    with LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None) as cluster:
        arguments = ["--pairs", "--format", "jsonl", "--scheduler", cluster.scheduler_address]
        status, out, _ = thn("batch", "in.nwk", "late.nwk", *arguments)
        assert cluster.scheduler.n_tasks == 6
    found = {row["input"]: row["reticulations"] for row in map(json.loads, out.splitlines())}
    assert status == 0
    assert found == {"1 + 2": 1, "1 + 3": 0, "1 + 4": 1, "2 + 3": 1, "2 + 4": 0, "3 + 4": 2}


def test_the_batch_command_is_not_in_the_pages_download():
    wheels = sorted((ROOT / "dist").glob("*/*.whl"))
    assert sorted(w.name.split("-")[0] for w in wheels) == ["micropip", "thn", "treeswift"]
    for wheel in wheels:
        assert not [name for name in ZipFile(wheel).namelist() if "batch" in name]
