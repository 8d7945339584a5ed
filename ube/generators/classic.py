"""Graphs with a name or a formula. Each edge points to the vertex with the higher number."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from ube.graph.digraph import Digraph


def complete(vertex_count: int) -> Digraph:
    return Digraph(vertex_count, *np.triu_indices(vertex_count, 1))


def complete_bipartite(sources: int, sinks: int) -> Digraph:
    tails, heads = np.divmod(np.arange(sources * sinks), sinks)
    return Digraph(sources + sinks, tails, sources + heads)


def hypercube(dimension: int) -> Digraph:
    """An edge sets one bit of a vertex's number."""
    bits = 1 << np.arange(dimension)
    tails, places = np.nonzero(np.arange(1 << dimension)[:, np.newaxis] & bits == 0)
    return Digraph(1 << dimension, tails, tails + bits[places])


def folkman() -> Digraph:
    """Bipartite, on 20 vertices of degree four."""
    return _cycle_with_chords([5, -7, -7, 5] * 5)


def gray() -> Digraph:
    """Bipartite, on 54 vertices of degree three."""
    return _cycle_with_chords([-25, 7, -7, 13, -13, 25] * 9)


def goldner_harary() -> Digraph:
    """Two tetrahedra that share the triangle 0, 1, 2, with a further vertex in each face."""
    sides = list(combinations(range(3), 2))
    faces = [(*side, tip) for side in sides for tip in (3, 4)]
    edges = sides + [(corner, tip) for corner in range(3) for tip in (3, 4)]
    edges += [(corner, centre) for centre, face in enumerate(faces, 5) for corner in face]
    return Digraph.of(11, edges)


def _cycle_with_chords(jumps: Sequence[int]) -> Digraph:
    """LCF notation: each vertex of a cycle is also joined to the one that is its jump ahead."""
    count = len(jumps)
    pairs = [(own, (own + step) % count) for own in range(count) for step in (1, jumps[own])]
    return Digraph.of(count, sorted({(min(pair), max(pair)) for pair in pairs}))
