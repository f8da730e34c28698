"""Choose the taxa to solve for, and notice names that differ by a slip."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Sequence

from thn.errors import InputError
from thn.limits import MAX_TAXA
from thn.prepare.tree import WorkTree
from thn.words import counted, listed, quoted


def all_taxa(trees: Sequence[WorkTree]) -> Counter[str]:
    """Each taxon in order of appearance, with the number of trees that have it."""
    found: Counter[str] = Counter()
    for tree in trees:
        found.update(tree.taxa)
        if len(found) > MAX_TAXA:
            raise InputError(f"The trees have more than {MAX_TAXA:,} taxa, which is the limit.")
    return found


def choose_taxa(
    trees: Sequence[WorkTree], excluded: Collection[str], keep_all: bool, notes: list[str]
) -> list[str]:
    """The taxa that every tree has, or with `keep_all` that any has, less the excluded."""
    found = all_taxa(trees)
    for taxon in excluded:
        del found[taxon]
    shared = [taxon for taxon, count in found.items() if count == len(trees)]
    partial = [taxon for taxon, count in found.items() if count < len(trees)]
    slips = _slips(trees, partial)
    if len(found) < 2:
        raise InputError("Too few taxa are left: at least 2 are needed.")
    if partial and len(shared) < 3 and not keep_all:
        raise InputError(f"{_too_few(trees, set(found))} {slips}".strip())
    if partial:
        some = counted(len(partial), "taxon", "taxa")
        fate = "Kept" if keep_all else "Dropped"
        rest = "" if keep_all else f" The {len(shared):,} shared taxa are used."
        notes.append(f"{fate} {some} missing from some trees: {listed(partial, 200)}.{rest}")
    if slips:
        notes.append(slips)
    return list(found) if keep_all else shared


def require_known(names: Collection[str], taxa: Collection[str], role: str) -> None:
    """Raise if an option names a taxon that no tree has."""
    known = set(taxa)
    for name in names:
        if name not in known:
            alike = [quoted(taxon) for taxon in taxa if _variants(name) & _variants(taxon)]
            hint = f" Did you mean {alike[0]}?" if alike else ""
            raise InputError(f"No tree has the taxon {quoted(name)}, given {role}.{hint}")


def _too_few(trees: Sequence[WorkTree], shared: set[str]) -> str:
    for tree in trees:
        shared.intersection_update(tree.taxa)
        if len(shared) < 3:
            break
    left = f"only {listed(sorted(shared))}" if shared else "none"
    return (
        f"Too few shared taxa: up to {tree.title}, the trees have {left} in common, and 3 are "
        "needed. Check the names, leave out trees, or keep all taxa (--all-taxa)."
    )


def _slips(trees: Sequence[WorkTree], partial: list[str]) -> str:
    """Point out pairs that differ by case or one letter, and are never in the same tree."""
    holders = dict.fromkeys(partial, 0)
    for number, tree in enumerate(trees if partial else ()):
        for taxon in holders.keys() & tree.taxa:
            holders[taxon] |= 1 << number
    first_with: dict[str, str] = {}
    pairs: dict[str, None] = {}
    for taxon in partial:
        for variant in sorted(_variants(taxon)):
            other = first_with.setdefault(variant, taxon)
            if not holders[other] & holders[taxon]:
                pairs[f"{quoted(other)} / {quoted(taxon)}"] = None
    return f"Nearly identical names may be one taxon: {listed(list(pairs))}." if pairs else ""


def _variants(name: str) -> set[str]:
    """The name without case, accents and separators, and that with any one letter left out."""
    plain = re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name).casefold()) or name
    if not 4 <= len(plain) <= 80:
        return {plain}
    letters = [at for at, character in enumerate(plain) if not character.isdigit()]
    return {plain, *(plain[:at] + plain[at + 1 :] for at in letters)}
