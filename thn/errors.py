"""The errors that thn raises. Each message is a whole sentence meant for the user."""

from __future__ import annotations


class ThnError(Exception):
    """The root of every error that thn raises on purpose."""


class InputError(ThnError, ValueError):
    """Bad input or a bad option. Places count from 1, and are None where they do not apply."""

    def __init__(
        self,
        cause: str,
        *,
        source: str | None = None,
        tree: int | None = None,
        line: int | None = None,
        column: int | None = None,
        length: int | None = None,
    ) -> None:
        numbers = {"tree": tree, "line": line, "column": column}
        place = [source] if source else []
        place += [f"{name} {number}" for name, number in numbers.items() if number is not None]
        message = f"{', '.join(place)}: {cause}" if place else cause
        super().__init__(message if source else message[:1].upper() + message[1:])
        self.source = source
        self.tree = tree
        self.line = line
        self.column = column
        self.length = length


class UnrootedError(InputError):
    """A tree looks unrooted, and no root was chosen. `taxa` lists the possible outgroups."""

    def __init__(self, cause: str, taxa: tuple[str, ...] = ()) -> None:
        super().__init__(cause)
        self.taxa = taxa
