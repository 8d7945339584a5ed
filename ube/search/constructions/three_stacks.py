"""Three stacks for a planar 3-tree. Heath showed that they are enough.

Such a graph grows from a triangle, by putting a vertex into a face again and again. Each face keeps
a gap of the spine right beside one of its corners, its *anchor*. From that gap, the other two
corners can be reached on two different pages. A new vertex goes into the gap, and reaches the
anchor on the third page. Its own two sides, and the side of the anchor, are the new faces' gaps.
"""

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Int, Row

from ube.book.layout import Book
from ube.graph.digraph import Digraph
from ube.kernel import byte_row, filled, row, view
from ube.search.constructions.chain import Chain

_NONE = cython.declare(Int, -1)


def on_three_stacks(graph: Digraph) -> Book | None:
    """A book, if the graph is a planar 3-tree."""
    count, degrees = graph.vertex_count, graph.degrees
    if count < 4 or graph.edge_count != 3 * count - 6 or degrees.min() != 3:
        return None
    (incidence, far_ends), first = graph.incidence(), int(degrees.argmin())
    # A vertex with three edges lies in a face with any two of its neighbours.
    outer = np.append(first, far_ends[incidence.start[first] :][:2])
    tree: _Tree = _Tree(*map(view, (incidence.start, incidence.items, far_ends, degrees, outer)))
    pages = filled(graph.edge_count)
    return Book(tree.chain.order(), pages) if tree.peel() and tree.grow(pages.data) else None


@cython.final
@cython.cclass
class _Tree:
    """Face 3v + i has the vertex v and all its parents but the i-th. The first face is the last."""

    chain = cython.declare(Chain, visibility="readonly")
    _start: Row
    _edge_at: Row
    _far: Row
    _degrees: Row
    _outer: Row
    # The vertices as they were peeled, each one's place among those, and its parents' slots.
    _peeled: Row
    _age: Row
    _parents: Row
    # For each face: its anchor, the side of its gap, and its other corners with their pages.
    _anchor: Row
    _side: Row
    _corners: Row
    _pages: Row

    def __init__(self, start: Row, edge_at: Row, far: Row, degrees: Row, outer: Row) -> None:
        self._start, self._edge_at, self._far = start, edge_at, far
        self._degrees, self._outer = degrees, outer
        count, faces = len(degrees), 3 * len(degrees) + 1
        self.chain = Chain(count, outer[0])
        self._peeled, self._age, self._parents = row(count), row(count, count), row(3 * count)
        self._anchor, self._side = row(faces, _NONE), row(faces)
        self._corners, self._pages = row(2 * faces), row(2 * faces)

    def peel(self) -> cython.bint:
        """Take away vertices with three edges. Says whether only the outer ones are left."""
        count = len(self._age)
        is_listed: Bytes = byte_row(count)
        with cython.nogil:
            for corner in range(3):
                is_listed[self._outer[corner]] = True
            listed, done = 0, 0
            for vertex in range(count):
                if self._degrees[vertex] == 3 and not is_listed[vertex]:
                    self._peeled[listed], is_listed[vertex], listed = vertex, True, listed + 1
            while done < listed and self._degrees[self._peeled[done]] == 3:
                vertex, parents = self._peeled[done], 0
                self._age[vertex], done = done, done + 1
                for slot in range(self._start[vertex], self._start[vertex + 1]):
                    other = self._far[slot]
                    if self._age[other] == count:
                        self._parents[3 * vertex + parents], parents = slot, parents + 1
                        self._degrees[other] -= 1
                        if self._degrees[other] == 3 and not is_listed[other]:
                            self._peeled[listed], is_listed[other] = other, True
                            listed += 1
        return done == count - 3

    def grow(self, pages: Row) -> cython.bint:
        """Put them back. Says whether each finds a face that is still empty."""
        with cython.nogil:
            a, b, c = self._outer[0], self._outer[1], self._outer[2]
            self.chain.insert(b, a, 1)
            self.chain.insert(c, b, 1)
            self._open(len(self._anchor) - 1, b, 0, a, 0, c, 1)
            index = len(self._age) - 4
            while index >= 0 and self._insert(self._peeled[index], pages):
                index -= 1
        return index < 0

    @cython.cfunc
    @cython.nogil
    def _insert(self, vertex: Int, pages: Row) -> cython.bint:
        face = self._face_of(vertex)
        if face == _NONE or self._anchor[face] == _NONE:
            return False
        a, b, c = self._corners[2 * face], self._anchor[face], self._corners[2 * face + 1]
        to_a, to_c, side = self._pages[2 * face], self._pages[2 * face + 1], self._side[face]
        to_b, self._anchor[face] = 3 - to_a - to_c, _NONE
        self.chain.insert(vertex, b, side)
        for without in range(3 * vertex, 3 * vertex + 3):
            slot = self._parents[without]
            if self._far[slot] == a:
                pages[self._edge_at[slot]] = to_a
                self._open(without, b, side, vertex, to_b, c, to_c)
            elif self._far[slot] == b:
                pages[self._edge_at[slot]] = to_b
                self._open(without, vertex, 1 - side, a, to_a, c, to_c)
            else:
                pages[self._edge_at[slot]] = to_c
                self._open(without, vertex, side, a, to_a, b, to_b)
        return True

    @cython.cfunc
    @cython.nogil
    def _face_of(self, vertex: Int) -> Int:
        """Its youngest parent must have the other two among its own."""
        youngest = self._far[self._parents[3 * vertex]]
        for index in range(3 * vertex + 1, 3 * vertex + 3):
            if self._age[self._far[self._parents[index]]] < self._age[youngest]:
                youngest = self._far[self._parents[index]]
        if self._age[youngest] == len(self._age):
            return len(self._anchor) - 1
        face, shared = _NONE, 0
        for without in range(3 * youngest, 3 * youngest + 3):
            before = shared
            for index in range(3 * vertex, 3 * vertex + 3):
                if self._far[self._parents[index]] == self._far[self._parents[without]]:
                    shared += 1
            face = without if shared == before else face
        return face if shared == 2 else _NONE

    @cython.cfunc
    @cython.nogil
    def _open(
        self, face: Int, anchor: Int, side: Int, a: Int, to_a: Int, c: Int, to_c: Int
    ) -> cython.void:
        self._anchor[face], self._side[face] = anchor, side
        self._corners[2 * face], self._pages[2 * face] = a, to_a
        self._corners[2 * face + 1], self._pages[2 * face + 1] = c, to_c
