"""Fuzz the readers and the preparation with atheris. docs/development.md has the command."""

from __future__ import annotations

import sys

import atheris

with atheris.instrument_imports(include=["thn"]):
    import thn
    from thn.formats.newick_writer import write_trees
    from thn.prepare import Preparation, prepare

_PREPARATIONS = (
    Preparation(rooted=True, min_support=50, collapse_zero=True),
    Preparation(midpoint=True, all_taxa=True),
    Preparation(outgroup=("a", "b"), min_support=0.5),
)


def read_one(data: bytes) -> None:
    """Read and prepare one input, and check that what is written reads back the same."""
    for preparation in _PREPARATIONS:
        try:
            instance = prepare(thn.read_trees(data), preparation).instance
        except thn.InputError:
            continue
        written = write_trees(instance.trees, instance.taxa)
        again = prepare(thn.read_trees("\n".join(written)), Preparation(all_taxa=True)).instance
        assert write_trees(again.trees, again.taxa) == written


if __name__ == "__main__":
    atheris.Setup(sys.argv, read_one)
    atheris.Fuzz()
