"""Sorting in linear time: by small keys, and topologically."""

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Int, Row

from ube.kernel import Flags, row


def group(keys: Row, start: Row, indices: Row) -> None:
    """Write the indices of the keys, by key and then by index, and where each key's start."""
    with cython.nogil:
        _group(keys, start, indices)


@cython.cfunc
@cython.nogil
def _group(keys: Row, start: Row, indices: Row) -> cython.void:
    for index in range(len(keys)):
        start[keys[index]] += 1
    for key in range(1, len(start)):
        start[key] += start[key - 1]
    for index in range(len(keys) - 1, -1, -1):
        place = start[keys[index]] - 1
        start[keys[index]], indices[place] = place, index


def repeats(vertex_count: Int, tails: Row, heads: Row) -> Flags | None:
    """Which edges repeat an earlier one, if any do."""
    last_tail: Row = row(vertex_count)
    start: Row = row(vertex_count + 1)
    edges: Row = row(len(tails))
    marks = bytearray(len(tails))
    is_repeat: Bytes = memoryview(marks)
    with cython.nogil:
        _group(tails, start, edges)
        count = 0
        for tail in range(vertex_count):
            for slot in range(start[tail], start[tail + 1]):
                if last_tail[heads[edges[slot]]] == tail + 1:
                    is_repeat[edges[slot]], count = True, count + 1
                last_tail[heads[edges[slot]]] = tail + 1
    return np.frombuffer(marks, np.bool_) if count else None


def topological_sort(tails: Row, heads: Row, order: Row) -> tuple[int, int, int]:
    """Write Kahn's order with a stack, so depth first, without the vertices that a cycle leads to.

    Returns its length, and the numbers of sources and of sinks that it has.
    """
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
        sources, sinks = count - top, 0
        while top < count:
            vertex = order[placed] = order[top]
            placed, top = placed + 1, top + 1
            first = stop[vertex - 1] if vertex else 0
            sinks += 1 if first == stop[vertex] else 0
            for slot in range(first, stop[vertex]):
                head = successors[slot]
                waiting[head] -= 1
                if not waiting[head]:
                    top -= 1
                    order[top] = head
    return placed, sources, sinks
