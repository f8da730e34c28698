"""The tokens of Newick and NEXUS, and the place of an error among them.

A token is a comment in square brackets, which may nest; a quoted name; one of `(),:;`; or a bare
word. A quote opens a name only at the start of a word, so `5'UTR` needs no quoting.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property

from thn.errors import InputError

WORD, NAME, COMMENT, END = "word", "name", "comment", "end"

Token = tuple[str, str, int, int]
"""The kind (one of the four above, or the punctuation itself), the content, start and end."""

_SPACE = r"[\s\ufeff\x1a]*+"
_NAMES = (
    r"|''([^'\s(),:;\[\]][^'\r\n]*+)''(?!')"  # doubled around a name, as some exports write
    r"|'((?:[^']++|'')*+)'"
    r'|"((?:[^"]++|"")*+)"'
    r"|(.|\Z))"
)
_NEWICK = re.compile(_SPACE + r"""(?:([(),:;])|((?!['"])[^\s(),:;\[\]\x00-\x1f]+)""" + _NAMES, re.S)
_NEXUS = re.compile(_SPACE + r"""(?:([(),;=])|((?!['"])[^\s(),;=\[\]\x00-\x1f]+)""" + _NAMES, re.S)
_BRACKET = re.compile(r"[\[\]]")
LINE_END = re.compile(r"\r\n?|[\n\x85\u2028\u2029]")


class Scanner:
    """A text being read: its tokens, the number of the tree at hand, and what was assumed."""

    def __init__(self, text: str, source: str | None) -> None:
        self.text = text
        self.source = source
        self.tree: int | None = None
        self.notes: dict[str, str] = {}

    def tokens(self, position: int, *, nexus: bool = False) -> Iterator[Token]:
        """Yield the tokens from here on. In NEXUS commands `=` is punctuation, and `:` is not."""
        match_at = (_NEXUS if nexus else _NEWICK).match
        text = self.text
        while True:
            match = match_at(text, position)
            assert match is not None and match.lastindex is not None
            group = match.lastindex
            start, position = match.span(group)
            content = match[group]
            if group == 1:
                yield content, content, start, position
            elif group == 2:
                yield WORD, content, start, position
            elif group < 6:
                width = 2 if group == 3 else 1
                mark = text[position]
                start, position = start - width, position + width
                yield NAME, content.replace(mark * 2, mark), start, position
            elif content == "[":
                position = self._comment_end(start)
                yield COMMENT, text[start + 1 : position - 1], start, position
            elif not content:
                yield END, "", start, position
            elif content in "'\"":
                raise self.error("this quote is never closed.", start)
            elif content == "]":
                raise self.error("this “]” closes no comment.", start)
            else:
                cause = f"this is a control character (U+{ord(content):04X}), not part of a tree."
                raise self.error(cause, start)

    def _comment_end(self, start: int) -> int:
        depth = 0
        for bracket in _BRACKET.finditer(self.text, start):
            depth += 1 if bracket[0] == "[" else -1
            if not depth:
                return bracket.end()
        raise self.error("this “[” opens a comment that is never closed.", start)

    def place(self, position: int) -> tuple[int, int]:
        """The line and the column, from 1."""
        line, start = 1, 0
        for end in LINE_END.finditer(self.text, 0, position):
            line, start = line + 1, end.end()
        return line, position - start + 1

    def error(self, cause: str, start: int, end: int = 0) -> InputError:
        """An error about the text from `start` to `end`."""
        line, column = self.place(start)
        length = max(1, end - start)
        return InputError(
            cause, source=self.source, tree=self.tree, line=line, column=column, length=length
        )

    def note(self, topic: str, position: int, remark: str) -> None:
        """Record an assumption, with the first place where it was made."""
        if topic not in self.notes:
            where = f" of {self.source}" if self.source else ""
            self.notes[topic] = f"{remark} (first on line {self.place(position)[0]}{where})."

    def is_hard_wrap(self, end: int, start: int) -> bool:
        """Whether these two places are parted only by a break made at a fixed column."""
        if not LINE_END.fullmatch(self.text, end, start) or self._width < 20:
            return False
        return end >= self._width and not LINE_END.search(self.text, end - self._width, end)

    @cached_property
    def _width(self) -> int:
        return max(map(len, LINE_END.split(self.text)))
