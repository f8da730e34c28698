"""The command line's options and help."""

from __future__ import annotations

import argparse
from typing import get_args

import thn
from thn.result import Method, Objective

_SOLVE_EXAMPLES = """examples:
  thn solve genes.nwk
  thn solve its.nwk waxy.nwk -o network.svg
  thn solve loci.treefile --outgroup Olyra --min-support 70
  thn solve genes.nwk --objective fewest --time-limit 10 --format json
  echo '((A,B),C); (A,(B,C));' | thn solve -

At the time limit, or on Ctrl-C, the best network so far is given, marked as not proven.
Exit status: 0 for any answer, 2 for bad input or usage."""

_BATCH_EXAMPLES = """examples:
  thn batch families/ -o results.tsv
  thn batch genes.nwk --pairs --jobs 8 -o pairs.jsonl
  thn batch families/ -o results.tsv --resume
  thn batch families/ --scheduler tcp://localhost:8786 -o results.tsv

The time limit is for each row. Exit status: 2 if any row is an error, otherwise 0."""


def make_parser() -> argparse.ArgumentParser:
    """The parser of `thn`."""
    parser = argparse.ArgumentParser(
        prog="thn",
        description="Find the simplest hybridization network that explains a set of gene trees.",
        epilog="example:\n  thn solve genes.nwk -o network.svg",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"thn {thn.__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str, examples: str, files: str) -> argparse.ArgumentParser:
        added = commands.add_parser(
            name,
            help=purpose,
            description=f"{purpose.capitalize()}.",
            epilog=examples,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        added.add_argument("files", nargs="+", metavar="FILE", help=files)
        added.add_argument("-o", "--output", metavar="FILE", help="write here, not to the screen")
        added.add_argument(
            "--time-limit",
            type=float,
            default=60,
            metavar="SECONDS",
            help="default 60; inf for none",
        )
        _add_preparation(added)
        if name != "front":
            _add_goal(added)
        return added

    one_set = "Newick or NEXUS; several files are one set of trees, and - is standard input"
    by_ending = "default: by the ending of -o, or else"
    solve = command("solve", "find the best network", _SOLVE_EXAMPLES, one_set)
    solve.add_argument(
        "--format", choices=("text", "json", "enewick", "svg", "dot"), help=f"{by_ending} text"
    )
    solve.add_argument(
        "--two-parents",
        action="store_true",
        help="extended Newick with two parents for each hybrid, as PhyloNetworks needs",
    )
    front = command(
        "front",
        "find the fewest reticulations at each temporal distance",
        "examples:\n  thn front genes.nwk\n  thn front genes.nwk --time-limit 10 -o front.json",
        one_set,
    )
    front.add_argument("--format", choices=("text", "json"), help=f"{by_ending} text")
    batch = command(
        "batch",
        "solve many sets of trees, one row each",
        _BATCH_EXAMPLES,
        "one set of trees each, or a folder of such files",
    )
    batch.add_argument("--format", choices=("tsv", "jsonl"), help=f"{by_ending} tsv")
    batch.add_argument("--pairs", action="store_true", help="solve each pair of all the trees")
    batch.add_argument("--resume", action="store_true", help="skip the rows that -o already has")
    where = batch.add_mutually_exclusive_group()
    where.add_argument(
        "--jobs", type=int, metavar="N", help="processes; default: one for each core"
    )
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    return parser


def _add_goal(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("what to find").add_argument
    add(
        "--objective",
        choices=get_args(Objective),
        default="most-temporal",
        help="most-temporal (default): least temporal distance, then fewest reticulations; "
        "temporal: only distance 0; fewest: fewest reticulations",
    )
    add("--max-temporal-distance", type=int, metavar="P", help="at most P non-temporal arcs")
    add(
        "--method",
        choices=get_args(Method),
        default="fast",
        help="fast (default), or the algorithms of the paper",
    )


def _add_preparation(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("preparing the trees")
    root = group.add_mutually_exclusive_group().add_argument
    root("--outgroup", action="append", metavar="A,B", help="root by these taxa")
    root("--midpoint", action="store_true", help="root at the middle of the longest path")
    root("--rooted", action="store_true", help="keep the root as written")
    add = group.add_argument
    add("--min-support", type=float, metavar="X", help="collapse weaker branches: 70, or 0.7")
    add("--collapse-zero", action="store_true", help="collapse branches of length zero")
    add("--all-taxa", action="store_true", help="keep taxa that some trees lack")
    add("--exclude-trees", action="append", metavar="T,U", help="by name, or by number from 1")
    add("--exclude-taxa", action="append", metavar="A,B", help="leave these taxa out")
