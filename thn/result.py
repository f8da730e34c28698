"""What `solve` and `front` return."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any, Literal

from thn.errors import ThnError
from thn.formats.dot import write_dot
from thn.formats.enewick import write_enewick
from thn.network.model import Network

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
Objective = Literal["most-temporal", "temporal", "fewest"]
Method = Literal["fast", "paper"]


@dataclass(frozen=True)
class LowerBound:
    """Proven lower bounds on the two figures of the objective's optimum."""

    reticulations: int
    temporal_distance: int


@dataclass(frozen=True)
class Progress:
    """A running search: seconds spent, the best network's figures if there is one, the bounds."""

    elapsed: float
    reticulations: int | None
    temporal_distance: int | None
    lower_bound: LowerBound


@dataclass(frozen=True)
class Obstruction:
    """Why no temporal network exists: these trees (from 0) have none on this group of taxa.

    If `minimal`, it is proven that a temporal network exists once any one of them is left out.
    """

    taxa: tuple[str, ...]
    trees: tuple[int, ...]
    minimal: bool
    explanation: str


@dataclass(frozen=True, repr=False, kw_only=True)
class Result:
    """An answer, with the trees as they were solved. It shows as its drawing in a notebook."""

    status: Status
    objective: Objective
    method: Method
    max_temporal_distance: int | None
    lower_bound: LowerBound
    trees: tuple[str, ...]
    tree_names: tuple[str, ...]
    network: Network | None
    sequence: tuple[tuple[str, str], ...] | None
    notes: tuple[str, ...]
    obstruction: Obstruction | None = None

    @property
    def reticulations(self) -> int | None:
        """The network's sum of in-degree minus one, or None without a network."""
        return None if self.network is None else self.network.reticulations

    @property
    def temporal_distance(self) -> int | None:
        """The network's number of non-temporal arcs, or None without a network."""
        return None if self.network is None else self.network.temporal_distance

    @property
    def enewick(self) -> str | None:
        """The network as extended Newick, or None without a network."""
        return None if self.network is None else write_enewick(self.network)

    @property
    def summary(self) -> str:
        """One line for people, such as "10 reticulations, temporal, proven optimal"."""
        from thn.formats.text import summary

        return summary(self)

    def to_text(self) -> str:
        """A report for people."""
        from thn.formats.text import write_result

        return write_result(self)

    def to_dict(self) -> dict[str, Any]:
        """The JSON result as plain lists and dictionaries."""
        from thn.formats.json import result_to_dict

        return result_to_dict(self)

    def to_json(self) -> str:
        """The JSON result."""
        return json.dumps(self.to_dict(), ensure_ascii=False)

    @staticmethod
    def from_json(text: str | bytes) -> Result:
        """Open a JSON result written by this release or an earlier one."""
        from thn.formats.json import read_result

        return read_result(text)

    def to_enewick(self, *, two_parents: bool = False) -> str:
        """Extended Newick. With `two_parents`, larger hybrids become chains of two-parent ones."""
        return write_enewick(self._required_network(), two_parents=two_parents)

    def to_dot(self) -> str:
        """The network for Graphviz."""
        return write_dot(self._required_network(), self.tree_names)

    def to_svg(self) -> str:
        """A standalone drawing of the network, or of the summary if there is no network."""
        from thn.draw.network import draw_message, draw_network

        if self.network is None:
            return draw_message(self.summary)
        return draw_network(self.network, self.tree_names, self.summary)

    def _required_network(self) -> Network:
        if self.network is None:
            raise ThnError(f"There is no network to write. {self.summary}.")
        return self.network

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __str__(self) -> str:
        return self.to_text()

    def __repr__(self) -> str:
        return f"<thn.Result: {self.summary}>"


@dataclass(frozen=True)
class Front:
    """The fewest reticulations at each temporal distance, from the most temporal point on.

    A point is `optimal` when it is proven that no network is better on one figure and as good
    on the other. The front is `complete` when all its points are, and none is missing.
    """

    points: tuple[Result, ...]
    complete: bool

    def to_text(self) -> str:
        """A table for people."""
        from thn.formats.text import write_front

        return write_front(self)

    def to_dict(self) -> dict[str, Any]:
        """The JSON front as plain lists and dictionaries."""
        from thn.formats.json import front_to_dict

        return front_to_dict(self)

    def to_json(self) -> str:
        """The JSON front."""
        return json.dumps(self.to_dict(), ensure_ascii=False)

    @staticmethod
    def from_json(text: str | bytes) -> Front:
        """Open a JSON front written by this release or an earlier one."""
        from thn.formats.json import read_front

        return read_front(text)

    def __str__(self) -> str:
        return self.to_text()
