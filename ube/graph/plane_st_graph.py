"""Plane st-graphs: faces, their left and right paths, and the dual."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ube.errors import EmbeddingError, quote, quote_walk
from ube.graph.digraph import Digraph, Groups, Ints, inverse, stable_order, view


@dataclass(frozen=True, eq=False)
class PlaneStGraph:
    """An st-graph with an upward planar embedding.

    The internal faces are 0 to `face_count` - 1, from left to right wherever they touch. The outer
    face counts as two more: `left_outside` and `right_outside`.
    """

    graph: Digraph
    left_to_right: Groups
    """Each vertex's out-edges."""
    left_face: Ints
    right_face: Ints
    sweep: Ints
    """All edges, each after those below it and those left of it."""

    @property
    def face_count(self) -> int:
        return self.graph.edge_count - max(self.graph.vertex_count - 1, 0)

    @property
    def left_outside(self) -> int:
        return self.face_count

    @property
    def right_outside(self) -> int:
        return self.face_count + 1

    @cached_property
    def left_paths(self) -> Groups:
        """The edges of each internal face's left path, from its source to its sink."""
        return self._paths(self.right_face)

    @cached_property
    def right_paths(self) -> Groups:
        return self._paths(self.left_face)

    @property
    def dual(self) -> Digraph:
        """An edge from the left face to the right face of each edge, under the same number."""
        return Digraph(self.face_count + 2, self.left_face, self.right_face)

    def order_with(self, tails: Ints, heads: Ints) -> Ints:
        """A topological order of the graph with these edges added inside its faces."""
        graph = self.graph.with_edges(tails, heads)
        # Numbered as the sweep passes them, neighbours are close in memory.
        passed = np.full(graph.vertex_count, -1)
        passed[graph.heads[self.sweep]] = np.arange(len(self.sweep))
        vertices = stable_order(passed)
        number = inverse(vertices)
        return vertices[
            Digraph(len(number), number[graph.tails], number[graph.heads]).topological_order
        ]

    def _paths(self, face_of: Ints) -> Groups:
        edges = self.sweep[face_of[self.sweep] < self.face_count]
        return Groups.of(face_of[edges], self.face_count, edges)


def plane_st_graph(
    graph: Digraph, left_to_right: Groups, names: Sequence[object] | None = None
) -> PlaneStGraph:
    """Embed a DAG with these orders of out-edges, or say where that fails. Linear time.

    The sweep goes depth first, leftmost edge first, and passes a vertex on its last in-edge. An
    edge that stops at a vertex waits on a stack, so the stack is a cut of the graph left of the
    sweep. The orders are planar exactly when each vertex finds its in-edges together on top.
    """
    names = range(graph.vertex_count) if names is None else names
    require_st_graph(graph, names, "a given embedding")
    edge_count = graph.edge_count
    face_count = edge_count - graph.vertex_count + 1
    # The loop works on slots of `left_to_right`, in which a vertex's out-edges are neighbours.
    heads = graph.heads[left_to_right.items]
    head, in_degree = view(heads), view(graph.in_degrees[heads])
    first, stop = view(left_to_right.start[heads]), view(left_to_right.start[heads + 1])
    arrays = np.zeros((3, edge_count), dtype=np.int64)
    sweep, lefts, rights = map(view, arrays)
    arrived = view(np.zeros(graph.vertex_count, dtype=np.int64))
    # Waiting edges by head, each with the face left of that head's leftmost in-edge.
    cut: list[tuple[int, int]] = []
    # Out-edges still to take, each with the slot after its vertex's last and that one's right face.
    forks: list[tuple[int, int, int]] = []
    faces = left = right = slot = end = 0
    if edge_count:
        slot, end = left_to_right.start[graph.sources[0] :][:2].tolist()
        left, right = 0, 1
    for step in range(edge_count):
        if slot + 1 < end:
            forks.append((slot + 1, end, right))
            faces += 1
            right = faces + 1
        sweep[step], lefts[step], rights[step] = slot, left, right
        vertex = head[slot]
        if in_degree[slot] > 1:
            if arrived[vertex]:
                if cut[-1][0] != vertex:
                    raise _not_planar(graph, names, left_to_right.items[arrays[0][: step + 1]], cut)
                left = cut.pop()[1]
            arrived[vertex] += 1
            if arrived[vertex] < in_degree[slot]:
                cut.append((vertex, left))
                left = right
                slot, end, right = forks.pop()
                continue
        slot, end = first[slot], stop[slot]
    edges = left_to_right.items[arrays[0]]
    sides = np.empty((2, edge_count), dtype=np.int64)
    sides[:, edges] = _renumbered(arrays[1:], face_count) if edge_count else 0
    return PlaneStGraph(graph, left_to_right, sides[0], sides[1], edges)


def _renumbered(sides: Ints, face_count: int) -> Ints:
    """Number the faces by when the sweep turns from their left path to their right one."""
    lefts, rights = sides
    turns = rights[:-1][rights[:-1] == lefts[1:]]
    number = np.empty(face_count + 2, dtype=np.int64)
    number[turns] = np.arange(face_count)
    number[:2] = face_count, face_count + 1
    return number[sides]


def require_st_graph(graph: Digraph, names: Sequence[object], purpose: str) -> None:
    if complaint := not_an_st_graph(graph, names):
        raise EmbeddingError(f"{purpose} needs an st-graph, but {complaint}")


def not_an_st_graph(graph: Digraph, names: Sequence[object]) -> str | None:
    """Why a DAG is not an st-graph, if it is not. One without vertices passes."""
    for kind, vertices in ("sources", graph.sources), ("sinks", graph.sinks):
        if len(vertices) > 1:
            one, other = (quote(str(names[vertex])) for vertex in vertices[:2])
            return f"this graph has {len(vertices):,} {kind}, among them {one} and {other}"
    return None


def _not_planar(
    graph: Digraph, names: Sequence[object], swept: Ints, cut: list[tuple[int, int]]
) -> EmbeddingError:
    def latest_into(vertex: int, edges: Ints) -> str:
        edge = edges[graph.heads[edges] == vertex][-1]
        return quote_walk(str(names[graph.tails[edge]]), str(names[vertex]))

    vertex = graph.heads[swept[-1]]
    return EmbeddingError(
        f"the order of the edges is not planar at vertex {quote(str(names[vertex]))}: edge "
        f"{latest_into(cut[-1][0], swept)} lies between its in-edges "
        f"{latest_into(vertex, swept[:-1])} and {latest_into(vertex, swept)}, and must cross one",
        vertex=str(names[vertex]),
    )
