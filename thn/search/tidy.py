"""Improve a sequence at no cost: drop its idle pairs, and gather each leaf's last pairs."""

from __future__ import annotations

from collections import Counter, defaultdict, deque

from thn.instance import Instance, Pair, Picks
from thn.network.build import trees_by_pair


def tidy(instance: Instance, picks: Picks) -> Picks:
    """Neither figure of the result is larger, and each of its pairs removes a leaf."""
    while True:
        gathered = gather(picks)
        users = trees_by_pair(instance, gathered)
        picks = tuple([pair for pair, trees in zip(gathered, users, strict=True) if trees])
        if len(picks) == len(gathered):
            return picks


def gather(picks: Picks) -> Picks:
    """Keep the order on each lineage. Finish a leaf as soon as all its pairs can come next."""
    lineage: defaultdict[int, deque[int]] = defaultdict(deque)  # of the positions still to do
    for index, (_, partner) in enumerate(picks):
        lineage[partner].append(index)
    left = Counter([leaf for leaf, _ in picks])
    exposed: defaultdict[int, set[int]] = defaultdict(set)
    for queue in lineage.values():
        exposed[picks[queue[0]][0]].add(queue[0])
    done = [False] * len(picks)
    gathered: list[Pair] = []
    pending = deque(left)
    earliest = 0
    while len(gathered) < len(picks):
        if pending:
            leaf = pending.popleft()
            if lineage[leaf] or len(exposed[leaf]) < left[leaf]:
                continue
            run = sorted(exposed[leaf])
        else:
            while done[earliest]:
                earliest += 1
            run = [earliest]
        for index in run:
            leaf, partner = picks[index]
            gathered.append(picks[index])
            done[index] = True
            left[leaf] -= 1
            exposed[leaf].remove(index)
            queue = lineage[partner]
            queue.popleft()
            if queue:
                exposed[picks[queue[0]][0]].add(queue[0])
            pending.append(picks[queue[0]][0] if queue else partner)
    return tuple(gathered)
