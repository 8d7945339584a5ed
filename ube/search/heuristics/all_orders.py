"""Two stacks for a tiny DAG, by trying all its orders. That is quicker than setting anything up.

The spine grows from the bottom. Placing a vertex closes its in-edges, and each of those crosses the
edges that opened after it and are still open. Edges that cross need different pages, so a prefix
is given up as soon as its crossings form an odd cycle.
"""

import cython
from cython.cimports.ube.kernel import Int, Row

from ube.graph.digraph import Digraph
from ube.kernel import Ints, filled, row, view

_MOST_VERTICES = 20
"""With three times as many edges, a set of them still fits in 64 bits."""
_MOST_STEPS = cython.declare(Int, 20_000)
_ONE = cython.declare(Int, 1)  # A bare 1 would be shifted in 32 bits.


def try_all_orders(graph: Digraph) -> tuple[Ints, Ints] | bool:
    """An order and pages, or else whether it is shown that there are none."""
    count: Int = graph.vertex_count
    if count > _MOST_VERTICES or len(graph.tails) > 3 * count:
        return False
    order, pages = filled(count), filled(len(graph.tails))
    search: _Search = _Search(view(graph.tails), view(graph.heads), order.data, pages.data)
    with cython.nogil:
        placed = search.run()
    return (order, pages) if placed == count else placed < 0


@cython.final
@cython.cclass
class _Search:
    """Sets of vertices or edges are bits.

    For each length of the prefix, `_groups` has two sets for each edge: the edges that must be on
    its page, itself among them, and those that must be on the other.
    """

    _order: Row
    _pages: Row
    _tails: Row
    _needs: Row
    _leaving: Row
    _entering: Row
    _opened_by: Row
    """For each placed vertex, the edges that leave it or a lower one."""
    _groups: Row

    def __init__(self, tails: Row, heads: Row, order: Row, pages: Row) -> None:
        count = len(order)
        self._order, self._pages, self._tails = order, pages, tails
        room: Row = row(4 * count + 2 * (count + 1) * len(tails))
        self._needs, self._leaving = room[:count], room[count : 2 * count]
        self._entering, self._opened_by = room[2 * count : 3 * count], room[3 * count : 4 * count]
        self._groups = room[4 * count :]
        for edge in range(len(tails)):
            self._needs[heads[edge]] |= _ONE << tails[edge]
            self._leaving[tails[edge]] |= _ONE << edge
            self._entering[heads[edge]] |= _ONE << edge
            self._groups[2 * edge] = _ONE << edge

    @cython.cfunc
    @cython.nogil
    def run(self) -> Int:
        """The number of vertices placed: all for a yes, and -1 for a no."""
        count, steps = len(self._order), 0
        length, vertex, placed, opened, closed = 0, 0, 0, 0, 0
        while 0 <= length < count and steps < _MOST_STEPS:
            if vertex == count:
                length -= 1
                if length < 0:
                    break
                vertex = self._order[length]
            elif placed >> vertex & 1 or self._needs[vertex] & ~placed:
                vertex += 1
                continue
            elif self._place(vertex, length, opened & ~closed):
                self._order[length], length = vertex, length + 1
                self._opened_by[vertex] = opened | self._leaving[vertex]
            else:
                vertex, steps = vertex + 1, steps + 1
                continue
            placed, steps = placed ^ _ONE << vertex, steps + 1
            opened, closed = opened ^ self._leaving[vertex], closed ^ self._entering[vertex]
            vertex = 0 if placed >> vertex & 1 else vertex + 1
        groups = 2 * count * len(self._pages)
        for edge in range(len(self._pages) if length == count else 0):
            same, other = self._groups[groups + 2 * edge], self._groups[groups + 2 * edge + 1]
            self._pages[edge] = 1 if other and other & -other < same & -same else 0
        return length

    @cython.cfunc
    @cython.nogil
    def _place(self, vertex: Int, length: Int, spanning: Int) -> cython.bint:
        """Work out the groups of the longer prefix, unless it has an odd cycle."""
        edge_count = len(self._pages)
        groups = 2 * edge_count * (length + 1)
        for slot in range(groups, groups + 2 * edge_count):
            self._groups[slot] = self._groups[slot - 2 * edge_count]
        for edge in range(edge_count):
            if not self._entering[vertex] >> edge & 1:
                continue
            crossed = spanning & ~self._entering[vertex] & ~self._opened_by[self._tails[edge]]
            same, other = self._groups[groups + 2 * edge], self._groups[groups + 2 * edge + 1]
            if not crossed & ~other:
                continue
            for rival in range(edge_count):
                if crossed >> rival & 1:
                    other |= self._groups[groups + 2 * rival]
                    same |= self._groups[groups + 2 * rival + 1]
            if same & other:
                return False
            for member in range(edge_count):
                if (same | other) >> member & 1:
                    own = same if same >> member & 1 else other
                    self._groups[groups + 2 * member] = own
                    self._groups[groups + 2 * member + 1] = (same | other) ^ own
        return True
