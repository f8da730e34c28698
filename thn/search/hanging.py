"""Leaves that have been given up as partners but are still in some trees.

Once a leaf has been picked it is nobody's partner, so in each tree it just hangs on a branch of
the tree of whole leaves. Its pairs need not be chosen until that branch's leaf is picked too.
"""

from __future__ import annotations

from collections.abc import Iterable

from thn.search.bits import members
from thn.search.words import Merger, Word

Hanger = tuple[int, Word, int]
"""The whole leaves below a branch, the word on that branch, and the trees where this is so."""

Run = list[tuple[int, int]]


def hang(hangers: list[Hanger], leaf: int, sides: dict[int, int]) -> list[Hanger]:
    """Make a whole leaf hang above its siblings. What hung on the leaf itself is dropped."""
    others = ~leaf
    kept: list[Hanger] = []
    new: list[Hanger] = [(side, (leaf,), trees) for side, trees in sides.items()]
    for cluster, word, trees in hangers:
        below = cluster & others
        if not below:
            continue
        if below in sides and (touched := trees & sides[below]):
            pieces, new = new, []
            for piece in pieces:
                side, middle, where = piece
                if both := where & touched:
                    new.append((side, word + middle if below == cluster else middle + word, both))
                    if where != both:
                        new.append((side, middle, where ^ both))
                else:
                    new.append(piece)
            trees ^= touched
            if not trees:
                continue
        kept.append((below, word, trees))
    return kept + new


def take(hangers: list[Hanger], taken: dict[int, Word]) -> list[Hanger]:
    """Pick a word's pairs on each of some lineages."""
    after = []
    for hanger in hangers:
        cluster, word, trees = hanger
        if cluster not in taken:
            after.append(hanger)
            continue
        for letter in taken[cluster]:
            if word[0] == letter and not (word := word[1:]):
                break
        else:
            after.append((cluster, word, trees))
    return after


def finish_exposed(hangers: list[Hanger], pairs: Run) -> tuple[list[Hanger], int]:
    """Pick each leaf that is in a cherry wherever it is, and say which those were.

    This last run needs no distance and one pair for each partner, which waiting cannot beat.
    """
    finished = 0
    while True:
        front = behind = 0
        for cluster, word, _ in hangers:
            if cluster & (cluster - 1):
                behind |= sum(word)
            else:
                front |= word[0]
                if len(word) > 1:
                    behind |= sum(word) ^ word[0]
        front &= ~behind
        if not front:
            return hangers, finished
        finished |= front
        pairs += sorted({(word[0], cluster) for cluster, word, _ in hangers if word[0] & front})
        hangers = [
            (cluster, word[1:] if word[0] & front else word, trees)
            for cluster, word, trees in hangers
            if len(word) > 1 or not word[0] & front
        ]


def letters_of(words: Iterable[Word]) -> int:
    """The leaves in these words."""
    letters = 0
    for word in words:
        letters |= sum(word)
    return letters


def lineages(hangers: list[Hanger]) -> dict[int, list[Word]]:
    """The words on the branches just above whole leaves."""
    words: dict[int, list[Word]] = {}
    for cluster, word, _ in hangers:
        if not cluster & (cluster - 1):
            words.setdefault(cluster, []).append(word)
    return words


def surcharge(hangers: list[Hanger], credit: int, merger: Merger) -> tuple[int, int]:
    """The distance and reticulations that the hanging leaves must still add, at least.

    A leaf needs another partner for each of its branches that shares no whole leaf with the
    others. And where the words on one lineage disagree, a letter is repeated: that pair is
    non-temporal too. A leaf in `credit` has paid for one pair of either kind. Sorts `hangers`.
    """
    hangers.sort()
    covered: dict[int, int] = {}
    carried: dict[int, list[Word]] = {}
    places = several = repeats = tangled = 0
    for cluster, word, _ in hangers:
        if len(word) > 1 and not cluster & (cluster - 1):
            carried.setdefault(cluster, []).append(word)
        for letter in word:
            if letter not in covered:
                covered[letter] = cluster
            elif not covered[letter] & cluster:
                covered[letter] |= cluster
                places += 1
                several |= letter
    for words in carried.values():
        if len(words) > 1 and (count := merger.least_repeats(words)):
            repeats += count
            tangled |= letters_of(words)
    count = places - (credit & several).bit_count()
    if not repeats:
        return 0, count
    credit &= tangled
    return (
        max(0, repeats - credit.bit_count()),
        count + max(0, repeats - (credit & ~several).bit_count()),
    )


def ties(hangers: list[Hanger]) -> dict[int, list[int]]:
    """For each whole leaf, every branch that the leaves hanging just above it hang on."""
    carried: dict[int, int] = {}
    for cluster, word, _ in hangers:
        carried[cluster] = carried.get(cluster, 0) | sum(word)
    return {
        leaf: [cluster for cluster, others in carried.items() if letters & others]
        for leaf, letters in carried.items()
        if not leaf & (leaf - 1)
    }


def ready(hangers: list[Hanger]) -> dict[int, list[int]]:
    """The hanging leaves that hang only just above whole leaves, two or more, with those."""
    waiting = 0
    carried: dict[int, int] = {}
    for cluster, word, _ in hangers:
        if cluster & (cluster - 1):
            waiting |= sum(word)
        else:
            carried[cluster] = carried.get(cluster, 0) | sum(word)
    once = twice = 0
    for letters in carried.values():
        twice |= once & letters
        once |= letters
    return {
        letter: [leaf for leaf, letters in carried.items() if letters & letter]
        for letter in members(twice & ~waiting)
    }
