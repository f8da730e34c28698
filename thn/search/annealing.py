"""Local search on the order of the leaves, in binary trees. It proves nothing.

The order fixes each lineage's words, as in the exact search, and the cost is the length of their
supersequences. Moving one leaf in the order changes only a few lineages, so a step is cheap.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from math import log
from random import Random

from thn.instance import Instance, Picks, temporal_distance
from thn.search.tidy import gather
from thn.search.words import Word

_HEAT, _REACH, _PAIR_WEIGHT = 0.45, 4, 0.3
_MOST_REMEMBERED = 10_000


class Annealer:
    """An order of the leaves, with the last leaf below each node and the word of each lineage."""

    def __init__(self, instance: Instance, picks: Picks, seed: int) -> None:
        self.size = size = len(instance.taxa)
        self.rng = Random(seed)
        order = dict.fromkeys([*[leaf for leaf, _ in picks], picks[-1][1]])
        self.rank = [0.0] * size
        for position, leaf in enumerate(order):
            self.rank[leaf] = position
        self.trees: list[tuple[list[int], list[int], list[int]]] = []
        for tree in instance.trees:
            parent, sibling, last = [-1] * (2 * size - 1), [-1] * (2 * size - 1), list(range(size))
            for node, (left, right) in enumerate(tree, size):
                parent[left] = parent[right] = node
                sibling[left], sibling[right] = right, left
                last.append(max(last[left], last[right], key=self.rank.__getitem__))
            self.trees.append((parent, sibling, last))
        self.remembered: dict[frozenset[Word], Word] = {}
        self.words = [[_word(tree, leaf) for tree in self.trees] for leaf in range(size)]
        self.merged = [self._merge(words) for words in self.words]

    def run(self, steps: int, timed: bool) -> Iterator[Picks | None]:
        """Cool down over so many steps. Yield each best sequence, and None in between.

        If `timed`, the distance counts most, which makes a step much dearer.
        """
        best = cost = self._timed_cost() if timed else 0.0
        for step in range(steps):
            tolerance = -_HEAT * (1 - 0.6 * step / steps) * log(1 - self.rng.random())
            saved = self.words[:], self.merged[:]
            leaf, rank = self._choose()
            old, self.rank[leaf] = self.rank[leaf], rank
            undo, rise = self._move(leaf)
            if timed and rise <= tolerance + 1 and self.merged != saved[1]:
                rise = self._timed_cost() - cost
            if rise > tolerance:
                self.rank[leaf], (self.words, self.merged) = old, saved
                for last, node, before in undo:
                    last[node] = before
            else:
                cost += rise
            yield self._picks() if cost < best - 1e-6 else None
            best = min(best, cost)

    def _timed_cost(self) -> float:
        picks = gather(self._picks())
        return temporal_distance(picks) + _PAIR_WEIGHT * len(picks)

    def _choose(self) -> tuple[int, float]:
        """Take a pair, and move either of its leaves past the other."""
        random = self.rng.random
        partner = int(random() * self.size)
        while not self.merged[partner]:
            partner = int(random() * self.size)
        leaf = self.merged[partner][int(random() * len(self.merged[partner]))]
        if random() < 0.5:
            return leaf, self.rank[partner] + (1 - random()) * _REACH
        return partner, self.rank[leaf] - (1 - random()) * _REACH

    def _move(self, moved: int) -> tuple[list[tuple[list[int], int, int]], float]:
        """Follow a change of rank. Return the nodes' former last leaves, and the pairs added."""
        rank = self.rank
        undo: list[tuple[list[int], int, int]] = []
        changed: dict[int, list[Word]] = {}
        for number, tree in enumerate(self.trees):
            parent, sibling, last = tree
            node, stale = moved, False
            touched: set[int] = set()
            while (above := parent[node]) >= 0:
                mine, other, before = last[node], last[sibling[node]], last[above]
                now = mine if rank[mine] > rank[other] else other
                if now != before:
                    undo.append((last, above, before))
                    last[above] = now
                    touched.update((now, before))
                elif stale:
                    touched.add(now)
                stale = now != before
                if not stale and now != moved:
                    break
                node = above
            for lineage in touched:
                if lineage not in changed:
                    changed[lineage] = self.words[lineage][:]
                changed[lineage][number] = _word(tree, lineage)
        rise = 0
        for lineage, words in changed.items():
            merged = self._merge(words)
            rise += len(merged) - len(self.merged[lineage])
            self.words[lineage], self.merged[lineage] = words, merged
        return undo, rise

    def _merge(self, words: list[Word]) -> Word:
        """A short common supersequence: weave the words in one by one, the longest first."""
        key = frozenset(words)
        merged = self.remembered.get(key)
        if merged is None:
            merged, *others = sorted(key, key=len, reverse=True)
            for word in others:
                merged = _weave(merged, word)
            if len(self.remembered) > _MOST_REMEMBERED:
                self.remembered.clear()
            self.remembered[key] = merged
        return merged

    def _picks(self) -> Picks:
        order = sorted(range(self.size), key=self.rank.__getitem__)
        return tuple([(letter, leaf) for leaf in order for letter in self.merged[leaf]])


def _word(tree: tuple[list[int], list[int], list[int]], leaf: int) -> Word:
    parent, sibling, last = tree
    letters, node = [], leaf
    while (above := parent[node]) >= 0 and last[above] == leaf:
        letters.append(last[sibling[node]])
        node = above
    return tuple(letters)


def _weave(long: Word, word: Word) -> Word:
    """The shortest supersequence of two. The word repeats no letter, so this is a longest run."""
    letters = iter(long)
    if all(letter in letters for letter in word):
        return long
    ends: list[int] = []  # for each length, the earliest place in the word where a run ends
    runs: list[tuple[tuple[int, int], ...]] = [()]
    for at, letter in enumerate(long):
        if letter in word:
            place = word.index(letter)
            length = bisect_left(ends, place)
            ends[length : length + 1] = [place]
            runs[length + 1 : length + 2] = [(*runs[length], (at, place))]
    woven: Word = ()
    done = taken = 0
    for at, place in runs[-1]:
        woven += long[done:at] + word[taken:place]
        done, taken = at, place + 1
    return woven + long[done:] + word[taken:]
