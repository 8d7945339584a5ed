"""Planarity by the method of Demoucron, Malgrange and Pertuiset, on sets.

It takes cubic time, but on ten vertices a fiftieth as long as the left-right test needs to set up.

A plane subgraph grows a path at a time. What is left of the graph falls into *fragments*: single
edges, and components with their edges to the subgraph. A fragment fits a face that has all its
attachments. One that fits no face shows that the graph is not planar. One that fits a single face
goes next, and if there is none, any choice will do.
"""

import cython
from cython.cimports.ube.bits import bit, lowest, size
from cython.cimports.ube.kernel import Int

from ube.kernel import byte_row, row
from ube.small.graph import MOST_VERTICES, SmallGraph


@cython.final
@cython.cclass
class Planarity:
    def __init__(self, graph: SmallGraph) -> None:
        self._graph = graph
        self._parts, self._path = row(MOST_VERTICES), row(MOST_VERTICES)
        self._undrawn, self._faces = row(MOST_VERTICES), row(2 * MOST_VERTICES)
        self._next = byte_row(2 * MOST_VERTICES * MOST_VERTICES)

    @cython.cfunc
    @cython.nogil
    def holds(self) -> cython.bint:
        count, edge_count = self._graph.count, self._graph.edge_count
        if edge_count < 9 or edge_count > 3 * count - 6:  # K3,3 has nine edges.
            return edge_count < 9
        self._parts[0], self._part_count = bit(count) - 1, 1
        while self._part_count:
            self._part_count -= 1
            if not self._draws(self._parts[self._part_count]):
                return False
        return True

    @cython.cfunc
    @cython.nogil
    def _draws(self, part: Int) -> cython.bint:
        """Whether one block of this part is planar. What hangs on it becomes further parts."""
        if size(part) < 5:
            return True
        for vertex in range(self._graph.count):
            self._undrawn[vertex] = self._graph.around[vertex] & part
        first = lowest(part)
        self._drawn, self._rest = bit(first), part & part - 1
        if self._undrawn[first]:  # The first edge has one face, which passes it twice.
            second = lowest(self._undrawn[first])
            self._draw_edge(first, second)
            self._next[first], self._next[second] = second, first
        self._faces[0], self._face_count = self._drawn, 1
        while self._choose_fragment():
            if not self._fewest:
                return False
            self._split_face(self._find_path())
        return True

    @cython.cfunc
    @cython.nogil
    def _choose_fragment(self) -> cython.bint:
        """Choose the fragment to draw from next, unless none is left."""
        self._fewest = -1
        vertices = self._drawn
        while vertices and not 0 <= self._fewest <= 1:
            vertex, vertices = lowest(vertices), vertices & vertices - 1
            ends = self._undrawn[vertex] & vertices
            while ends:
                self._consider(0, bit(vertex) | ends & -ends)
                ends &= ends - 1
        vertices = self._rest
        while vertices and not 0 <= self._fewest <= 1:
            inner = members = self._graph.component(lowest(vertices), self._rest)
            vertices, attachments = vertices & ~inner, 0
            while members:
                attachments |= self._undrawn[lowest(members)] & self._drawn
                members &= members - 1
            if attachments & attachments - 1:
                self._consider(inner, attachments)
            else:
                self._rest &= ~inner
                self._parts[self._part_count] = inner | attachments
                self._part_count += 1
        return self._fewest >= 0

    @cython.cfunc
    @cython.nogil
    def _consider(self, inner: Int, attachments: Int) -> cython.void:
        count = fitting = 0
        for face in range(self._face_count):
            if not attachments & ~self._faces[face]:
                count, fitting = count + 1, face
        if self._fewest < 0 or count < self._fewest:
            self._fewest, self._face = count, fitting
            self._inner, self._attachments = inner, attachments

    @cython.cfunc
    @cython.nogil
    def _find_path(self) -> Int:
        """Write a path through the fragment between two attachments, and give its edge count."""
        start, end = lowest(self._attachments), lowest(self._attachments & self._attachments - 1)
        # First `_path` holds the layers of a breadth-first search, and then a vertex of each.
        self._path[0], length, unseen = bit(start), 1, self._inner
        while unseen == self._inner != 0 or not self._path[length - 1] & self._undrawn[end]:
            layer, members = 0, self._path[length - 1]
            while members:
                layer, members = layer | self._undrawn[lowest(members)], members & members - 1
            self._path[length], length, unseen = layer & unseen, length + 1, unseen & ~layer
        self._path[length] = end
        for step in range(length - 1, -1, -1):
            self._path[step] = lowest(self._path[step] & self._undrawn[self._path[step + 1]])
        return length

    @cython.cfunc
    @cython.nogil
    def _split_face(self, length: Int) -> cython.void:
        """The new face runs along the old one from the path's start to its end, and back."""
        old, new = self._face * self._graph.room, self._face_count * self._graph.room
        start, end, passed, on_path = self._path[0], self._path[length], 0, 0
        vertex: Int = start
        while vertex != end:
            self._next[new + vertex] = self._next[old + vertex]
            passed, vertex = passed | bit(vertex), self._next[old + vertex]
        for step in range(length):
            here, there = self._path[step], self._path[step + 1]
            self._next[old + here], self._next[new + there] = there, here
            self._draw_edge(here, there)
            on_path |= bit(here) | bit(there)
        self._faces[self._face] = self._faces[self._face] & ~passed | on_path
        self._faces[self._face_count] = passed | on_path
        self._face_count += 1

    @cython.cfunc
    @cython.nogil
    def _draw_edge(self, drawn: Int, other: Int) -> cython.void:
        self._undrawn[drawn] &= ~bit(other)
        self._undrawn[other] &= ~bit(drawn)
        self._drawn, self._rest = self._drawn | bit(other), self._rest & ~bit(other)
