"""Serve the built site on localhost, with no special headers, as a plain static host does."""

from __future__ import annotations

import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path


class _Handler(SimpleHTTPRequestHandler):
    # Some systems list these wrongly, and a browser then refuses the modules.
    extensions_map = {  # noqa: RUF012
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".wasm": "application/wasm",
    }

    def log_message(self, format: str, *args: object) -> None:
        pass


def make_server(folder: Path, port: int) -> ThreadingHTTPServer:
    """A server for the folder. Port 0 means any free one."""
    return ThreadingHTTPServer(("127.0.0.1", port), partial(_Handler, directory=str(folder)))


def serve(folder: Path, port: int | None) -> None:
    """Serve until interrupted."""
    for number in range(8000, 8100) if port is None else [port]:
        try:
            server = make_server(folder, number)
        except (OSError, OverflowError):
            continue
        print(f"Open http://localhost:{server.server_port}/ (Ctrl-C stops)", flush=True)
        with server:
            server.serve_forever()
    sys.exit("That port cannot be used. Choose another with --port.")
