"""From trees as read to an instance: leave out, root, collapse, then choose the taxa.

Rooting comes before any taxon is dropped, so an outgroup need not be in every tree. Each thing
done or assumed becomes a sentence in the notes.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

import treeswift

from thn.errors import InputError, UnrootedError
from thn.instance import Instance
from thn.limits import MAX_TREES
from thn.prepare import rooting, support, taxa
from thn.prepare.tree import WorkTree, copy_tree
from thn.words import counted, listed, quoted, visible


@dataclass(frozen=True)
class Preparation:
    """What to do to the trees. `exclude_trees` holds names, or positions from 1."""

    outgroup: tuple[str, ...] = ()
    midpoint: bool = False
    rooted: bool = False
    min_support: float | None = None
    collapse_zero: bool = False
    all_taxa: bool = False
    exclude_trees: tuple[int | str, ...] = ()
    exclude_taxa: tuple[str, ...] = ()

    @staticmethod
    def of(options: Mapping[str, Any]) -> Preparation:
        """Take these from among a call's options. One name, or None, may stand for a list."""
        chosen = {f.name: options[f.name] for f in fields(Preparation) if f.name in options}
        for name in ("outgroup", "exclude_trees", "exclude_taxa"):
            given = chosen.get(name)
            chosen[name] = (given,) if isinstance(given, str | int) else tuple(given or ())
        return Preparation(**chosen)

    def __post_init__(self) -> None:
        if bool(self.outgroup) + bool(self.midpoint) + bool(self.rooted) > 1:
            raise InputError("Choose only one of an outgroup, the midpoint and the written root.")
        least = self.min_support
        if least is not None and not (isinstance(least, int | float) and 0 <= least <= 100):
            raise InputError(f"The least support must be from 0 to 100, not {least!r}.")


@dataclass(frozen=True)
class Prepared:
    """The instance, the name of each of its trees, and the notes."""

    instance: Instance
    names: tuple[str, ...]
    notes: tuple[str, ...]


def prepare(trees: Sequence[treeswift.Tree], options: Preparation) -> Prepared:
    """Make the instance to solve. The given trees are not changed."""
    if not 0 < len(trees) <= MAX_TREES:
        raise InputError(f"There must be 1 to {MAX_TREES:,} trees, not {len(trees):,}.")
    notes: list[str] = []
    kept = kept_trees(trees, options.exclude_trees, notes)
    if options.exclude_taxa:
        present = {str(leaf.label) for tree in trees for leaf in tree.traverse_leaves()}
        taxa.require_known(options.exclude_taxa, sorted(present), "to leave out")
    return prepare_numbered(kept, options, notes)


def prepare_numbered(
    kept: dict[int, treeswift.Tree], options: Preparation, notes: list[str]
) -> Prepared:
    """Prepare some trees of a larger set, each under its number there."""
    notes += dict.fromkeys([note for tree in kept.values() for note in getattr(tree, "notes", ())])
    copies, places = [], set()
    for number, tree in kept.items():
        copy, nodes = copy_tree(tree, _title(number, tree))
        if options.min_support is not None:
            copy.support, found = support.read_supports(nodes)
            places |= found
        copies.append(copy)
    if options.exclude_taxa:
        notes.append(f"Left out these taxa, as asked: {listed(options.exclude_taxa, 200)}.")
    copies = _root(copies, list(kept.values()), options, notes)
    collapsed = _weak_branches(copies, options, places, notes)
    chosen = taxa.choose_taxa(copies, options.exclude_taxa, options.all_taxa, notes)
    numbers = {taxon: number for number, taxon in enumerate(chosen)}
    flat = [copy.flatten(numbers, weak) for copy, weak in zip(copies, collapsed, strict=True)]
    if () in flat:
        raise InputError(f"{copies[flat.index(())].title} has too few taxa left: leave it out.")
    instance = Instance(tuple(chosen), tuple(flat))
    if not instance.is_binary:
        notes.append("A polytomy is read as uncertainty: the network may resolve it in any way.")
    if len(flat) == 1:
        notes.append("There is only one tree, so there is no disagreement to explain.")
    return Prepared(instance, _names(kept), tuple(notes))


def _title(number: int, tree: treeswift.Tree) -> str:
    name = getattr(tree, "name", None)
    return f"tree {number} ({visible(str(name))})" if name else f"tree {number}"


def _names(trees: dict[int, treeswift.Tree]) -> tuple[str, ...]:
    return tuple(str(getattr(tree, "name", None) or f"Tree {n}") for n, tree in trees.items())


def kept_trees(
    trees: Sequence[treeswift.Tree], excluded: Sequence[int | str], notes: list[str]
) -> dict[int, treeswift.Tree]:
    """The trees that are not left out, by their numbers from 1."""
    numbered = dict(enumerate(trees, 1))
    meant: dict[str, list[int]] = {}
    for number, tree in numbered.items():
        meant.setdefault(str(getattr(tree, "name", None) or ""), []).append(number)
    gone: set[int] = set()
    for choice in excluded:
        if isinstance(choice, str) and choice and choice in meant:
            gone.update(meant[choice])
        elif str(choice).isdecimal() and int(choice) in numbered:
            gone.add(int(choice))
        else:
            cause = f"There is no tree {quoted(str(choice))} to leave out."
            raise InputError(f"{cause} Give a tree's name, or a number from 1 to {len(trees)}.")
    if len(gone) == len(trees):
        raise InputError("Every tree is left out.")
    if gone:
        titles = [_title(number, numbered[number]) for number in sorted(gone)]
        notes.append(f"Left out {listed(titles)}, as asked.")
    return {number: tree for number, tree in numbered.items() if number not in gone}


def _root(
    copies: list[WorkTree], trees: list[treeswift.Tree], options: Preparation, notes: list[str]
) -> list[WorkTree]:
    if options.outgroup:
        outgroup, present = set(options.outgroup), taxa.all_taxa(copies)
        if outgroup.isdisjoint(present):
            taxa.require_known(options.outgroup, present, "as the outgroup")
        rooted = [rooting.root_by_outgroup(copy, outgroup) for copy in copies]
        notes.append(f"Rooted every tree by the outgroup {listed(options.outgroup)}.")
        if lacking := [taxon for taxon in options.outgroup if present[taxon] < len(copies)]:
            fact = f"Not every tree has {listed(lacking)}"
            notes.append(f"{fact}: each was rooted by the part of the outgroup that it has.")
        return rooted
    if options.midpoint:
        notes.append("Rooted every tree at the midpoint of its longest path.")
        if any((length or 0) < 0 for copy in copies for length in copy.length[1:]):
            notes.append("Negative branch lengths were counted as zero.")
        return [rooting.root_at_midpoint(copy) for copy in copies]
    unrooted = {
        copy.title: "is marked [&U]" if marked else "has branch lengths and a three-way root"
        for copy, tree in zip(copies, trees, strict=True)
        if (marked := getattr(tree, "marked_unrooted", False))
        or (not tree.is_rooted and rooting.has_unrooted_shape(copy))
    }
    if unrooted and not options.rooted:
        title, reason = next(iter(unrooted.items()))
        others = f" So {'does' if len(unrooted) == 2 else 'do'} {len(unrooted) - 1:,} more."
        raise UnrootedError(
            f"{title} looks unrooted: it {reason}.{others if len(unrooted) > 1 else ''} "
            "The answer depends on the root, so choose one: --outgroup TAXON, --midpoint, or "
            "--rooted to keep the root as written.",
            tuple(sorted(taxa.all_taxa(copies), key=str.casefold)),
        )
    if unrooted:
        notes.append(f"Kept the root as written in {listed(list(unrooted), 5)}, as asked.")
    elif wide := [copy.title for copy in copies if copy.parent.count(0) > 2]:
        notes.append(f"The root of {listed(wide, 5)} is read as a polytomy, not as unrooted.")
    return copies


def _weak_branches(
    copies: list[WorkTree], options: Preparation, places: set[str], notes: list[str]
) -> list[set[int]]:
    """For each tree, the nodes below the inner branches to collapse."""
    weak: list[set[int]] = [set() for _ in copies]
    if options.min_support is None and not options.collapse_zero:
        return weak
    # The user vouches for the branch between an outgroup and the rest.
    lowest = 1 if options.outgroup else 0
    inner = [
        [n for n, above in enumerate(c.parent) if c.taxon[n] is None and above >= lowest]
        for c in copies
    ]
    if options.min_support is not None:
        percent = options.min_support * (1 if options.min_support > 1 else 100)
        scales = [support.scale_of(copy.support) for copy in copies]
        unknown = 0
        for copy, nodes, scale, found in zip(copies, inner, scales, weak, strict=True):
            for node in nodes:
                value = copy.support[node]
                if value is None or scale is None:
                    unknown += 1
                elif value * 100 / scale < percent - 1e-9:
                    found.add(node)
        count = counted(sum(map(len, weak)), "branch", "branches")
        notes.append(f"Collapsed {count} with support below {percent:g}%.")
        if places:
            ranges = [
                f"0–{s} in {counted(scales.count(s), 'tree')}" for s in (1, 100) if s in scales
            ]
            notes.append(f"Supports were read from {listed(sorted(places))}, as {listed(ranges)}.")
        if unknown:
            notes.append(f"Kept {counted(unknown, 'branch', 'branches')} with no support value.")
    if options.collapse_zero:
        zero = 0
        for copy, nodes, found in zip(copies, inner, weak, strict=True):
            short = [n for n in nodes if (length := copy.length[n]) is not None and length <= 0]
            found.update(short)
            zero += len(short)
        notes.append(f"Collapsed {counted(zero, 'branch', 'branches')} of length zero.")
    return weak
