"""The cycles of a permutation, and a breadth-first order."""

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Int, Row

from ube.graph.digraph import Digraph, Groups
from ube.kernel import Ints, byte_row, filled, view


def orbits(following: Ints, firsts: Ints) -> Groups:
    """Each cycle that has one of `firsts`, listed from the earliest of those."""
    start, items = filled(len(firsts) + 1), filled(len(following))
    count = _trace(view(following), view(firsts), start.data, items.data)
    return Groups(start[: count + 1], items[: start[count]])


def _trace(following: Row, firsts: Row, start: Row, items: Row) -> Int:
    is_listed: Bytes = byte_row(len(following))
    with cython.nogil:
        count, length = 0, 0
        for index in range(len(firsts)):
            item = firsts[index]
            while not is_listed[item]:
                items[length], is_listed[item] = item, True
                item, length = following[item], length + 1
            if length > start[count]:
                count += 1
                start[count] = length
    return count


def breadth_first_search(graph: Digraph, roots: Ints | None = None) -> tuple[Ints, Ints]:
    """The vertices breadth first whatever the directions, and each one's distance from its root."""
    (incidence, far_ends), count = graph.incidence(), graph.vertex_count
    order, depth = filled(count), filled(count, -1)
    _search(
        view(incidence.start),
        view(far_ends),
        view(graph.topological_order if roots is None else roots),
        order.data,
        depth.data,
    )
    return order, depth


def _search(start: Row, far_ends: Row, roots: Row, order: Row, depth: Row) -> None:
    with cython.nogil:
        done, found = 0, 0
        for index in range(len(roots)):
            if depth[roots[index]] < 0:
                order[found], depth[roots[index]], found = roots[index], 0, found + 1
            while done < found:
                vertex, done = order[done], done + 1
                for slot in range(start[vertex], start[vertex + 1]):
                    if depth[far_ends[slot]] < 0:
                        depth[far_ends[slot]] = depth[vertex] + 1
                        order[found], found = far_ends[slot], found + 1


def components(graph: Digraph) -> Ints:
    """The number of each vertex's component, whatever the directions."""
    order, depth = breadth_first_search(graph, np.arange(graph.vertex_count))
    component = filled(graph.vertex_count)
    component[order] = (depth[order] == 0).cumsum() - 1
    return component
