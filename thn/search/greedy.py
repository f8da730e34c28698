"""A first sequence for any trees, in about linear time. It never meets a dead end.

It retires one leaf after another from the trees of whole leaves, a twin whenever there is one,
and notes the branch that each is left hanging on. Retiring a leaf picks what hangs on it.
"""

from __future__ import annotations

from collections import Counter
from random import Random

from thn.instance import Instance, Pair, Picks
from thn.search.tidy import tidy
from thn.shrinking import ShrinkingTree


def greedy_picks(instance: Instance) -> Picks:
    """Reduce trees on the same taxa."""
    return tidy(instance, _Greedy(instance).run())


class _Greedy:
    def __init__(self, instance: Instance) -> None:
        self.size = size = len(instance.taxa)
        self.trees = [ShrinkingTree(tree, size) for tree in dict.fromkeys(instance.trees)]
        self.words: list[dict[int, list[int]]] = [{} for _ in self.trees]
        self.pairs: list[Pair] = []
        # Twins have the same parent in every tree, and so the same weighted sum of parents.
        draw = Random(0).getrandbits
        self.weights = [draw(60) for _ in self.trees]
        self.signature = [0] * size
        for tree, weight in zip(self.trees, self.weights, strict=True):
            for leaf in range(size):
                self.signature[leaf] += weight * tree.parent[leaf]
        self.whole = set(range(size))

    def run(self) -> Picks:
        first = self.trees[0]
        holder: dict[int, int] = {}  # a leaf that had each signature
        pending = list(range(self.size))
        lowest = self.size
        while len(self.whole) > 1:
            if pending:
                leaf = pending.pop()
                twin = holder.get(self.signature[leaf], leaf)
                if leaf not in self.whole:
                    continue
                if twin != leaf and twin in self.whole and self._are_twins(leaf, twin):
                    pending += self._retire(leaf, twin)
                else:
                    holder[self.signature[leaf]] = leaf
                continue
            while lowest not in first.children:
                lowest += 1
            cherry = iter(first.children[lowest])
            leaf, twin = sorted([next(cherry), next(cherry)], key=self._subtree_siblings)
            pending += self._retire(leaf, twin)
        self._pick_from(self.whole.pop())
        return tuple(self.pairs)

    def _are_twins(self, leaf: int, other: int) -> bool:
        return self.signature[leaf] == self.signature[other]

    def _subtree_siblings(self, leaf: int) -> int:
        return len([tree for tree in self.trees if self._neighbour(tree, leaf) is None])

    def _neighbour(self, tree: ShrinkingTree, leaf: int) -> int | None:
        for sibling in tree.children[tree.parent[leaf]]:
            if sibling < self.size and sibling != leaf:
                return sibling
        return None

    def _retire(self, leaf: int, partner: int) -> list[int]:
        """Hang a leaf beside `partner` where it can be. Return the leaves that moved up."""
        self._pick_from(leaf)
        self.whole.remove(leaf)
        moved = []
        for tree, words, weight in zip(self.trees, self.words, self.weights, strict=True):
            parent = tree.parent[leaf]
            beside = partner if tree.are_siblings(leaf, partner) else self._neighbour(tree, leaf)
            only = tree.remove(leaf)
            if only is not None:
                words.setdefault(only, []).extend([leaf, *words.pop(parent, ())])
                if only < self.size:
                    self.signature[only] += weight * (tree.parent[only] - parent)
                    moved.append(only)
            elif beside is not None:
                words.setdefault(beside, []).append(leaf)
            else:
                words.setdefault(parent, []).insert(0, leaf)
        return list(dict.fromkeys(moved))

    def _pick_from(self, leaf: int) -> None:
        """Merge the words on a leaf: first any letter that waits nowhere, else the commonest."""
        found = {tuple(words.pop(leaf)) for words in self.words if leaf in words}
        stacks = [list(reversed(word)) for word in sorted(found)]
        left = Counter([letter for word in found for letter in word])
        fronts: dict[int, list[list[int]]] = {}
        while stacks or fronts:
            for stack in stacks:
                fronts.setdefault(stack[-1], []).append(stack)
            letter = max(fronts, key=lambda x: (len(fronts[x]) == left[x], len(fronts[x])))
            self.pairs.append((letter, leaf))
            stacks = fronts.pop(letter)
            left[letter] -= len(stacks)
            for stack in stacks:
                stack.pop()
            stacks = [stack for stack in stacks if stack]
