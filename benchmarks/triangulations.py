"""Planar graphs without directions, on which the field tests its layouts."""

import random
from collections.abc import Iterable, Sequence
from itertools import combinations

import numpy as np
from scipy.spatial import ConvexHull, Delaunay

from ube.graph.digraph import Digraph


def delaunay(count: int, rng: random.Random, stellated: bool = False) -> Digraph:
    """Of random points in a square. If it is `stellated`, each triangle gets a new vertex."""
    faces = Delaunay(np.random.default_rng(rng.getrandbits(32)).random((count, 2))).simplices
    if stellated:
        faces = np.column_stack([faces, count + np.arange(len(faces))])
    return _with_cliques(faces.tolist())


def upward_delaunay(count: int, rng: random.Random, kept: float = 1) -> Digraph:
    """A plane st-graph whose edges rise. Each that it can spare is `kept` with this chance."""
    dice = np.random.default_rng(rng.getrandbits(32))
    points = dice.random((count, 2))
    start, heads = Delaunay(points).vertex_neighbor_vertices
    tails = np.repeat(np.arange(count), np.diff(start))
    right, up = (points[heads] - points[tails]).T
    leftmost_first = np.argsort(np.arctan2(right, up))
    edges = leftmost_first[up[leftmost_first] > 0]
    graph = Digraph(count, tails[edges], heads[edges].astype(np.int64))
    is_kept, shuffled = dice.random(len(edges)) < kept, dice.permutation(len(edges))
    for ends in graph.tails, graph.heads:
        is_kept[shuffled[np.unique(ends[shuffled], return_index=True)[1]]] = True
    return graph.only(is_kept)


def planar_3_tree(count: int, rng: random.Random) -> Digraph:
    """Each new vertex goes into a random inner face."""
    faces = [(0, 1, 2)]
    for vertex in range(3, count):
        a, b, c = faces[index := rng.randrange(len(faces))]
        faces[index] = a, b, vertex
        faces += (a, c, vertex), (b, c, vertex)
    return _with_cliques(faces)


def kleetope(count: int, rng: random.Random) -> Digraph:
    """Of a random triangulation of the sphere on so many vertices, with a new one in each face."""
    points = np.random.default_rng(rng.getrandbits(32)).normal(size=(count, 3))
    faces = ConvexHull(points / np.linalg.norm(points, axis=1, keepdims=True)).simplices
    return _with_cliques(np.column_stack([faces, count + np.arange(len(faces))]).tolist())


def _with_cliques(cliques: Iterable[Sequence[int]]) -> Digraph:
    edges = sorted({pair for clique in cliques for pair in combinations(sorted(clique), 2)})
    return Digraph.of(1 + max(high for _, high in edges), edges)
