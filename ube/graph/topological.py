"""Kahn's topological sort, with a stack."""

import cython
from cython.cimports.ube.kernel import Int, Row

from ube.kernel import Ints, filled, row, view


def topological_order(vertex_count: Int, tails: Ints, heads: Ints) -> Ints:
    """A depth-first order, without the vertices that a cycle leads to. Linear time."""
    order = filled(vertex_count)
    return order[: _sort(view(tails), view(heads), order.data)]


def _sort(tails: Row, heads: Row, order: Row) -> Int:
    count = len(order)
    stop: Row = row(count + 1)
    successors: Row = row(len(heads))
    waiting: Row = row(count)
    with cython.nogil:
        for edge in range(len(tails)):
            stop[tails[edge] + 1] += 1
            waiting[heads[edge]] += 1
        for vertex in range(count):
            stop[vertex + 1] += stop[vertex]
        # Filling moves each vertex's mark from the start of its successors to their end.
        for edge in range(len(tails)):
            successors[stop[tails[edge]]] = heads[edge]
            stop[tails[edge]] += 1
        # The vertices that are ready are a stack, which grows down from the end of `order`.
        placed, top = 0, count
        for vertex in range(count - 1, -1, -1):
            if not waiting[vertex]:
                top -= 1
                order[top] = vertex
        while top < count:
            vertex = order[placed] = order[top]
            placed, top = placed + 1, top + 1
            for slot in range(stop[vertex - 1] if vertex else 0, stop[vertex]):
                head = successors[slot]
                waiting[head] -= 1
                if not waiting[head]:
                    top -= 1
                    order[top] = head
    return placed
