"""Which leaves the search must try next, in binary trees.

Call a set of whole leaves *closed* if, in every tree, it holds each member's sibling when that is
a leaf, and two leaves of it when it is a subtree. Until a member is picked, no member gains or
loses a neighbour, whatever happens to other leaves. So the first member that a sequence picks
can be moved to its front at no cost, and trying the members that are in a cherry is enough.

With no distance to spend, a leaf whose sibling is a subtree in some tree cannot be picked, and
two leaves of one such subtree keep it so. With limited distance, moving a pair could break up
another leaf's last run, so the set also holds what the leaves hanging on its members touch.
"""

from __future__ import annotations

from thn.search.bits import members
from thn.search.view import View

Ties = dict[int, list[int]]
"""For a whole leaf, more siblings to respect: where the leaves that hang on it also hang."""


def closed_set(view: View, temporal: bool, ties: Ties | None = None) -> int:
    """The members of a closed set that may be picked next, as few as can be found."""
    candidates = view.in_cherries()
    blocked: dict[int, list[int]] = {}
    if temporal:
        for leaf in members(candidates):
            if subtrees := [side for side in view.sides(leaf) if side & (side - 1)]:
                blocked[leaf] = subtrees
                candidates ^= leaf
    best, fewest = candidates, candidates.bit_count()
    tried = 0
    for start in members(candidates):
        if start & tried:
            continue
        closed = pending = start
        while pending:
            leaf = pending & -pending
            pending ^= leaf
            if leaf in blocked:
                needs = blocked[leaf]
                if len(needs) > 1:
                    needs = [max(needs, key=lambda side: (side & closed).bit_count())]
            else:
                needs = [*view.sides(leaf)]
            if ties and leaf in ties:
                needs = needs + ties[leaf]
            for side in needs:
                if not side & (side - 1):
                    added = side & ~closed
                elif (side & closed).bit_count() < 2:
                    added = _cherry_in(view, side, closed) & ~closed
                else:
                    continue
                closed |= added
                pending |= added
            if closed & tried or (closed & candidates).bit_count() >= fewest:
                break  # a set that reaches an earlier start is seldom smaller than that one's
        else:
            best = closed & candidates
            fewest = best.bit_count()
        tried |= start
    return best


def _cherry_in(view: View, subtree: int, preferred: int) -> int:
    first = 0
    for cherry in view.cherries:
        if cherry & subtree == cherry:
            if cherry & preferred:
                return cherry
            first = first or cherry
    return first
