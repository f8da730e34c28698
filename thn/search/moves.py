"""The moves of the binary search, and their prices.

A move either retires a whole leaf, or clears the way for a hanging leaf's last run. Each pair
costs a reticulation and a unit of distance, unless it is in its leaf's last run. A last run costs
a reticulation for each pair but one. A leaf in `credit` has paid for one pair in advance.
"""

from __future__ import annotations

from itertools import product

from thn.search import hanging
from thn.search.hanging import Hanger, Run, letters_of
from thn.search.view import View
from thn.search.words import Merger

Move = tuple[int, int, Run, list[Hanger], int]
"""Its distance and reticulations, its pairs, then the hangers and the credit after it."""


def retire(view: View, hangers: list[Hanger], credit: int, leaf: int) -> Move:
    """Let a leaf hang in its turn. The pairs on its own lineage are the caller's to add."""
    sides = view.sides(leaf)
    partners = [side for side in sides if not side & (side - 1)]
    if not hangers and len(partners) == len(sides):
        return 0, len(sides) - 1, [(leaf, partner) for partner in partners], [], 0
    after = hanging.hang(hangers, leaf, sides)
    if len(partners) == len(sides):
        return _finish(0, [], after, credit)
    # The leaf's first pair comes now, and cannot be its last. Pick it if it is plain which pair
    # that is, and otherwise pay for it in advance.
    if len(partners) == 1:
        partner = partners[0]
        for cluster, word, _ in after:
            if cluster == partner and word[0] != leaf and leaf in word:
                break
        else:
            return _finish(1, [(leaf, partner)], hanging.take(after, {partner: (leaf,)}), credit)
    return _finish(1, [], after, credit | leaf)


def last_runs(
    hangers: list[Hanger], credit: int, merger: Merger, most: int
) -> list[tuple[Move, int]]:
    """The ways to finish a leaf on several lineages at once, each with the leaves that gain.

    Such a run can wait until one of its lineages is retired, or it holds up another such run.
    """
    words = {leaf: frozenset(found) for leaf, found in hanging.lineages(hangers).items()}
    ready = hanging.ready(hangers)
    ways = {x: [merger.exposures(words[y], x) for y in partners] for x, partners in ready.items()}
    gaining = {letter: sum(partners) for letter, partners in ready.items()}
    ahead = {x: sum({z for options in ways[x] for word in options for z in word}) for x in ready}
    for _ in range(len(ready) - 1):
        for letter, earlier in product(ready, ready):
            if earlier & ahead[letter]:
                gaining[earlier] |= gaining[letter]
    moves = []
    for letter, partners in ready.items():
        for way in product(*ways[letter]):
            pairs = [(x, y) for y, word in zip(partners, way, strict=True) for x in word]
            if len(pairs) - ahead[letter].bit_count() - (ahead[letter] & credit).bit_count() > most:
                continue
            after = hanging.take(hangers, dict(zip(partners, way, strict=True)))
            picked = sum({x for x, _ in pairs})
            gone = picked & ~letters_of([word for _, word, _ in after])
            spent = max(0, len(pairs) - gone.bit_count() - (picked & credit).bit_count())
            if spent <= most:
                moves.append((_finish(spent, pairs, after, credit & ~picked), gaining[letter]))
    return moves


def _finish(spent: int, pairs: Run, hangers: list[Hanger], credit: int) -> Move:
    """Add the last runs that have become possible."""
    before = len(pairs)
    hangers, finished = hanging.finish_exposed(hangers, pairs)
    if not finished:
        return spent, spent, pairs, hangers, credit
    cost = max(0, len(pairs) - before - finished.bit_count() - (finished & credit).bit_count())
    return spent, spent + cost, pairs, hangers, credit & ~finished
