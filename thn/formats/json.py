"""Results as JSON, out and back in. Later releases must keep opening format 1."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import asdict
from typing import Any, TypeVar, get_args

from thn.errors import InputError
from thn.network.model import Edge, Network, Node
from thn.network.verify import shape_fault
from thn.result import Front, LowerBound, Obstruction, Result, Status

FORMAT = 1

Stored = TypeVar("Stored")


def result_to_dict(result: Result) -> dict[str, Any]:
    """Lay a result out as JSON data."""
    obstruction = result.obstruction
    return {
        "format": FORMAT,
        "status": result.status,
        "summary": result.summary,
        "objective": result.objective,
        "max_temporal_distance": result.max_temporal_distance,
        "method": result.method,
        "reticulations": result.reticulations,
        "temporal_distance": result.temporal_distance,
        "lower_bound": asdict(result.lower_bound),
        "notes": list(result.notes),
        "obstruction": obstruction
        and asdict(obstruction)
        | {"taxa": list(obstruction.taxa), "trees": list(obstruction.trees)},
        "trees": list(result.trees),
        "tree_names": list(result.tree_names),
        "enewick": result.enewick,
        "sequence": None if result.sequence is None else [list(p) for p in result.sequence],
        "network": result.network and _network_to_dict(result.network),
    }


def front_to_dict(front: Front) -> dict[str, Any]:
    """Lay a front out as JSON data."""
    points = [result_to_dict(point) for point in front.points]
    return {"format": FORMAT, "complete": front.complete, "points": points}


def read_result(text: str | bytes) -> Result:
    """Open a stored result."""
    return _read(text, "result", _result_from_dict)


def read_front(text: str | bytes) -> Front:
    """Open a stored front."""
    return _read(text, "front", _front_from_dict)


def _network_to_dict(network: Network) -> dict[str, Any]:
    edges: list[dict[str, Any]] = []
    for edge in network.edges:
        edges.append({"source": edge.source, "target": edge.target})
        if edge.trees is not None:
            edges[-1]["trees"] = list(edge.trees)
    nodes = [{"id": node.id, "label": node.label, "time": node.time} for node in network.nodes]
    return {"nodes": nodes, "edges": edges}


def _read(text: str | bytes, kind: str, convert: Callable[[Any], Stored]) -> Stored:
    try:
        data = json.loads(text.lstrip("\ufeff") if isinstance(text, str) else text)
        if data["format"] <= FORMAT:
            return convert(data)
    except json.JSONDecodeError as error:
        cause = f"the JSON breaks at line {error.lineno}, column {error.colno}"
    except KeyError as error:
        cause = f"it lacks the key {error}"
    except (TypeError, ValueError, OverflowError, RecursionError) as error:
        cause = str(error)
    else:
        raise InputError(f"This {kind} has format {data['format']}; it needs a later thn.")
    raise InputError(f"This is not a whole thn {kind}: {cause}.")


def _front_from_dict(data: Any) -> Front:
    if not data["points"]:
        raise ValueError("it has no points")
    return Front(tuple(map(_result_from_dict, data["points"])), bool(data["complete"]))


def _result_from_dict(data: Any) -> Result:
    if data["status"] not in get_args(Status):
        raise ValueError("its status is none of thn's")
    if not 0 < len(data["trees"]) == len(data["tree_names"]):
        raise ValueError("its trees and their names do not match")
    obstruction, sequence, bound = data["obstruction"], data["sequence"], data["lower_bound"]
    return Result(
        status=data["status"],
        objective=data["objective"],
        method=data["method"],
        max_temporal_distance=data["max_temporal_distance"],
        lower_bound=LowerBound(int(bound["reticulations"]), int(bound["temporal_distance"])),
        trees=_texts(data["trees"]),
        tree_names=_texts(data["tree_names"]),
        network=_network_from_dict(data["network"]) if data["network"] else None,
        sequence=None if sequence is None else tuple((str(x), str(y)) for x, y in sequence),
        notes=_texts(data["notes"]),
        obstruction=Obstruction(
            _texts(obstruction["taxa"]),
            tuple(map(int, obstruction["trees"])),
            bool(obstruction["minimal"]),
            str(obstruction["explanation"]),
        )
        if obstruction
        else None,
    )


def _texts(values: Any) -> tuple[str, ...]:
    return tuple(map(str, values))


def _network_from_dict(data: Any) -> Network:
    nodes = tuple(
        Node(int(n["id"]), None if n["label"] is None else str(n["label"]), int(n["time"]))
        for n in data["nodes"]
    )
    edges = tuple(
        Edge(
            int(e["source"]),
            int(e["target"]),
            tuple(map(int, e["trees"])) if "trees" in e else None,
        )
        for e in data["edges"]
    )
    ids = range(len(nodes))
    if [node.id for node in nodes] != list(ids):
        raise ValueError("its nodes are not numbered in order")
    if not all(edge.source in ids and edge.target in ids for edge in edges):
        raise ValueError("an arc names a node that is not there")
    network = Network(nodes, edges)
    fault = shape_fault(network)
    if fault:
        raise ValueError(f"in its network, {fault}")
    return network
