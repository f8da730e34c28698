"""Build, serve and test thn. It needs only Python 3.11 or later, and sets up everything else.

python build.py          write the static site to dist/
python build.py serve    build it, and serve it on localhost
python build.py test     lint, check types and run every test; more arguments go to pytest
"""

from __future__ import annotations

import argparse
import subprocess
import sys


def main() -> int:
    """Run one command, and return its exit status."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("command", nargs="?", default="build", choices=("build", "serve", "test"))
    parser.add_argument("--port", type=int, help="for serve; default: the first free from 8000")
    options, rest = parser.parse_known_args()
    if rest and options.command != "test":
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if sys.version_info < (3, 11):  # noqa: UP036 - this is the message for older versions
        parser.error("thn needs Python 3.11 or later")
    from tools import checks, environment, server  # these need 3.11 even to be imported

    try:
        environment.set_up(testing=options.command == "test")
        environment.run(environment.PYTHON, "-m", "tools.site")
        if options.command == "test":
            checks.run_all(rest)
        elif options.command == "serve":
            server.serve(environment.ROOT / "dist", options.port)
    except subprocess.CalledProcessError as error:
        print(f"Failed: {' '.join(map(str, error.cmd))}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 0 if options.command == "serve" else 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
