"""Shortest common supersequences of the words that hang on one lineage.

A word lists, from the leaf upwards, the leaves that one tree attaches to the lineage. The
network's lineage must hold every tree's word as a subsequence.
"""

from __future__ import annotations

from thn.search.clock import Clock

Word = tuple[int, ...]
Words = frozenset[Word]

_ENTRY = 600  # bytes


class Merger:
    """Merges words, and remembers the answers."""

    def __init__(self, clock: Clock) -> None:
        self.clock = clock
        self.merged: dict[Words, Word] = {}
        self.exposed: dict[tuple[Words, int], list[Word]] = {}

    def clear(self) -> None:
        """Forget every answer."""
        self.merged.clear()
        self.exposed.clear()

    def merge(self, words: Words) -> Word:
        """A shortest common supersequence."""
        best = self.merged.get(words)
        if best is not None:
            return best
        if len(words) < 2:
            return next(iter(words), ())
        fronts = {word[0] for word in words}
        behind = 0
        for word in words:
            behind |= sum(word[1:])
        # A letter that is first wherever it occurs is needed once, and delays nothing.
        if free := tuple([letter for letter in fronts if not letter & behind]):
            rest = {word if word[0] & behind else word[1:] for word in words}
            best = free + self.merge(frozenset(rest - {()}))
        else:
            least = (behind.bit_count()) + 1
            for letter in fronts:
                option = (letter, *self.merge(advance(words, letter)))
                if best is None or len(option) < len(best):
                    best = option
                    if len(best) == least:
                        break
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
