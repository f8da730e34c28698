"""Shortest common supersequences of the words that hang on one lineage.

A word lists, from the leaf upwards, the leaves that one tree attaches to the lineage. The
network's lineage must hold every tree's word as a subsequence.
"""

from __future__ import annotations

from collections.abc import Iterable

from thn.search.bits import members
from thn.search.clock import Clock

Word = tuple[int, ...]
Words = frozenset[Word]

_ENTRY = 600  # bytes
_MOST_LETTERS = 48  # past this, a bit for each pair of letters is too much


class Merger:
    """Merges words over `size` letters, and remembers the answers."""

    def __init__(self, size: int, clock: Clock) -> None:
        self.size = size
        self.clock = clock
        self.merged: dict[Words, Word] = {}
        self.exposed: dict[tuple[Words, int], list[Word]] = {}
        self.orders: dict[Word, tuple[int, int]] = {}
        self.covers = {0: 0}
        width = min(size, _MOST_LETTERS)
        column = sum([1 << row * width for row in range(width)])
        self.apart = [~(column << at | (1 << width) - 1 << at * width) for at in range(width)]

    def clear(self) -> None:
        """Forget every answer."""
        self.merged.clear()
        self.exposed.clear()
        self.orders.clear()
        self.covers = {0: 0}

    def least_repeats(self, words: Iterable[Word]) -> int:
        """A quick bound: of two letters that stand in both orders, one must be repeated."""
        if self.size > _MOST_LETTERS:
            distinct = frozenset(words)
            return len(self.merge(distinct)) - len(set().union(*distinct))
        orders = self.orders
        forward = backward = 0
        for word in words:
            rising, falling = orders.get(word) or self._order(word)
            forward |= rising
            backward |= falling
        count = self.covers.get(forward & backward)
        return self._cover(forward & backward) if count is None else count

    def _order(self, word: Word) -> tuple[int, int]:
        """One bit for each pair of letters: those that stand in rising order, and the others."""
        rising = falling = passed = 0
        for letter in word:
            row = (letter.bit_length() - 1) * self.size
            rising |= (passed & letter - 1) << row
            passed |= letter
            falling |= (sum(word) & ~passed & letter - 1) << row
        self.orders[word] = rising, falling
        self.clock.stored += _ENTRY // 2
        return rising, falling

    def _cover(self, clashes: int) -> int:
        """The fewest letters that meet all these pairs."""
        count = self.covers.get(clashes)
        if count is None:
            first, second = divmod(clashes.bit_length() - 1, self.size)
            apart = self.apart
            count = 1 + min(
                self._cover(clashes & apart[first]), self._cover(clashes & apart[second])
            )
            self.covers[clashes] = count
            self.clock.store(_ENTRY // 4)
        return count

    def merge(self, words: Words) -> Word:
        """A shortest common supersequence."""
        best = self.merged.get(words)
        if best is not None:
            return best
        if len(words) < 2:
            return next(iter(words), ())
        front = behind = 0
        for word in words:
            front |= word[0]
            behind |= sum(word) ^ word[0]
        # A letter that is first wherever it occurs is needed once, and delays nothing.
        if free := front & ~behind:
            rest = {word[1:] if word[0] & free else word for word in words}
            best = (*members(free), *self.merge(frozenset(rest - {()})))
        else:
            options = []
            for letter in members(front):
                after = advance(words, letter)
                repeats = self.least_repeats(after) if self.size <= _MOST_LETTERS else 0
                options.append((1 + behind.bit_count() + repeats, letter, after))
            for least, letter, after in sorted(options):
                if best is None or least < len(best):
                    option = (letter, *self.merge(after))
                    best = option if best is None or len(option) < len(best) else best
            assert best is not None
        self.merged[words] = best
        self.clock.store(_ENTRY)
        return best

    def exposures(self, words: Words, target: int) -> list[Word]:
        """The ways to bring `target` to the front of every word that has it, shortest first.

        Only letters that stand, in some word, before it or before such a letter are taken.
        Taking any other can wait.
        """
        found = self.exposed.get((words, target))
        if found is not None:
            return found
        found = []
        paths: dict[Words, Word] = {words: ()}
        queue = [words]
        for state in queue:
            useful = _before(state, target)
            if not useful:
                found.append(paths[state])
            for letter in {word[0] for word in state if word[0] & useful}:
                after = advance(state, letter)
                if after not in paths:
                    paths[after] = (*paths[state], letter)
                    queue.append(after)
        self.exposed[words, target] = found
        self.clock.store(_ENTRY + 100 * len(found))
        return found


def advance(words: Words, letter: int) -> Words:
    """Take the letter from each word that starts with it."""
    return frozenset([w[1:] if w[0] == letter else w for w in words if w != (letter,)])


def _before(words: Words, target: int) -> int:
    useful, known = 0, -1
    while useful != known:
        known = useful
        for word in words:
            passed = 0
            for letter in word:
                if letter & (useful | target):
                    useful |= passed
                passed |= letter
    return useful
