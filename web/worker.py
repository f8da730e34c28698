"""The worker's entry point. PyScript has installed the wheels by the time this runs."""

import js
from pyodide.ffi import create_proxy

from thn.page import handle  # noqa: F401 - exported below

__export__ = ["handle", "hold"]


def hold(name: str) -> object:
    """Hold a lock for as long as this worker lives, so that the page can tell when it dies."""
    held = js.Promise.withResolvers()

    def keep(_lock: object) -> object:
        held.resolve(True)
        return js.Promise.withResolvers().promise

    js.navigator.locks.request(name, create_proxy(keep))
    return held.promise
