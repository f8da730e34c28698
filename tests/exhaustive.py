"""Slow solvers written from the definitions, and random instances to try them on.

A tree here is a frozenset of clusters, each a frozenset of taxon numbers, singletons included.
"""

from functools import cache
from itertools import combinations, product

from thn.instance import Instance


def to_clusters(instance):
    trees = []
    for tree in instance.trees:
        below = [frozenset([taxon]) for taxon in range(len(instance.taxa))]
        used = set()
        for children in tree:
            used.update(below[child] for child in children)
            below.append(frozenset().union(*(below[child] for child in children)))
        trees.append(frozenset(used | {below[-1]}))
    return trees


def from_clusters(trees, size):
    flat = []
    for tree in trees:
        tops = {cluster: min(cluster) for cluster in tree if len(cluster) == 1}
        nodes = []
        for cluster in sorted((c for c in tree if len(c) > 1), key=lambda c: (len(c), sorted(c))):
            nodes.append(tuple(sorted(tops.pop(c) for c in list(tops) if c < cluster)))
            tops[cluster] = size + len(nodes) - 1
        flat.append(tuple(nodes))
    return Instance(tuple(f"t{taxon}" for taxon in range(size)), tuple(flat))


def without(tree, leaf):
    return frozenset(cluster - {leaf} for cluster in tree) - {frozenset()}


def siblings(tree, x, y):
    if frozenset([x]) not in tree or frozenset([y]) not in tree:
        return False
    return all((x in cluster) == (y in cluster) for cluster in tree if len(cluster) > 1)


def refinements(tree):
    """Every binary tree that has all of this tree's clusters."""
    for cluster in tree:
        inside = [c for c in tree if c < cluster]
        children = [c for c in inside if not any(c < other for other in inside)]
        if len(children) > 2:
            joins = (refinements(tree | {a | b}) for a, b in combinations(children, 2))
            return set().union(*joins)
    return {tree}


def pareto(points):
    front = []
    for distance, count in sorted(points):
        if not front or count < front[-1][1]:
            front.append((distance, count))
    return front


def exhaustive_front(instance):
    """The (temporal distance, reticulations) front, by trying every tree-child sequence."""
    taxa = frozenset(range(len(instance.taxa)))

    @cache
    def front(trees):
        present = [max(tree, key=len) for tree in trees]
        whole, remaining = taxa.intersection(*present), frozenset().union(*present)
        if len(remaining) == 1:
            return [(0, 0)]
        points = set()
        for x in remaining:
            partners = [y for y in whole - {x} if any(siblings(t, x, y) for t in trees)]
            for size in range(1, len(partners) + 1):
                for chosen in combinations(partners, size):
                    after = frozenset(
                        without(t, x) if any(siblings(t, x, y) for y in chosen) else t
                        for t in trees
                    )
                    partial = any(frozenset([x]) in tree for tree in after)
                    cost = (size, size) if partial else (0, size - 1)
                    points.update((d + cost[0], r + cost[1]) for d, r in front(after))
        return pareto(points)

    return front(frozenset(to_clusters(instance)))


def front_over_refinements(instance):
    """The front with polytomies read by their definition: the best of all binary refinements."""
    choices = product(*map(refinements, to_clusters(instance)))
    size = len(instance.taxa)
    return pareto(p for trees in choices for p in exhaustive_front(from_clusters(trees, size)))


def random_tree(rng, size):
    tops = [frozenset([taxon]) for taxon in range(size)]
    tree = set(tops)
    while len(tops) > 1:
        rng.shuffle(tops)
        tops.append(tops.pop() | tops.pop())
        tree.add(tops[-1])
    return frozenset(tree)


def regraft(rng, tree):
    """Move one random subtree to a random place."""
    ordered = sorted(tree, key=lambda c: (len(c), sorted(c)))
    moved = rng.choice(ordered[:-1])
    rest = {c - moved for c in tree if not c <= moved}
    target = rng.choice(sorted(rest, key=sorted))
    above = {c | moved if target < c else c for c in rest}
    return frozenset(above | {target | moved} | {c for c in tree if c <= moved})


def random_instance(rng, size, count, moves=None, collapse=0.0):
    """Trees that are `moves` regrafts from one tree (unrelated if None), with branches lost."""
    base = random_tree(rng, size)
    trees = []
    for _ in range(count):
        tree = random_tree(rng, size) if moves is None else base
        for _ in range(moves or 0):
            tree = regraft(rng, tree)
        ordered = sorted(tree, key=sorted)
        trees.append({c for c in ordered if len(c) in (1, size) or rng.random() >= collapse})
    return from_clusters(trees, size)
