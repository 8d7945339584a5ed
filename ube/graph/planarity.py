"""The left-right planarity test of de Fraysseix and Rosenstiehl, as Brandes sets it out.

A graph is planar exactly when the fronds of a palm tree can be sent left or right of the tree so
that conflicting ones are on different sides. Edge directions play no part. networkx has the same
test, but it is many times slower and its import alone would double the command's start-up.
"""

import numpy as np

from ube.graph.digraph import Digraph, Groups
from ube.graph.left_right import Sides, arrange
from ube.graph.palm_tree import PalmTree, palm_tree
from ube.kernel import Ints, filled, view


def is_planar(graph: Digraph) -> bool:
    """Whether the underlying graph, which has no self-loops, is planar. Linear time."""
    # A subdivision of K5 or K3,3 has five vertices of degree three or more.
    return bool(np.count_nonzero(graph.degrees > 2) < 5) or _sides(palm_tree(graph)) is not None


def is_outerplanar(graph: Digraph) -> bool:
    """Whether the graph stays planar with one more vertex that is joined to all."""
    return is_planar(_with_apex(graph))


def outerplanar_order(graph: Digraph) -> Ints | None:
    """The vertices around that one, if there is one. Along this order no two edges cross."""
    rotation = planar_rotation(_with_apex(graph))
    return None if rotation is None else rotation[graph.vertex_count] - graph.edge_count


def _with_apex(graph: Digraph) -> Digraph:
    count = graph.vertex_count
    return Digraph(count + 1, graph.tails, graph.heads).with_edges(
        np.arange(count), filled(count, count)
    )


def planar_rotation(graph: Digraph) -> Groups | None:
    """Each vertex's edges in their circular order in a planar embedding, if there is one."""
    tree = palm_tree(graph)
    if (signed_depths := _sides(tree)) is None:
        return None
    out = tree.out_edges_by(signed_depths)
    rotation = Groups(np.append(0, graph.degrees.cumsum()), filled(2 * graph.edge_count))
    known = out.start, out.items, tree.heads, tree.entry, signed_depths
    arrange(*map(view, (*known, rotation.start[tree.found], rotation.items)))
    return rotation


def _sides(tree: PalmTree) -> Ints | None:
    """Each edge's depth of nesting from 1 up, negated if it lies on the left."""
    lows, second_lows = tree.edge_lows()
    depths: Ints = 2 * lows + (second_lows < tree.tails) + 1
    out = tree.out_edges_by(depths)
    sides = Sides(*map(view, (out.start, out.items, tree.heads, tree.entry, np.append(lows, -1))))
    if not sides.choose():
        return None
    sides.apply_signs(view(depths))
    return depths
