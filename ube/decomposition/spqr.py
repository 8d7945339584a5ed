"""The SPQR tree of a plane st-graph, rooted at an edge (s, t) that is added in thought.

With an embedding in hand this takes one pass. The sweep lists the edges so that every part which
hangs by two poles is a run of them. Each step of the sweep either passes an inner vertex or turns
around an internal face, and a run is such a part exactly when it holds all the edges of every
vertex and face at its steps: by Euler's formula, just two of its vertices are then left over.
"""

from collections.abc import Iterator
from enum import StrEnum
from itertools import repeat

import numpy as np

from ube.graph.digraph import inverse
from ube.graph.plane_st_graph import PlaneStGraph
from ube.kernel import Ints, view


class NodeKind(StrEnum):
    """How a node's children are put together."""

    S = "S"
    """In series, from the source to the sink."""
    P = "P"
    """In parallel."""
    Q = "Q"
    """It has none, and is one edge."""
    R = "R"
    """Rigidly: with an edge between its poles, the skeleton is triconnected."""


# Looking a member up on its enum costs as much as the rest of the work at a leaf.
S_NODE, P_NODE, Q_NODE, R_NODE = NodeKind.S, NodeKind.P, NodeKind.Q, NodeKind.R


class Node:
    """A part of the graph between two poles, with the faces on its left and right.

    The children are the edges of its skeleton, in the order of the sweep: so from bottom to top in
    series, and from left to right in parallel.
    """

    __slots__ = ("children", "edge", "kind", "left", "right", "sink", "source")

    def __init__(
        self,
        kind: NodeKind,
        source: int,
        sink: int,
        left: int,
        right: int,
        children: list["Node"],
        edge: int = -1,
    ) -> None:
        self.kind, self.children, self.edge = kind, children, edge
        self.source, self.sink, self.left, self.right = source, sink, left, right

    def top_down(self) -> list["Node"]:
        """This node and all below it, each after its parent."""
        nodes = [self]
        for node in nodes:
            nodes += node.children
        return nodes

    def edges(self) -> Iterator[int]:
        """The edges of this part of the graph."""
        return (node.edge for node in self.top_down() if node.kind is Q_NODE)


def spqr_tree(plane: PlaneStGraph) -> Node:
    """The root of the tree of a graph with at least one edge. Linear time."""
    graph, sweep = plane.graph, plane.sweep
    columns = graph.tails, graph.heads, plane.left_face, plane.right_face
    sides = (view(column[sweep]) for column in columns)
    leaves = map(Node, repeat(Q_NODE), *sides, repeat([]), view(sweep))
    nodes = [next(leaves)]
    # Where a part may yet start: its place in the sweep and in `nodes`, and how far it must reach.
    starts, heights, reaches = [0], [0], [0]
    spans = zip(leaves, *map(view, _step_spans(plane)), strict=True)
    for place, (node, first, reach) in enumerate(spans, 1):
        while starts[-1] > first:
            del starts[-1], heights[-1]
            if (dropped := reaches.pop()) > reach:
                reach = dropped
        if reach > reaches[-1]:
            reaches[-1] = reach
        start = place
        while reaches and reaches[-1] <= place:
            start, height, _ = starts.pop(), heights.pop(), reaches.pop()
            node = _joined(nodes[height:], node)
            del nodes[height:]
        starts.append(start)
        heights.append(len(nodes))
        reaches.append(place)
        nodes.append(node)
    (root,) = nodes
    return root


def _step_spans(plane: PlaneStGraph) -> tuple[Ints, Ints]:
    """For the vertex or face at each step, the places of its first and last edge in the sweep."""
    graph, sweep, out = plane.graph, plane.sweep, plane.left_to_right
    place = inverse(sweep)
    vertices = graph.heads[sweep[:-1]]
    turns = np.flatnonzero(plane.right_face[sweep[:-1]] == plane.left_face[sweep[1:]])
    first_in = np.full(graph.vertex_count, len(sweep))
    np.minimum.at(first_in, graph.heads, place)
    firsts, lasts = first_in[vertices], place[out.items[out.start[vertices + 1] - 1]]
    # Faces are numbered as the sweep turns around them.
    firsts[turns], lasts[turns] = place[plane.left_paths.firsts], place[plane.right_paths.lasts]
    return firsts, lasts


def _joined(earlier: list[Node], last: Node) -> Node:
    first = earlier[0]
    kind = R_NODE if len(earlier) > 1 else S_NODE if first.sink == last.source else P_NODE
    if kind is first.kind and kind is not R_NODE:
        first.children.append(last)
        first.sink, first.right = last.sink, last.right
        return first
    return Node(kind, first.source, last.sink, first.left, last.right, [*earlier, last])
