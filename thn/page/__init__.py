"""What the web page asks of Python. It runs in the page's worker, and speaks JSON.

Only the search under way must stay here. Every other request brings the result that it is about,
so a drawing on the page stays usable after the worker is restarted.
"""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

from thn.errors import ThnError
from thn.page import files, game, proof, search, steps, textbox, views
from thn.page.shown import recall

_REQUESTS: dict[str, Callable[..., dict[str, Any]]] = {
    "open": files.open_files,
    "survey": textbox.survey,
    "start": search.start,
    "advance": search.advance,
    "answer": search.answer,
    "point": views.answer,
    "trees": views.tree_page,
    "export": views.export,
    "step": steps.step,
    "proof": proof.step,
    "play": game.play,
    "hint": game.hint,
}


def handle(name: str, json_text: str) -> str:
    """Answer one request. A fault in the user's input comes back as `{"error": ...}`."""
    payload = json.loads(json_text)
    try:
        if "saved" in payload:
            payload["shown"] = recall(payload.pop("saved"), payload.pop("distance"))
        reply = _REQUESTS[name](**payload)
    except ThnError as error:
        reply = {"error": textbox.describe(error, payload.get("trees"))}
    return json.dumps(reply)


def solve_now(trees: str, options: dict[str, Any]) -> dict[str, Any]:
    """Search to the end. The build does this for the example that shows before Python loads."""
    number = search.start(trees, options)["search"]
    while not search.advance(number, 1.0)["finished"]:
        pass
    return search.answer(number)
