"""The embedding that a drawing shows.

Only the order of the edges around each vertex is read, so the drawing may flow any way. Left and
right are as seen when following the edges.
"""

import math
from itertools import groupby, pairwise

import numpy as np

from ube.errors import EmbeddingError, quote, quote_walk
from ube.graph.digraph import Groups, ints
from ube.graph.drawing import Point
from ube.graph.named import NamedDigraph
from ube.graph.plane_st_graph import PlaneStGraph, plane_st_graph, require_st_graph


def drawn_embedding(graph: NamedDigraph) -> PlaneStGraph:
    digraph, names = graph.digraph, graph.names
    require_st_graph(digraph, names, "a given embedding")
    points = _points(graph)
    incidence, _ = digraph.incidence()
    out_edges: list[int] = []
    in_rows = []
    for vertex, edges in enumerate(incidence.lists()):
        leaving, entering = _left_to_right(graph, points, vertex, edges)
        out_edges += leaving
        in_rows += entering
    plane = plane_st_graph(digraph, Groups(digraph.out_edges.start, ints(out_edges)), names)
    # The out-edges alone fix the embedding, so the in-edges must agree with it.
    implied = Groups.of(digraph.heads[plane.sweep], digraph.vertex_count, plane.sweep).items
    for slot in np.flatnonzero(implied != ints(in_rows))[:1].tolist():
        one, other = graph.edge(implied[slot]), graph.edge(in_rows[slot])
        raise EmbeddingError(
            f"the drawing is not planar below vertex {quote(one[1])}: edges {quote_walk(*one)} and "
            f"{quote_walk(*other)} arrive in an order that takes a crossing",
            vertex=one[1],
        )
    return plane


def _points(graph: NamedDigraph) -> list[Point]:
    points = graph.drawing.points
    for name in graph.names:
        if name not in points or not all(map(math.isfinite, points[name])):
            raise EmbeddingError(f"vertex {quote(name)} has no coordinates", vertex=name)
    return [points[name] for name in graph.names]


def _left_to_right(
    graph: NamedDigraph, points: list[Point], vertex: int, edges: list[int]
) -> tuple[list[int], list[int]]:
    """A vertex's out-edges and its in-edges."""
    digraph, name, ends = graph.digraph, graph.names[vertex], graph.digraph.edges
    (x, y), (x0, y0), (x1, y1) = (points[v] for v in (vertex, digraph.sources[0], digraph.sinks[0]))
    # Angles run clockwise from the outer face, which lies behind the source and beyond the sink.
    outside = math.atan2(y1 - y0, x1 - x0) + math.pi * (vertex != digraph.sinks[0])

    def bearings(edge: int) -> list[float]:
        """Of each point along the edge, so that edges which start alike differ where they part."""
        tail, head = ends[edge]
        route = graph.drawing.routes.get((graph.names[tail], graph.names[head]), [])
        along = [*route, points[head]] if tail == vertex else [*reversed(route), points[tail]]
        angles = (math.atan2(b - y, a - x) for a, b in along if (a, b) != (x, y))
        return [round((outside - angle) % math.tau, 9) for angle in angles]

    around = sorted((bearings(edge), edge) for edge in edges)
    for (before, one), (after, other) in pairwise(around):
        if before == after or not before:
            pair = f"{quote_walk(*graph.edge(one))} and {quote_walk(*graph.edge(other))}"
            raise EmbeddingError(f"edges {pair} overlap at vertex {quote(name)}", vertex=name)
    runs = [
        (leaves, [edge for _, edge in run])
        for leaves, run in groupby(around, key=lambda entry: ends[entry[1]][0] == vertex)
    ]
    if len(runs) > 3:
        message = f"in the drawing, in-edges and out-edges alternate around vertex {quote(name)}"
        raise EmbeddingError(message, vertex=name)
    if len(runs) == 3:
        runs = [runs[1], (runs[0][0], runs[2][1] + runs[0][1])]
    return dict(runs).get(True, []), dict(runs).get(False, [])[::-1]
