"""Making an st-graph of a planar graph without directions."""

import numpy as np

from ube.graph.blocks import blocks
from ube.graph.digraph import Digraph, ints
from ube.graph.disjoint_sets import DisjointSets
from ube.graph.palm_tree import palm_tree
from ube.graph.planarity import planar_rotation
from ube.graph.plane_dag import dart_vertices, next_darts
from ube.kernel import Ints


def biconnected(graph: Digraph) -> Digraph:
    """A planar graph with more edges, so that it stays planar and no vertex cuts it apart.

    Wherever a face goes from one block to another, a new edge cuts off that corner.
    """
    (roots,) = (blocks(graph).home < 0).nonzero()
    graph = graph.with_edges(roots[:-1], roots[1:])
    found, rotation = blocks(graph), planar_rotation(graph)
    assert rotation
    around = next_darts(graph, rotation)
    following = around[np.arange(len(around)) ^ 1].tolist()
    tails, block = dart_vertices(graph).tolist(), found.of_edge.repeat(2).tolist()
    joined, added = DisjointSets(len(found.top)), list[tuple[int, int]]()
    is_cut_off = [False] * len(around)
    for dart in range(len(around)):  # It stands for the new edge once its corner is cut off.
        while not is_cut_off[dart] and joined.join(block[dart], block[following[dart]]):
            is_cut_off[following[dart]], following[dart] = True, following[following[dart]]
            added.append((tails[dart], tails[following[dart]]))
    new = Digraph.of(graph.vertex_count, added)
    return graph.with_edges(new.tails, new.heads)


def st_order(graph: Digraph, dice: "np.random.Generator") -> Ints:
    """A random order of a biconnected graph, whose two ends are neighbours.

    Every other vertex has a neighbour on both sides. By Tarjan's rule, it goes right beside its
    parent in a depth-first tree, on the side of the lowest vertex that its subtree reaches.
    """
    count, names = graph.vertex_count, dice.permutation(graph.vertex_count)
    renamed = Digraph(count, names[graph.tails], names[graph.heads])
    tree = palm_tree(renamed.only(dice.permutation(graph.edge_count)))
    parents, lows = tree.tails[tree.entry].tolist(), tree.low.tolist()
    above, below, is_above_child = [1] * count, [0] * count, [False] * count
    for vertex in range(2, count):
        parent = parents[vertex]
        goes_above = is_above_child[lows[vertex]]
        lower, upper = (parent, above[parent]) if goes_above else (below[parent], parent)
        below[vertex], above[vertex], above[lower], below[upper] = lower, upper, vertex, vertex
        is_above_child[parent] = not goes_above
    order = [0]
    while order[-1] != 1:
        order.append(above[order[-1]])
    return names.argsort()[tree.found[ints(order)]]
