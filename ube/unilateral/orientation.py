"""Unilateral orientation of a mixed graph, in linear time.

Read the edges as going both ways, and take the strong components in topological order. The bridges
cut each component into pieces, and each piece can be made strong. A walk through all vertices
crosses a bridge only once, so a component's pieces must form a row, which it may take from either
end. It remains to pick those ends so that an arc leads from each row's exit to the next entrance.
"""

from typing import NamedTuple

import numpy as np

from ube.graph.digraph import Digraph
from ube.graph.palm_tree import nearest_marked, palm_tree
from ube.graph.strong_components import strong_components
from ube.kernel import Ints, filled, view
from ube.unilateral.rows import choose_ends, walk_rows
from ube.unilateral.strong_orientation import strong_orientation


class Obstacle(NamedTuple):
    """Why there is no orientation: a sentence with a `{}` for each of the vertices."""

    sentence: str
    vertices: tuple[int, ...]


def unilateral_orientation(arcs: Digraph, edges: Digraph) -> Digraph | Obstacle:
    """The edges, each directed, so that with the arcs one walk passes through all vertices."""
    if not arcs.vertex_count:
        return edges
    underlying = edges.with_edges(arcs.tails, arcs.heads)
    component = strong_components(underlying.with_edges(edges.heads, edges.tails))
    inside = component[underlying.tails] == component[underlying.heads]
    piece = _pieces(underlying.only(inside & (underlying.tails != underlying.heads)))
    is_bridge = piece[edges.tails] != piece[edges.heads]
    bridges = Digraph(
        arcs.vertex_count, piece[edges.tails[is_bridge]], piece[edges.heads[is_bridge]]
    )
    degree = bridges.degrees
    if degree.max() > 2:
        sentence = "three bridges meet at {}, and a walk can cross only two of them"
        return Obstacle(sentence, (int(degree.argmax()),))

    end_pieces = np.flatnonzero((piece == np.arange(len(piece))) & (degree < 2))
    ends = Digraph(len(piece), component[end_pieces], end_pieces).out_edges
    row_count = int(component.max()) + 1
    row_ends = end_pieces[ends.items[[ends.start[:row_count], ends.start[1 : row_count + 1] - 1]]]
    entrances = _entrances(arcs, component, piece, row_ends)
    if isinstance(entrances, Obstacle):
        return entrances

    reverse = np.zeros(edges.edge_count, dtype=np.bool_)
    reverse[is_bridge] = walk_rows(bridges, entrances[degree[entrances] > 0])
    if not is_bridge.all():
        within = arcs.only(piece[arcs.tails] == piece[arcs.heads])
        reverse[~is_bridge] = strong_orientation(within, edges.only(~is_bridge))
    tails, heads = np.where(reverse, (edges.heads, edges.tails), (edges.tails, edges.heads))
    return Digraph(edges.vertex_count, tails, heads)


def _pieces(graph: Digraph) -> Ints:
    """For each vertex, one vertex that stands for its part of the graph without bridges."""
    tree = palm_tree(graph)
    tops = nearest_marked(tree, tree.low == np.arange(graph.vertex_count))
    piece = np.empty_like(tops)
    piece[tree.found] = tree.found[tops]
    return piece


def _entrances(arcs: Digraph, component: Ints, piece: Ints, row_ends: Ints) -> Ints | Obstacle:
    """The piece at which to enter each row: one pass, with two states a row."""
    row_count = row_ends.shape[1]
    onward = arcs.only(component[arcs.heads] == component[arcs.tails] + 1)
    rows = component[onward.tails]
    # Bit `after` of `steps[before][row]`: enter this row at end `before`, the next at `after`.
    steps = np.zeros((2, row_count), dtype=np.int64)
    for before in (0, 1):
        leaves = piece[onward.tails] == row_ends[1 - before, rows]
        for after in (0, 1):
            steps[before, rows[leaves & (piece[onward.heads] == row_ends[after, rows + 1])]] |= (
                1 << after
            )
    chosen = filled(row_count)
    if (stuck := choose_ends(view(steps[0]), view(steps[1]), chosen.data)) >= 0:
        sentence = "no walk through all vertices can visit both {} and {}"
        return Obstacle(sentence, (int(row_ends[0, stuck]), int(row_ends[0, stuck + 1])))
    return row_ends[chosen, np.arange(row_count)]
