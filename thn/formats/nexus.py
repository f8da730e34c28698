"""Read the trees of a NEXUS file.

A file is a list of commands, each ended by a semicolon. BEGIN, TAXLABELS, TRANSLATE, PROPERTIES,
TREE and UTREE matter here, and every other command is passed over.
"""

from __future__ import annotations

import re

import treeswift

from thn.errors import InputError
from thn.formats.newick import TreeReader
from thn.formats.other import NEEDS_TREES
from thn.formats.scanner import COMMENT, END, WORD, Scanner, Token
from thn.words import quoted

# Other blocks may hold anything, such as a lone quote, so only their end is looked for.
_BLOCK_END = re.compile(r"\bend(block)?\s*;|(?=\bbegin\s+trees\s*;)|\Z", re.IGNORECASE)


def read_nexus(scanner: Scanner, position: int) -> list[treeswift.Tree]:
    """Read the trees of every TREES block."""
    return _NexusReader(scanner, position).read()


class _NexusReader:
    def __init__(self, scanner: Scanner, position: int) -> None:
        self.scanner = scanner
        self.position = position
        self.trees: list[treeswift.Tree] = []
        self.blocks: list[str] = []
        self.numbered: dict[str, str] = {}  # by TAXLABELS
        self.table: dict[str, str] = {}  # by TRANSLATE
        self.known: set[str] = set()  # the taxa that either names
        self.default_mark: list[str] = []

    def read(self) -> list[treeswift.Tree]:
        while (token := self._next())[0] != END:
            command = token[1].lower() if token[0] == WORD else token[0]
            if command in ("tree", "utree"):
                self._tree(token)
            elif command == "(":
                raise self.scanner.error("in NEXUS, “TREE name =” must precede a tree.", token[2])
            elif command not in (";", "#nexus"):
                self._command(command, self._arguments())
        if self.trees:
            return self.trees
        if {"network", "networks"} & set(self.blocks):
            cause = "this NEXUS file holds a network, not trees. Give thn the gene trees."
        elif {"data", "characters"} & set(self.blocks):
            cause = f"this NEXUS file holds an alignment, not trees. {NEEDS_TREES}"
        else:
            cause = "this NEXUS file has no TREE command in a TREES block."
        raise InputError(cause, source=self.scanner.source)

    def _next(self, comments: list[str] | None = None) -> Token:
        for token in self.scanner.tokens(self.position, nexus=True):
            self.position = token[3]
            if token[0] != COMMENT:
                break
            if comments is not None:
                comments.append(token[1])
        return token

    def _arguments(self) -> list[Token]:
        tokens: list[Token] = []
        while (token := self._next())[0] not in (";", END):
            if token[0] == "(" and "=" in [before[0] for before in tokens[-1:]]:
                cause = "this tree is inside another command: a semicolon or “TREE” is missing."
                raise self.scanner.error(cause, token[2])
            tokens.append(token)
        return tokens

    def _command(self, command: str, tokens: list[Token]) -> None:
        words = [token[1] for token in tokens]
        if command == "begin":
            self.blocks.append("".join(words).lower())
            self.table, self.default_mark = {}, []
            if self.blocks[-1] not in ("trees", "taxa"):
                end = _BLOCK_END.search(self.scanner.text, self.position)
                self.position = end.end() if end else self.position
        elif command == "taxlabels":
            self.numbered = {str(number): word for number, word in enumerate(words, 1)}
        elif command == "translate":
            self._translate(tokens)
        elif command == "properties":
            rooted = re.search(r"\brooted = (yes|no)", " ".join(words).lower())
            self.default_mark = ["&R" if rooted[1] == "yes" else "&U"] if rooted else []
        self.known = {*self.numbered.values(), *self.table.values()}

    def _translate(self, tokens: list[Token]) -> None:
        entries: list[list[Token]] = [[]]
        for token in tokens:
            if token[0] == ",":
                entries.append([])
            else:
                entries[-1].append(token)
        for entry in filter(None, entries):
            lacks_commas = len(entry) % 2 == 0 and all(key[1].isdigit() for key in entry[::2])
            width = 2 if lacks_commas else len(entry)
            for index in range(0, len(entry), width):
                (_, key, start, end), *name = entry[index : index + width]
                if not name or key in self.table:
                    fault = "twice" if name else "with no taxon"
                    raise self.scanner.error(f"TRANSLATE lists {quoted(key)} {fault}.", start, end)
                whole = self.scanner.text[name[0][2] : name[-1][3]]
                self.table[key] = name[0][1] if len(name) == 1 else " ".join(whole.split())

    def _taxon(self, label: str, start: int, end: int) -> str:
        if label in self.table:
            return self.table[label]
        if label in self.known or not label.isdigit():
            return label
        if label in self.numbered:
            self.scanner.note("numbers", start, "Numbers in trees were looked up in the TAXA block")
            return self.numbered[label]
        if self.known:
            table = "TRANSLATE" if self.table else "the TAXA block"
            raise self.scanner.error(f"{table} has no taxon number {label}.", start, end)
        return label

    def _tree(self, command: Token) -> None:
        scanner = self.scanner
        scanner.tree = len(self.trees) + 1
        comments = ["&U"] if command[1].lower() == "utree" else self.default_mark[:]
        words = []
        while (token := self._next(comments))[0] not in ("=", "(", ";", END):
            words.append(token[1])
        if token[0] == "=":
            token = self._next(comments)
        if token[0] != "(":
            raise scanner.error("this TREE command has no tree.", command[2], command[3])
        tree, self.position = TreeReader(scanner, self._taxon).read(token[2], comments)
        tree.name = " ".join(words).removeprefix("*").strip() or tree.name
        self.trees.append(tree)
        scanner.tree = None
