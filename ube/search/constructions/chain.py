"""A spine into which vertices are put one by one, each right beside another."""

import cython
from cython.cimports.ube.kernel import Int, Row

from ube.kernel import Ints, filled, row


@cython.final
@cython.cclass
class Chain:
    """A circular list. Side 0 of a vertex is below it, and side 1 above it."""

    def __init__(self, vertex_count: Int, first: Int) -> None:
        self._beside, self._first = row(2 * vertex_count, first), first

    @cython.cfunc
    @cython.nogil
    def insert(self, vertex: Int, neighbour: Int, side: Int) -> cython.void:
        other = self._beside[2 * neighbour + side]
        self._beside[2 * vertex + side], self._beside[2 * vertex + 1 - side] = other, neighbour
        self._beside[2 * neighbour + side] = self._beside[2 * other + 1 - side] = vertex

    def order(self) -> Ints:
        """Once every vertex is in it."""
        vertices = filled(len(self._beside) // 2, self._first)
        order: Row = vertices.data
        with cython.nogil:
            for place in range(1, len(order)):
                order[place] = self._beside[2 * order[place - 1] + 1]
        return vertices
