"""Sorting in linear time: by small keys, and topologically."""

import cython
from cython.cimports.ube.kernel import Bytes, Int, Row

from ube.kernel import Ints, filled, row, view


def group(keys: Row, start: Row, indices: Row) -> None:
    """Write the indices of the keys, by key and then by index, and where each key's start."""
    with cython.nogil:
        for index in range(len(keys)):
            start[keys[index]] += 1
        for key in range(1, len(start)):
            start[key] += start[key - 1]
        for index in range(len(keys) - 1, -1, -1):
            place = start[keys[index]] - 1
            start[keys[index]], indices[place] = place, index


def mark_repeats(start: Row, edges: Row, heads: Row, is_first: Bytes) -> Int:
    """Given each vertex's out-edges, unmark and count those that repeat an earlier one."""
    last_tail: Row = row(len(start), -1)
    with cython.nogil:
        repeats = 0
        for tail in range(len(start) - 1):
            for slot in range(start[tail], start[tail + 1]):
                if last_tail[heads[edges[slot]]] == tail:
                    is_first[edges[slot]], repeats = False, repeats + 1
                last_tail[heads[edges[slot]]] = tail
    return repeats


def topological_order(vertex_count: Int, tails: Ints, heads: Ints) -> Ints:
    """Kahn's order with a stack, so depth first. It lacks the vertices that a cycle leads to."""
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
