"""Read Newick, as programs and people write it, without recursion.

    file   = { title line | "#" line | [ name ] { comment } tree }
    tree   = node ( ";" | end of line )
    node   = [ "(" node { "," node } ")" ] [ label ] [ ":" length [ ":" support [ ":" number ] ] ]

Comments may stand between any two tokens. Underscores stay underscores. Beside treeswift's own
attributes, an inner node may get `support` and `comment`, and a tree `name` and `marked_unrooted`.
"""

from __future__ import annotations

import math
import re
import sys
from collections.abc import Callable

import treeswift

from thn.errors import InputError
from thn.formats.scanner import COMMENT, END, LINE_END, NAME, WORD, Scanner
from thn.limits import MAX_TAXA
from thn.words import quoted

Translate = Callable[[str, int, int], str]
"""From a leaf's label, with its start and end, to the taxon."""

_HYBRID_TAG = re.compile(r"#(?:H|R|LGT)?\d+$")
_GENE_NAME = re.compile(r"&&NHX.*?:GN=([^:]+)")
_NAMED_TREE = re.compile(r"([^(),;\[]*+)(?:\[[^\]]*+\]\s*+)*+\(")
_ROOT_LABEL_FOLLOWS = re.compile(r"[^\s(),;:]+\s*(;|:[-+.\d])")


def read_newick(scanner: Scanner) -> list[treeswift.Tree]:
    """Read every tree of a Newick text."""
    trees: list[treeswift.Tree] = []
    position, name = 0, None
    comments: list[str] = []
    blank = re.compile(r"[\s\ufeff\x1a;]*")
    while True:
        space = blank.match(scanner.text, position)
        position = space.end() if space else position
        first = scanner.text[position : position + 1]
        if not first:
            break
        scanner.tree = len(trees) + 1
        if first == "[":
            _, comment, _, position = next(scanner.tokens(position))
            comments.append(comment)
        elif first == "(":
            tree, position = TreeReader(scanner).read(position, comments)
            tree.name = name or tree.name
            trees.append(tree)
            name, comments = None, []
        else:
            name, position = _skip_text(scanner, position)
    if not trees:
        what = "no tree was found" if scanner.text.strip() else "there are no trees: it is empty"
        cause = f"{what}. A tree in Newick looks like ((A,B),C);"
        if not scanner.source and re.fullmatch(r"[^\n]*\.[A-Za-z]+", scanner.text):
            cause += " This looks like a file's name: open the file, or in Python pass a Path."
        raise InputError(cause, source=scanner.source or "The input")
    return trees


def _skip_text(scanner: Scanner, start: int) -> tuple[str | None, int]:
    """Pass a title line, or the name before a tree. Refuse what may be a damaged tree."""
    line_end = LINE_END.search(scanner.text, start)
    end = line_end.start() if line_end else len(scanner.text)
    line = scanner.text[start:end].rstrip()
    opened, closed = line.count("("), line.count(")")
    if not line.startswith("#"):
        named = _NAMED_TREE.match(line)
        nested = opened > 1 and "," in line and line.endswith(")")
        if named and (line.endswith(";") or opened > closed or nested):
            return named[1].strip(" \t=:>'\"") or None, start + named.end(1)
        if closed > opened:
            raise scanner.error("unbalanced brackets: a “(” is missing here.", start)
        if line.endswith(";") or nested:
            raise scanner.error(f"a tree starts with “(”, not with {quoted(line)}.", start, end)
    scanner.note("title", start, f"Text that is not a tree was skipped, such as {quoted(line)}")
    return None, end


class TreeReader:
    """Reads one tree."""

    def __init__(self, scanner: Scanner, translate: Translate | None = None) -> None:
        self.scanner = scanner
        self.translate = translate
        self.taxa: dict[str, int] = {}  # where each stands
        self.tags: dict[str, bool] = {}  # whether each is surely a hybrid's

    def read(self, position: int, comments: list[str]) -> tuple[treeswift.Tree, int]:
        """Read from the tree's first bracket. Return the tree, and where the next may start."""
        scanner = self.scanner
        tree = treeswift.Tree()
        node = tree.root
        opened: list[int] = []
        field = 0  # of the node at hand: 0 is its label, 1 its length, 2 its support
        value: str | None = None  # that field's text, from `first` to `last`
        first = last = previous = position
        bare = False
        for kind, content, start, end in scanner.tokens(position):
            if not opened and node.children and self._ends_with_line(kind, previous, start):
                kind, end = ";", start
            previous = end
            if kind in (WORD, NAME):
                if value is None:
                    value, first, bare = content, start, kind == WORD
                else:
                    value += self._joint(bare and kind == WORD, field, first, last, start, end)
                    value += content
                last = end
                continue
            if kind == COMMENT:
                if node.children:
                    node.comment = f"{getattr(node, 'comment', '')}[{content}]"
                continue
            if kind == "(":
                if value is not None or field or node.children:
                    gap = "a comma" if opened else "a semicolon"
                    raise scanner.error(f"{gap} is missing before this “(”.", start)
                opened.append(start)
                node.add_child(node := treeswift.Node())
                continue
            if opened and kind in (";", END):
                raise scanner.error("unbalanced brackets: this “(” is never closed.", opened[-1])
            if value is not None:
                if field:
                    self._set_number(node, field, value, first, last)
                else:
                    self._set_label(node, value, bare, first, last)
                value = None
            elif not field and not node.children:
                raise scanner.error(f"a taxon's name is empty before this “{kind}”.", start)
            if kind == ":":
                field += 1
                if field > 3:
                    raise scanner.error("this branch has too many colons.", start)
                continue
            field = 0
            if not opened:
                if kind in (";", END):
                    return _finish(tree, comments), end
                what = "closes nothing" if kind == ")" else "stands outside the tree"
                raise scanner.error(f"unbalanced brackets: this “{kind}” {what}.", start)
            node = node.parent
            if kind == ",":
                node.add_child(node := treeswift.Node())
            else:
                opened.pop()
        raise AssertionError("the tokens never run out")

    def _ends_with_line(self, kind: str, previous: int, start: int) -> bool:
        """Whether a closed tree with no semicolon ended at the line break before this token."""
        scanner = self.scanner
        if kind in (";", ":", ",", ")") or not LINE_END.search(scanner.text, previous, start):
            return False
        return not (kind == WORD and _ROOT_LABEL_FOLLOWS.match(scanner.text, start))

    def _joint(self, bare: bool, field: int, first: int, last: int, start: int, end: int) -> str:
        """What joins two words of one field, if they can be one."""
        scanner = self.scanner
        gap = scanner.text[last:start]
        if bare and scanner.is_hard_wrap(last, start):
            scanner.note("wrap", last, "Names or numbers broken by a line's end were joined")
            return ""
        if bare and not field and not gap.strip(" \xa0"):
            name = quoted(scanner.text[first:end])
            scanner.note("space", first, f"Words with no comma between are one name, as in {name}")
            return gap
        word = quoted(scanner.text[start:end])
        raise scanner.error(
            f"a comma is missing before {word}, or a name needs quotes.", start, end
        )

    def _set_label(self, node: treeswift.Node, label: str, bare: bool, at: int, end: int) -> None:
        scanner = self.scanner
        if bare and "#" in label and (tag := _HYBRID_TAG.search(label)):
            sure = bool(node.children) or not tag.start()
            if tag[0] in self.tags and (sure or self.tags[tag[0]] or label in self.taxa):
                cause = f"this is a network, not a tree: {quoted(tag[0])} marks a hybrid."
                raise scanner.error(f"{cause} Give thn the gene trees.", at, end)
            self.tags[tag[0]] = sure
        if not node.children:
            label = sys.intern(self.translate(label, at, end) if self.translate else label)
            if not label.strip():
                raise scanner.error("a taxon's name is empty.", at, end)
            if label in self.taxa:
                line, column = scanner.place(self.taxa[label])
                cause = f"duplicate taxon: {quoted(label)} is also at line {line}, column {column}."
                raise scanner.error(f"{cause} A taxon may appear once in each tree.", at, end)
            self.taxa[label] = at
            if len(self.taxa) > MAX_TAXA:
                cause = f"this tree has more than {MAX_TAXA:,} taxa, which is the limit."
                raise scanner.error(cause, at, end)
        node.label = label

    def _set_number(self, node: treeswift.Node, field: int, text: str, at: int, end: int) -> None:
        try:
            number = float(text.replace("_", "?"))
        except ValueError:
            what = "a branch length" if field == 1 else "a support value"
            cause = f"{what} must be a number, not {quoted(text)}. Quote a name that has a colon."
            raise self.scanner.error(cause, at, end) from None
        if math.isfinite(number) and field < 3:
            setattr(node, "edge_length" if field == 1 else "support", number)


def _finish(tree: treeswift.Tree, comments: list[str]) -> treeswift.Tree:
    marks = [mark for comment in comments if (mark := comment.strip().upper()) in ("&R", "&U")]
    tree.is_rooted = marks[-1:] == ["&R"]
    tree.marked_unrooted = marks[-1:] == ["&U"]
    name = _GENE_NAME.search("".join(comments) + getattr(tree.root, "comment", "").rstrip("]"))
    tree.name = name[1] if name else None
    return tree
