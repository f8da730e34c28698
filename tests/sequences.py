"""Instances from tidy Newick, and a replay of sequences that shares nothing with the solvers."""

import treeswift

from tests.exhaustive import from_clusters, siblings, to_clusters, without
from thn.instance import Instance


def instance_of(newicks, leave_out=None):
    trees = [treeswift.read_tree_newick(newick) for newick in newicks]
    if leave_out:
        trees = [tree.extract_tree_without({leave_out}) for tree in trees]
    taxa = sorted({leaf.label for tree in trees for leaf in tree.traverse_leaves()})
    clusters = [
        {
            frozenset(taxa.index(leaf.label) for leaf in node.traverse_leaves())
            for node in tree.traverse_postorder()
        }
        for tree in trees
    ]
    return Instance(tuple(taxa), from_clusters(clusters, len(taxa)).trees)


def reduces(instance, picks):
    """Whether this is a tree-child sequence that leaves one leaf, with no idle pair."""
    trees, picked = to_clusters(instance), set()
    for x, y in picks:
        after = [without(tree, x) if siblings(tree, x, y) else tree for tree in trees]
        if y in picked or after == trees:
            return False
        trees = after
        picked.add(x)
    return len(frozenset().union(*trees)) == 1
