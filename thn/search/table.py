"""What the two exact searches share: the table of views, and splitting at common clusters.

A search answers one question: is there a sequence within a limit on the distance and a budget of
reticulations? Each "no" raises a bound in the table, and each "yes" leaves its sequence there.
"""

from __future__ import annotations

from abc import ABC, abstractmethod

from thn.instance import reticulations, temporal_distance
from thn.search.bits import ANY, LIMITED, Clusters, Pairs, restrict
from thn.search.clock import Clock
from thn.search.view import View

_ENTRY = 120  # bytes


class Search(ABC):
    """The search on one instance. Any call may raise `Pause`, and can then be made again."""

    def __init__(self, clusters: Clusters, clock: Clock) -> None:
        whole = max(clusters)
        self.clock = clock
        self.root = View(whole, clusters)
        self.views = {whole: self.root}
        self.calls = 0
        self.size = whole.bit_length()
        self.tree_count = clusters[whole].bit_count()

    def find(self, distance: int, budget: int) -> Pairs | None:
        """A sequence with at most this distance and this many reticulations, if there is one."""
        self.calls += 1
        found = self._solve(self.root, distance, budget)
        return None if found is None else self._join(self.root, found)

    def least(self, distance: int) -> int:
        """A proven bound on the reticulations at this distance or less."""
        return sum([self._least(part, distance) for part in self._parts(self.root)])

    def evict(self) -> None:
        """Forget half of the table.

        What was used last stays, as it leads back to where the search stands. So do the views
        with the most leaves, which would take longest to redo.
        """
        views = list(self.views.values())
        weights = {view: self._weight(view) + len(view.failed) * _ENTRY for view in views}
        self.clock.stored = min(sum(weights.values()), self.clock.stored) // 2
        self.views = {self.root.whole: self.root}
        views.sort(key=lambda view: view.whole.bit_count(), reverse=True)
        recent = sorted(views, key=lambda view: view.used, reverse=True)
        for ranking, share in ((recent, 0.6), (views, 0.4)):
            room = self.clock.stored * share
            for view in ranking:
                view.parts = None
                if view.whole not in self.views and weights[view] <= room:
                    self.views[view.whole] = view
                    room -= weights[view]

    @abstractmethod
    def _branch(self, part: View, distance: int, budget: int) -> Pairs | None:
        """Search a view that has no common cluster."""

    @abstractmethod
    def _least_reticulations(self, part: View) -> int:
        """A first bound for such a view."""

    def _least_distance(self, part: View) -> int:
        return 0

    def _weight(self, view: View) -> int:
        return 2500 + len(view.order) * (150 + (self.size + self.tree_count) // 4)

    def _remember(self, failed: dict[int, int], key: int, budget: int) -> None:
        failed[key] = budget
        self.clock.store(_ENTRY + key.bit_length() // 7)

    def _view(self, whole: int, larger: View) -> View:
        view = self.views.get(whole)
        if view is None:
            view = self.views[whole] = View(whole, restrict(larger.clusters, whole))
            view.used = self.calls
            self.clock.store(self._weight(view))
        view.used = self.calls
        return view

    def _parts(self, view: View) -> list[View]:
        if view.parts is None:
            view.parts = [
                (piece, self._view(piece, view) if piece.bit_count() > 2 else None)
                for piece in view.pieces()
            ]
        return [part for _, part in view.parts if part]

    def _least(self, part: View, distance: int) -> int:
        """The best known bound on the reticulations of a view with no common cluster."""
        least = part.least
        if not least:
            least[ANY] = self._least_reticulations(part)
        if distance > LIMITED:
            return least[ANY]
        if part.least_distance < 0:
            part.least_distance = self._least_distance(part)
        if distance < part.least_distance:
            return ANY + 1
        best = part.least_distance
        for limit, count in least.items():
            if limit >= distance and count > best:
                best = count
        return best

    def _fits(self, view: View, distance: int, budget: int) -> bool:
        """Whether a view with no hanging leaves can be solved. This is asked very often."""
        if distance < 0 or budget < 0:
            return False
        key = state_key(0, distance)
        if budget > LIMITED:
            budget = ANY
        if view.failed.get(key, -1) >= budget:
            return False
        if view.enough.get(key, ANY + 1) <= budget:
            return True
        fits = self._solve(view, distance if distance < LIMITED else ANY, budget) is not None
        (view.enough if fits else view.failed)[key] = budget
        return fits

    def _solve(self, view: View, distance: int, budget: int) -> list[Pairs] | None:
        """Solve each part of a view with no hanging leaves. The largest gets what is left."""
        if distance >= budget:  # each unit of distance is a reticulation too
            distance = ANY
        parts = self._parts(view)
        if len(parts) == 1:
            pairs = self._solve_part(parts[0], distance, budget)
            return None if pairs is None else [pairs]
        by_size = sorted(parts, key=_size)
        found = self._share(by_size, distance, budget)
        return found and [found[by_size.index(part)] for part in parts]

    def _share(self, parts: list[View], distance: int, budget: int) -> list[Pairs] | None:
        if not parts:
            return []
        first, *rest = parts
        if not rest:
            pairs = self._solve_part(first, distance, budget)
            return None if pairs is None else [pairs]
        room = budget - sum([self._least(part, distance) for part in rest])
        if distance > LIMITED:
            shares = range(ANY, ANY + 1)
        else:
            self._least(first, distance)
            others = sum([part.least_distance for part in rest])
            shares = range(first.least_distance, min(distance - others, room) + 1)
        for share in shares:
            count = self._least(first, share) if budget < LIMITED else ANY
            while count <= room or count == ANY <= budget:
                pairs = self._solve_part(first, share, count)
                if pairs is not None:
                    left = distance - share if share < LIMITED else ANY
                    found = self._share(rest, left, budget - count if count < LIMITED else ANY)
                    if found is not None:
                        return [pairs, *found]
                    if budget > LIMITED:
                        return None
                    room = count - 1  # more distance is of use only if it saves reticulations
                    break
                count = max(count + 1, self._least(first, share))
        return None

    def _solve_part(self, part: View, distance: int, budget: int) -> Pairs | None:
        part.used = self.calls
        for known_distance, count, known in part.solutions:
            if known_distance <= distance and count <= budget:
                return known
        if self._least(part, distance) > budget:
            return None
        if (
            distance < LIMITED
            and budget < LIMITED
            and self._solve_part(part, distance, ANY) is None
        ):
            return None
        pairs = self._branch(part, distance, budget)
        if pairs is not None:
            part.solutions.append((temporal_distance(pairs), reticulations(pairs), pairs))
        elif budget > LIMITED:
            part.least_distance = distance + 1
        else:
            part.least[distance] = budget + 1
        self.clock.store(100 + 40 * len(pairs or ()))
        return pairs

    def _join(self, view: View, found: list[Pairs]) -> Pairs:
        """Chain the parts' sequences, naming each common cluster by the leaf that it leaves."""
        solved = iter(found)
        survivor: dict[int, int] = {}
        joined: list[tuple[int, int]] = []
        for piece, part in view.parts or ():
            first = piece & -piece
            pairs = next(solved) if part else ((piece ^ first, first),)
            joined += [(survivor.get(x, x), survivor.get(y, y)) for x, y in pairs]
            survivor[first] = joined[-1][1]
        return tuple(joined)


def state_key(hanging: int, distance: int) -> int:
    """One int for where the picked leaves still are, and the limit on the distance."""
    return hanging << 16 | min(distance, 0xFFFF)


def _size(view: View) -> int:
    return len(view.order)
