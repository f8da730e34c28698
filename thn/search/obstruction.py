"""Find where temporality fails: a part, and as few of its trees as still have no temporal network.

Leaving out trees never makes a temporal network harder to find, so the trees can be dropped one
by one. Fewer trees share more clusters, which in turn narrows the part.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from time import perf_counter

from thn.instance import Instance
from thn.search.bits import ANY
from thn.search.clock import Clock, Pause, searching
from thn.search.part_solver import exact_search
from thn.search.parts import Part, split, taxa_below

_SLICE = 0.03  # seconds
_TABLE_BYTES = 40_000_000


@dataclass(frozen=True)
class Conflict:
    """Trees with no temporal network on these groups of taxa, each group taken as one leaf."""

    groups: tuple[tuple[int, ...], ...]
    trees: tuple[int, ...]
    minimal: bool = False


class _TooLarge(Exception):
    """A part is too large to decide."""


def conflicts(instance: Instance, parts: Sequence[Part]) -> Iterator[Conflict | None]:
    """Yield ever smaller conflicts, and None whenever it is time to pause."""
    groups = tuple([(taxon,) for taxon in range(len(instance.taxa))])
    conflict = Conflict(groups, tuple(range(len(instance.trees))))
    needed: set[int] = set()
    try:
        part = yield from _infeasible_part(parts)
        chunk = len(conflict.trees)
        while part:
            conflict, instance = _narrow(conflict, parts, part), part.instance
            yield conflict
            part = None
            # Two trees are needed anyway: one tree is a temporal network.
            while not part and len(conflict.trees) > 2 and not needed.issuperset(conflict.trees):
                spare = [tree for tree in reversed(conflict.trees) if tree not in needed]
                chunk = max(1, min(chunk, len(conflict.trees) // 2))
                kept = [at for at, tree in enumerate(conflict.trees) if tree not in spare[:chunk]]
                parts = split(Instance(instance.taxa, tuple([instance.trees[at] for at in kept])))
                part = yield from _infeasible_part(parts)
                if part:
                    conflict = Conflict(conflict.groups, tuple([conflict.trees[at] for at in kept]))
                    chunk *= 2
                elif chunk == 1:
                    needed.add(spare[0])
                    chunk = len(conflict.trees)
                else:
                    chunk //= 2
            if not part:
                yield Conflict(conflict.groups, conflict.trees, minimal=True)
    except _TooLarge:
        return


def _narrow(conflict: Conflict, parts: Sequence[Part], part: Part) -> Conflict:
    size = len(conflict.groups)
    groups = [
        tuple([t for leaf in taxa_below(size, parts, [member]) for t in conflict.groups[leaf]])
        for member in part.members
    ]
    return Conflict(tuple(groups), tuple([conflict.trees[source] for source in part.sources]))


def _infeasible_part(parts: Sequence[Part]) -> Generator[None, None, Part | None]:
    """Find a part with no temporal network, the smallest first, taking turns on hard ones."""
    hard = sorted((p for p in parts if len(p.sources) > 1), key=lambda part: len(part.members))
    clock = Clock()
    queue = deque([(part, exact_search(part.instance, clock)) for part in hard])
    undecided = False
    while queue:
        yield None
        part, search = queue.popleft()
        if search is None:
            undecided = True
            continue
        clock.deadline = perf_counter() + _SLICE
        try:
            with searching():
                if search.find(0, ANY) is None:
                    return part
        except Pause:
            queue.append((part, search))
            if clock.stored > _TABLE_BYTES:
                search.evict()
    if undecided:
        raise _TooLarge
    return None
