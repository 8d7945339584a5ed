"""Biarcs for a planar graph without directions: the face conditions, with directions to choose.

The graph is filled up to a triangulation, whose new edges may cross the spine at no cost. If no
triangle is a cycle, and all vertices but two outer ones have an edge in and an edge out, that is a
plane st-graph. The choice of the triangulation and of those two may rule out the best drawing.
"""

import numpy as np

from ube.book.biarcs import restricted
from ube.book.layout import Book
from ube.graph.bipolar import biconnected, st_order
from ube.graph.digraph import Digraph, Groups, inverse
from ube.graph.plane_dag import PlaneDag
from ube.graph.triangulation import Triangulation, triangulated
from ube.kernel import Flags, Ints
from ube.plane.biarcs import BiarcFormula, paired, st_book


def of_planar_graph(graph: Digraph, seed: int) -> BiarcFormula:
    """For three vertices or more.

    Variable d says that the edge of dart d is open to its left, at the end that d leaves. Then
    comes a variable for each edge, which says that it points up.
    """
    plane = triangulated(biconnected(graph))
    assert plane
    whole, darts = plane.graph, np.arange(len(plane.after))
    order = st_order(whole, np.random.default_rng(seed))
    (outer,) = np.flatnonzero((plane.heads[darts ^ 1] == order[0]) & (plane.heads == order[-1]))
    position, edges = inverse(order), np.arange(whole.edge_count)
    is_up = position[whole.tails] < position[whole.heads]
    values = np.append(np.column_stack([np.zeros_like(is_up), np.ones_like(is_up)]), is_up)

    def book(model: Flags) -> Book:
        is_down = model[2 * (len(darts) + edges) + 1]
        renumbered = darts ^ is_down.repeat(2)
        rising = renumbered[0::2]
        upward = Digraph(whole.vertex_count, plane.heads[rising ^ 1], plane.heads[rising])
        st_graph = PlaneDag(upward, renumbered[plane.after[renumbered]], renumbered[[outer]])
        embedded = st_graph.as_st_graph()
        assert embedded
        pages = (model[_is_open(rising, end)].astype(np.int64) for end in (rising, rising ^ 1))
        return restricted(st_book(embedded, *pages), graph.vertex_count, graph.edge_count)

    own = 2 * np.arange(graph.edge_count)
    return BiarcFormula(
        _clauses(plane, int(outer)), paired(len(values), own, own + 1), values, book
    )


def _is_open(darts: Ints, ends: Ints) -> Ints:
    """The literals that their edges are open toward their faces, where the darts `ends` leave."""
    return 2 * ends + (darts & 1)


def _clauses(plane: Triangulation, outer: int) -> Groups:
    darts = np.arange(len(plane.after))
    following, tails = plane.after[darts ^ 1], plane.heads[darts ^ 1]
    rises = 2 * (len(darts) + (darts >> 1)) + (darts & 1)
    a = np.setdiff1d(darts, [outer, following[outer], following[following[outer]]])
    b, c = following[a], following[following[a]]
    at_the_angle = _is_open(a, a ^ 1), _is_open(b, b)
    opposite = _is_open(c, c), _is_open(c, c ^ 1)
    is_first = (a < b) & (a < c)
    matrices = [
        matrix
        for down in (0, 1)
        for matrix in (
            np.column_stack([rises[a] ^ down, rises[b] ^ down ^ 1, *at_the_angle]),
            np.column_stack([rises[a] ^ down, rises[b] ^ down, *opposite]),
            np.column_stack([rises[a], rises[b], rises[c]])[is_first] ^ down,
        )
    ]
    source, sink = tails[outer], plane.heads[outer]
    matrices += [rises[tails == source, None], rises[tails == sink, None] ^ 1]
    is_inner = (tails != source) & (tails != sink)
    around = Groups.of(tails[is_inner], plane.graph.vertex_count, rises[is_inner])
    sizes = [np.full(len(matrix), matrix.shape[1]) for matrix in matrices] + [around.sizes] * 2
    literals = [matrix.ravel() for matrix in matrices] + [around.items, around.items ^ 1]
    return Groups(np.append(0, np.concatenate(sizes).cumsum()), np.concatenate(literals))
