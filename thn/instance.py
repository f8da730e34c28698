"""The problem as solvers see it: numbered taxa, flat trees, a goal, and what is known so far."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

FlatTree = tuple[tuple[int, ...], ...]
"""The children of each inner node, in postorder, so the root comes last.

With n taxa in the instance, nodes 0 to n - 1 are the leaves and entry i is node n + i. Every
entry has two or more children. Nothing is nested, so depth costs no stack.
"""

Pair = tuple[int, int]
Picks = tuple[Pair, ...]
"""A tree-child sequence. The pair (x, y) removes x from each tree where x and y are siblings.

No y was an earlier x. The one taxon that is never an x is left over and has no pair.
"""


@dataclass(frozen=True)
class Instance:
    """Rooted trees on numbered taxa. A tree lacks taxa only under `all_taxa`."""

    taxa: tuple[str, ...]
    trees: tuple[FlatTree, ...]

    @property
    def is_binary(self) -> bool:
        """Whether no tree has a polytomy."""
        return all(len(children) == 2 for tree in self.trees for children in tree)

    @property
    def is_complete(self) -> bool:
        """Whether every tree has every taxon."""
        return all(sum(map(len, tree)) - len(tree) + 1 == len(self.taxa) for tree in self.trees)


@dataclass(frozen=True)
class Goal:
    """What to minimise, among networks at temporal distance `max_distance` or less.

    With `distance_first`, the least distance and then the fewest reticulations; without it,
    the fewest reticulations. The temporal objective is `Goal(False, 0)`. A `front` asks for the
    fewest reticulations at every distance.
    """

    distance_first: bool
    max_distance: int | None = None
    front: bool = False


@dataclass(frozen=True)
class Standing:
    """What a solver knows: its best sequence, and proven bounds on the goal's optimum.

    If `proven`, the sequence is optimal or, if there is none, the goal is infeasible.
    """

    picks: Picks | None = None
    least_reticulations: int = 0
    least_distance: int = 0
    proven: bool = False


class Solver(Protocol):
    """A search that works in short steps, so that its caller can pause it."""

    @property
    def finished(self) -> bool:
        """Whether more steps would change nothing."""

    def step(self) -> None:
        """Work for a moment."""

    def standings(self) -> list[Standing]:
        """What is known now: one standing, or one for each point of a front."""


def reticulations(picks: Picks) -> int:
    """Count the pairs beyond the first for each picked taxon.

    >>> reticulations(((0, 1), (0, 2), (1, 2)))
    1
    """
    return len(picks) - len({leaf for leaf, _ in picks})


def temporal_distance(picks: Picks) -> int:
    """Count the pairs whose taxon is picked again after another taxon was.

    >>> temporal_distance(((0, 1), (2, 3), (0, 3), (1, 3)))
    1
    """
    distance = 0
    finished: set[int] = set()
    current = -1
    for leaf, _ in reversed(picks):
        if leaf != current:
            finished.add(current)
            current = leaf
        distance += leaf in finished
    return distance
