"""Planar graphs without directions, on which the field tests its layouts."""

import random
from collections.abc import Iterable, Sequence
from itertools import combinations

import numpy as np
from scipy.spatial import Delaunay

from ube.graph.digraph import Digraph


def delaunay(count: int, rng: random.Random, stellated: bool = False) -> Digraph:
    """Of random points in a square. If it is `stellated`, each triangle gets a new vertex."""
    faces = Delaunay(np.random.default_rng(rng.getrandbits(32)).random((count, 2))).simplices
    if stellated:
        faces = np.column_stack([faces, count + np.arange(len(faces))])
    return _with_cliques(faces.tolist())


def planar_3_tree(count: int, rng: random.Random) -> Digraph:
    """Each new vertex goes into a random inner face."""
    faces = [(0, 1, 2)]
    for vertex in range(3, count):
        a, b, c = faces[index := rng.randrange(len(faces))]
        faces[index] = a, b, vertex
        faces += (a, c, vertex), (b, c, vertex)
    return _with_cliques(faces)


def _with_cliques(cliques: Iterable[Sequence[int]]) -> Digraph:
    edges = sorted({pair for clique in cliques for pair in combinations(sorted(clique), 2)})
    return Digraph.of(1 + max(high for _, high in edges), edges)
