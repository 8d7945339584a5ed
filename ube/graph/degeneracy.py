"""The order in which vertices go when one of least degree goes next."""

import cython
from cython.cimports.ube.kernel import Row

from ube.graph.digraph import Digraph, Groups, inverse
from ube.kernel import Ints, view


def densest_first(graph: Digraph) -> Ints:
    """The vertices from the last to go. Batagelj and Zaversnik's buckets, in linear time."""
    (incidence, far_ends), degrees = graph.incidence(), graph.degrees
    by_degree = Groups.of(degrees, graph.vertex_count + 1)
    order = by_degree.items
    _peel(*map(view, (incidence.start, far_ends, degrees, by_degree.start, order, inverse(order))))
    return order[::-1]


def _peel(start: Row, far: Row, degree: Row, bucket: Row, order: Row, position: Row) -> None:
    with cython.nogil:
        for place in range(len(order)):
            vertex = order[place]
            for slot in range(start[vertex], start[vertex + 1]):
                other = far[slot]
                if position[other] > place:
                    # It swaps with the first of its bucket that is left, and joins the one before.
                    first = max(bucket[degree[other]], place + 1)
                    swapped = order[first]
                    order[position[other]], position[swapped] = swapped, position[other]
                    order[first], position[other] = other, first
                    bucket[degree[other]] = first + 1
                    degree[other] -= 1
