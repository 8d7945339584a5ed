"""The spine of a plane DAG, from pages and large angles that meet the face conditions.

The spine enters each vertex through a *port* in one of its angles, and leaves through another. In a
face, ports cut the walk into runs, and a run is open if one of its edges is. A piece of the spine
lies along an open run, and so joins the ports at its ends.
"""

import cython
from cython.cimports.ube.kernel import Bytes, Int, Row

from ube.book.layout import Book
from ube.graph.digraph import Digraph
from ube.graph.plane_dag import PlaneDag
from ube.kernel import Flags, Ints, byte_row, filled, row, view, view_flags


def book_from_ports(plane: PlaneDag, pages: Ints, is_large: Flags) -> Book:
    """Components follow one another. Linear time."""
    walks, above = plane.walks, filled(plane.graph.vertex_count, -1)
    runs = _Runs(2 * int(walks.sizes.max(initial=0)), above.data)
    runs.join_all(
        view(walks.start),
        view(walks.items),
        view(plane.vertices),
        view(pages),
        view_flags(is_large),
    )
    (below,) = (above >= 0).nonzero()
    return Book(Digraph(len(above), below, above[below]).topological_order, pages)


@cython.final
@cython.cclass
class _Runs:
    """Those of one face, in a ring. Each starts at a port: 2v to leave v, or 2v + 1 to enter."""

    _above: Row
    _ports: Row
    _is_open: Bytes
    _next: Row
    _last: Row

    def __init__(self, most_ports: Int, above: Row) -> None:
        self._above, self._ports = above, row(most_ports + 1)
        self._is_open = byte_row(most_ports + 1)
        self._next, self._last = row(most_ports + 1), row(most_ports + 1)

    def join_all(self, start: Row, darts: Row, vertices: Row, pages: Row, is_large: Bytes) -> None:
        with cython.nogil:
            for face in range(len(start) - 1):
                # Runs count from 1. What comes before the first port belongs to the last run.
                count, before = 0, darts[start[face + 1] - 1]
                self._is_open[0] = False
                for slot in range(start[face], start[face + 1]):
                    dart = darts[slot]
                    old_page, page = pages[before >> 1], pages[dart >> 1]
                    is_open: cython.bint = page != dart & 1
                    ports = 1
                    if old_page == page:
                        is_flat_and_open: cython.bint = is_open and not (before ^ dart) & 1
                        ports = 2 if is_large[before ^ 1] or is_flat_and_open else 0
                    for port in range(ports):
                        count += 1
                        self._ports[count] = 2 * vertices[dart] + (old_page ^ port)
                        self._is_open[count] = False
                    self._is_open[count] |= is_open
                    before = dart
                self._is_open[count] |= self._is_open[0]
                self._join(count)

    @cython.cfunc
    @cython.nogil
    def _join(self, count: Int) -> cython.void:
        """Take out open runs beside a closed one. Two closed ones that remain are the outside."""
        for index in range(1, count + 1):
            self._next[index], self._last[index % count + 1] = index % count + 1, index
        run: Int = 1
        idle = 0
        while count and idle <= count:
            last, following = self._last[run], self._next[run]
            is_hemmed: cython.bint = self._is_open[last] + self._is_open[following] == 2
            if not self._is_open[run] or (is_hemmed and count > 2):
                run, idle = following, idle + 1
                continue
            one, other = self._ports[run], self._ports[following]
            self._above[(other if one & 1 else one) >> 1] = (one if one & 1 else other) >> 1
            self._is_open[last] |= self._is_open[following]
            self._next[last], self._last[self._next[following]] = self._next[following], last
            run, count, idle = self._last[last], count - 2, 0
