"""Everything that `python build.py test` checks."""

from __future__ import annotations

from tools.environment import PYTHON, node, run


def run_all(pytest_arguments: list[str]) -> None:
    """Lint, check types, get a browser, and test. The first failure raises."""
    run(PYTHON, "-m", "ruff", "check")
    run(PYTHON, "-m", "ruff", "format", "--check")
    run(PYTHON, "-m", "mypy")
    node("node_modules/@biomejs/biome/bin/biome", "ci", "--error-on-warnings")
    node("node_modules/typescript/bin/tsc", "-p", "tsconfig.json")
    node("node_modules/typescript/bin/tsc", "-p", "web/offline/tsconfig.json")
    run(PYTHON, "-m", "tools.browser")
    run(PYTHON, "-m", "pytest", "-q", "-n", "2", *pytest_arguments)
