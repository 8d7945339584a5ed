"""Embeddings in which each vertex has its in-edges together, as in any upward drawing."""

import numpy as np

from ube.graph.digraph import Digraph
from ube.graph.planarity import planar_rotation
from ube.graph.plane_dag import PlaneDag, next_darts
from ube.kernel import filled


def split_junctions(graph: Digraph) -> Digraph:
    """Each vertex with two edges in and two out stretched into an edge between them.

    The result is planar exactly when the graph has such an embedding.
    """
    (junctions,) = np.nonzero((graph.in_degrees > 1) & (graph.out_degrees > 1))
    upper = np.arange(graph.vertex_count)
    upper[junctions] = graph.vertex_count + np.arange(len(junctions))
    split = Digraph(graph.vertex_count + len(junctions), upper[graph.tails], graph.heads)
    return split.with_edges(junctions, upper[junctions])


def bimodal_embedding(graph: Digraph) -> PlaneDag | None:
    """Of a connected DAG with an edge, with a longest face outside."""
    split = split_junctions(graph)
    if (rotation := planar_rotation(split)) is None:
        return None
    following, count = next_darts(split, rotation), 2 * graph.edge_count
    clockwise = following[:count].copy()
    is_added = clockwise >= count
    clockwise[is_added] = following[clockwise[is_added] ^ 1]
    plane = PlaneDag(graph, clockwise, filled(0))
    return plane.with_outer(plane.walks.firsts[[plane.walks.sizes.argmax()]])
