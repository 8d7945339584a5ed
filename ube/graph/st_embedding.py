"""Finding an embedding of an st-graph."""

import numpy as np

from ube.graph.digraph import Digraph, Groups
from ube.graph.planarity import planar_rotation
from ube.graph.plane_st_graph import PlaneStGraph, plane_st_graph


def some_embedding(graph: Digraph) -> PlaneStGraph | None:
    """An upward planar embedding: there is one if the graph stays planar with the edge (s, t)."""
    if not graph.edge_count:
        return plane_st_graph(graph, graph.out_edges)
    if graph.edge_count > 3 * graph.vertex_count:
        return None
    # Led from the sink to the source, that edge gives every vertex an in-edge and an out-edge.
    closed = graph.with_edges(graph.sinks, graph.sources)
    rotation = planar_rotation(closed)
    if rotation is None:
        return None
    # Around each vertex the out-edges are consecutive. They start right after an in-edge.
    vertices, edges = rotation.keys, rotation.items
    leaves = closed.tails[edges] == vertices
    follows_out_edge = np.concatenate([[False], leaves[:-1]])
    follows_out_edge[rotation.start[:-1]] = leaves[rotation.start[1:] - 1]
    first_slot = np.flatnonzero(leaves & ~follows_out_edge)
    slots = np.flatnonzero(leaves & (edges < graph.edge_count))
    owners = vertices[slots]
    ranks = (slots - first_slot[owners]) % rotation.sizes[owners]
    left_to_right = np.empty(graph.edge_count, dtype=np.int64)
    left_to_right[graph.out_edges.start[owners] + ranks] = edges[slots]
    return plane_st_graph(graph, Groups(graph.out_edges.start, left_to_right))
