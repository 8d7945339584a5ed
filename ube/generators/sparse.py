"""Random members of sparse classes. Each is built without directions, and gets random ones."""

import random
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from ube.generators.dags import triangulation
from ube.graph.digraph import Digraph, ints

Face = tuple[int, int, int]

# Tries to flip an edge, for each edge. More tries no longer lower the greatest degree much.
_FLIPS = 10


def outerplanar(vertex_count: int, rng: random.Random) -> Digraph:
    """A triangulated polygon."""
    return _directed(vertex_count, triangulation(vertex_count, rng), rng)


def k_tree(vertex_count: int, width: int, rng: random.Random) -> Digraph:
    """A clique of `width` vertices. Each further vertex is joined to a random such clique."""
    start = min(width, vertex_count)
    edges = list(combinations(range(start), 2))
    bases: list[list[int]] = []
    for vertex in range(start, vertex_count):
        # Each vertex made `width` new cliques, by taking the place of one vertex of its base.
        choice = rng.randrange(-1, width * len(bases))
        if choice < 0:
            base = list(range(width))
        else:
            maker, place = divmod(choice, width)
            base = bases[maker].copy()
            base[place] = start + maker
        bases.append(base)
        edges += [(neighbour, vertex) for neighbour in base]
    return _directed(vertex_count, edges, rng)


def planar_3_tree(vertex_count: int, rng: random.Random) -> Digraph:
    """A triangle. Each further vertex goes into a random inner face, joined to its corners."""
    return _directed(vertex_count, _edges(_stacked_faces(vertex_count, rng)), rng)


def flipped_triangulation(vertex_count: int, rng: random.Random) -> Digraph:
    """A planar 3-tree in which many random edges have been swapped for the other diagonal."""
    faces = _stacked_faces(vertex_count, rng)
    edges, apex = _edges(faces), {}
    for a, b, c in faces:
        apex.update({(a, b): c, (b, c): a, (c, a): b})
    for _ in range(_FLIPS * len(edges)):
        a, b = edges[index := rng.randrange(len(edges))]
        c, d = apex[a, b], apex[b, a]
        if c != d and (c, d) not in apex:
            del apex[a, b], apex[b, a]
            apex.update({(a, d): c, (d, c): a, (c, a): d, (d, b): c, (b, c): d, (c, d): b})
            edges[index] = c, d
    return _directed(vertex_count, edges, rng)


def _stacked_faces(vertex_count: int, rng: random.Random) -> list[Face]:
    """The outer face comes first. All turn the same way."""
    faces = [(0, 2, 1), (0, 1, 2)]
    for vertex in range(3, vertex_count):
        a, b, c = faces[index := rng.randrange(1, len(faces))]
        faces[index] = a, b, vertex
        faces += (b, c, vertex), (c, a, vertex)
    return faces


def _edges(faces: list[Face]) -> list[tuple[int, int]]:
    return [(u, v) for a, b, c in faces for u, v in ((a, b), (b, c), (c, a)) if u < v]


def _directed(vertex_count: int, edges: Sequence[tuple[int, int]], rng: random.Random) -> Digraph:
    """Each edge points upward in one random order of the vertices."""
    height = ints(rng.sample(range(vertex_count), vertex_count))
    graph = Digraph.of(vertex_count, edges)
    ends = graph.tails, graph.heads
    rises = height[graph.tails] < height[graph.heads]
    return Digraph(vertex_count, np.where(rises, *ends), np.where(rises, *ends[::-1]))
