"""A beam search for good sequences. It proves nothing.

States that have paid the same number of reticulations compete, and those with the fewest distinct
clusters left go on. Each unit of distance spent counts as `penalty` clusters.
"""

from __future__ import annotations

from collections.abc import Generator, Iterator
from heapq import nsmallest
from typing import NamedTuple

from thn.search.bits import Clusters, Pairs
from thn.search.pairs import Neighbours, cover, is_dead, neighbours, remove, useful_partners


class _State(NamedTuple):
    clusters: Clusters
    whole: int
    partly: dict[int, int]
    distance: int
    pairs: Pairs
    around: Neighbours


_Candidate = tuple[float, int, int, int, int, list[int], int, _State]
"""Score, serial number, key, distance, leaf, partners, trees that keep the leaf, and parent."""


class Beam:
    """The beam search on one instance."""

    def __init__(self, clusters: Clusters, binary: bool) -> None:
        self.clusters = clusters
        self.binary = binary
        self.whole = max(clusters)
        self.every = clusters[self.whole]
        self.serial = 0

    def run(self, width: int, penalty: float, limit: int) -> Iterator[Pairs | None]:
        """Yield each sequence found within the `limit` on distance, and None in between."""
        levels: dict[int, list[_Candidate]] = {}
        states = [(yield from self._settle(self.clusters, self.whole, {}, 0, ()))]
        level = 0
        while True:
            for state in states:
                if not state.clusters:
                    yield state.pairs
                    limit = min(limit, state.distance - 1) if penalty else -1
                elif state.distance <= limit:
                    self._expand(state, level, levels, penalty, limit)
                    yield None
            if not levels or limit < 0:
                return
            level = min(levels)
            best: dict[int, tuple[float, _State]] = {}
            tried: set[int] = set()
            for candidate in nsmallest(6 * width, levels.pop(level)):
                _, _, key, distance, leaf, partners, kept, parent = candidate
                if key in tried or distance > limit:
                    continue
                tried.add(key)
                clusters, whole = remove(parent.clusters, leaf, ~kept), parent.whole & ~leaf
                if is_dead(clusters, whole):
                    continue
                partly = {**parent.partly, leaf: kept}
                pairs = parent.pairs + tuple([(leaf, partner) for partner in partners])
                state = yield from self._settle(clusters, whole, partly, distance, pairs)
                score = len(state.clusters) + penalty * distance + distance / 1000
                key = hash(frozenset(state.clusters))
                if key not in best or score < best[key][0]:
                    best[key] = score, state
                if len(best) >= 2 * width:
                    break
            states = [state for _, state in sorted(best.values(), key=_score)[:width]]

    def _settle(
        self, clusters: Clusters, whole: int, partly: dict[int, int], distance: int, pairs: Pairs
    ) -> Generator[None, None, _State]:
        """Make every free pick."""
        every = self.every
        while True:
            yield None
            around = neighbours(clusters, whole, self.binary)
            before = len(pairs)
            for leaf, options in around.items():
                present = partly.get(leaf, every)
                for partner, trees in options.items():
                    if trees == present and partner & whole:
                        clusters, whole = remove(clusters, leaf, trees), whole & ~leaf
                        pairs += ((leaf, partner),)
                        partly.pop(leaf, None)
                        break
            if len(pairs) == before:
                partly = {leaf: trees for leaf, trees in partly.items() if trees}
                return _State(clusters, whole, partly, distance, pairs, around)

    def _expand(
        self,
        state: _State,
        level: int,
        levels: dict[int, list[_Candidate]],
        penalty: float,
        limit: int,
    ) -> None:
        """Score each move without making it."""
        clusters, distance = state.clusters, state.distance
        key = sum([_mark(leaf, trees) for leaf, trees in state.partly.items()])
        for leaf, options in state.around.items():
            present = state.partly.get(leaf, self.every)
            if not self.binary:
                options = useful_partners(options)
            moves = []
            if partners := cover(options, present, exact=False):
                moves.append((len(partners) - 1, 0, partners, 0))
            if distance < limit and (leaf & state.whole or not partners or len(partners) > 1):
                moves += [(1, 1, [other], present ^ trees) for other, trees in options.items()]
            if not moves:
                continue
            above = [
                (trees, cluster ^ leaf not in clusters and cluster.bit_count() > 2)
                for cluster, trees in clusters.items()
                if cluster & leaf
            ]
            base = hash((state.whole & ~leaf, key - _mark(leaf, state.partly.get(leaf, 0))))
            for cost, spent, chosen, kept in moves:
                size = len(clusters)
                for trees, fresh in above:
                    if trees & ~kept:
                        size += fresh - (not trees & kept)
                self.serial += 1
                after = distance + spent
                score = size + penalty * after + after / 1000
                mark = base + _mark(leaf, kept)
                candidate = (score, self.serial, mark, after, leaf, chosen, kept, state)
                levels.setdefault(level + cost, []).append(candidate)


def _mark(leaf: int, trees: int) -> int:
    return trees and hash((leaf.bit_length(), trees))


def _score(entry: tuple[float, _State]) -> float:
    return entry[0]
