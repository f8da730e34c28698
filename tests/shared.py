"""The reference data beside the checkout. Tests that need it skip where it is absent."""

import importlib.util
import json
from functools import cache
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"
DATA = SHARED / "data"

needs_shared = pytest.mark.skipif(
    not DATA.is_dir(), reason="the reference data in ../shared is absent"
)


@cache
def checker():
    spec = importlib.util.spec_from_file_location("check_result", SHARED / "check_result.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def small_cases():
    return [json.loads(line) for line in (DATA / "small.jsonl").read_text().splitlines()]
