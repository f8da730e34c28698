"""The result that the page shows, rebuilt from its JSON when a request brings that back."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

from thn.draw.layout import Layout, lay_out
from thn.errors import InputError, ThnError
from thn.formats import read_trees
from thn.instance import FlatTree, Instance
from thn.network.model import Network
from thn.network.verify import VerificationError, verify
from thn.prepare.tree import copy_tree
from thn.result import Front, Result


@dataclass(frozen=True)
class Shown:
    """A result, the front that it is a point of, if any, and the JSON of the whole."""

    saved: str
    front: Front | None
    result: Result

    @property
    def network(self) -> Network:
        """The network, for a request that needs one."""
        if self.result.network is None:
            raise ThnError("There is no network to show.")
        return self.result.network

    @cached_property
    def layout(self) -> Layout:
        """Where its nodes go. A search often reports one network many times."""
        if self.network not in _layouts:
            _layouts.clear()
            _layouts[self.network] = lay_out(self.network)
        return _layouts[self.network]

    @cached_property
    def taxa(self) -> tuple[str, ...]:
        """The taxa, numbered as the network's leaves are."""
        if self.result.network:
            return tuple([node.label for node in self.network.nodes if node.label is not None])
        trees = read_trees(*self.result.trees)
        return tuple({leaf.label: None for tree in trees for leaf in tree.traverse_leaves()})

    @cached_property
    def rank(self) -> dict[int, int]:
        """Each taxon's row in the drawing."""
        order = self.layout.order if self.result.network else range(len(self.taxa))
        return {leaf: row for row, leaf in enumerate(order)}

    def tree(self, number: int) -> FlatTree:
        """One of the trees as solved."""
        copy, _ = copy_tree(read_trees(self.result.trees[number])[0], "a tree")
        return copy.flatten({taxon: leaf for leaf, taxon in enumerate(self.taxa)}, ())

    @cached_property
    def instance(self) -> Instance:
        """All the trees as solved."""
        return Instance(self.taxa, tuple([self.tree(n) for n in range(len(self.result.trees))]))


_layouts: dict[Network, Layout] = {}
_latest: list[Shown] = []


def remember(found: Result | Front, distance: int | None, saved: str = "") -> Shown:
    """Choose what to show: of a front, the point nearest to `distance`."""
    saved = saved or found.to_json()
    if isinstance(found, Result):
        shown = Shown(saved, None, found)
    else:
        nearest = min(found.points, key=lambda p: abs((p.temporal_distance or 0) - (distance or 0)))
        shown = Shown(saved, found, nearest)
    _latest[:] = [shown]
    return shown


def recall(saved: str, distance: int | None = None) -> Shown:
    """Open JSON from the page or from a file. Every network is verified again."""
    for shown in _latest:
        if shown.saved == saved:
            same = not shown.front or shown.result.temporal_distance == distance
            return shown if same else remember(shown.front or shown.result, distance, saved)
    is_front = re.search(r'(?<!\\)"points"\s*:', saved)
    found = Front.from_json(saved) if is_front else Result.from_json(saved)
    for result in found.points if isinstance(found, Front) else [found]:
        shown = Shown(saved, None, result)
        try:
            if result.network:
                verify(result.network, shown.instance)
        except (VerificationError, IndexError):
            raise InputError(
                "This result is damaged: its network does not fit its trees."
            ) from None
    return remember(found, distance, saved)
