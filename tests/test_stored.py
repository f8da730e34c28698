"""What users have stored must open, whole. Never edit the files in stored/: add new ones."""

import json
from pathlib import Path

import pytest

import thn

STORED = Path(__file__).parent / "stored"


def assert_holds(now, stored):
    """Later releases may add keys, but keep each that was there."""
    if isinstance(stored, dict):
        for key, value in stored.items():
            assert_holds(now[key], value)
    elif isinstance(stored, list):
        for new, old in zip(now, stored, strict=True):
            assert_holds(new, old)
    else:
        assert now == stored


@pytest.mark.parametrize(("name", "kind"), [("result-1", thn.Result), ("front-1", thn.Front)])
def test_format_1_opens_whole(name, kind):
    text = (STORED / f"{name}.json").read_text("utf-8")
    assert_holds(kind.from_json(text).to_dict(), json.loads(text))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format": 1', '"format": 2', r"^This result has format 2; it needs a later thn\.$"),
        ('"notes"', '"lost"', "lacks the key 'notes'"),
        ('"source": ', '"source": 9', "names a node that is not there"),
        ("}]}}", "", "the JSON breaks at line"),
    ],
)
def test_a_damaged_result_gets_a_message(old, new, message):
    text = (STORED / "result-1.json").read_text("utf-8")
    with pytest.raises(thn.InputError, match=message):
        thn.Result.from_json(text.replace(old, new))


def test_the_public_names():
    names = "Front InputError Progress Result ThnError UnrootedError front read_trees solve"
    assert set(names.split()) <= set(thn.__all__)
