"""Finding the runs of a sweep that hang by two poles, in one pass with a stack."""

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Int, Row

from ube.kernel import Ints, row

Q, S, P, R = range(4)
_Q, _S = cython.declare(Int, Q), cython.declare(Int, S)
_P, _R = cython.declare(Int, P), cython.declare(Int, R)


def nest(is_turn: Bytes, firsts: Row, lasts: Row) -> tuple[Ints, ...]:
    """The nodes' kinds, first and last places, the starts of their children, and those children.

    Step i leads from edge i to the next. It turns around a face or else passes a vertex, and all
    the edges of that face or vertex lie from `firsts[i]` to `lasts[i]`.
    """
    count = len(is_turn) + 1
    parts: _Parts = _Parts(count)
    # Where a node may yet start: its place in the sweep and among the parts, and its least end.
    starts: Row = row(count)
    heights: Row = row(count)
    reaches: Row = row(count)
    with cython.nogil:
        top = 0
        parts.push(0)
        for place in range(1, count):
            reach = lasts[place - 1]
            while starts[top] > firsts[place - 1]:
                reach, top = max(reach, reaches[top]), top - 1
            reaches[top] = max(reaches[top], reach)
            start, height = place, parts.height
            parts.push(place)
            while top >= 0 and reaches[top] <= place:
                if height - heights[top] > 1:
                    parts.join(heights[top], _R)
                else:
                    parts.join(heights[top], _P if is_turn[start - 1] else _S)
                start, height, top = starts[top], heights[top], top - 1
            top += 1
            starts[top], heights[top], reaches[top] = start, height, place
        parts.close(0)
    return parts.nodes()


@cython.final
@cython.cclass
class _Parts:
    """A stack of parts. Each is numbered when it can gain no more children, so after them."""

    height: Int
    # Of a part: its kind, and its number, or if it has none, where its children start in `_kept`.
    _kind: Row
    _mark: Row
    _kept: Row
    _kept_count: Int
    _node_count: Int
    _kinds: Row
    _first: Row
    _last: Row
    _start: Row
    _children: Row

    def __init__(self, edge_count: Int) -> None:
        self._kind, self._mark, self._kept = row(edge_count), row(edge_count), row(edge_count)
        self.height, self._kept_count, self._node_count = 0, 0, edge_count
        most = 2 * edge_count
        self._kinds, self._first, self._last = row(most), row(most), row(most)
        self._start, self._children = row(most + 1), row(most)

    def nodes(self) -> tuple[Ints, ...]:
        count = self._node_count
        rows = [self._kinds, self._first, self._last, self._start, self._children]
        sizes = count, count, count, count + 1, count - 1
        return tuple([np.asarray(values)[:size] for values, size in zip(rows, sizes, strict=True)])

    @cython.cfunc
    @cython.nogil
    def push(self, edge: Int) -> cython.void:
        self._kind[self.height], self._mark[self.height] = _Q, edge
        self._first[edge], self._last[edge] = edge, edge
        self.height += 1

    @cython.cfunc
    @cython.nogil
    def join(self, lowest: Int, kind: Int) -> cython.void:
        """Make one part of all from the lowest up. That one just grows if it is of this kind."""
        grows: cython.bint = kind != _R and self._kind[lowest] == kind
        first = lowest + 1 if grows else lowest
        for part in range(self.height - 1, first - 1, -1):
            self.close(part)
        for part in range(first, self.height):
            self._kept[self._kept_count + part - first] = self._mark[part]
        if not grows:
            self._kind[lowest], self._mark[lowest] = kind, self._kept_count
        self._kept_count += self.height - first
        self.height = lowest + 1

    @cython.cfunc
    @cython.nogil
    def close(self, part: Int) -> cython.void:
        """Number a part whose children are the last that are kept."""
        if self._kind[part] == _Q:
            return
        node, lowest = self._node_count, self._mark[part]
        for index in range(self._kept_count - lowest):
            self._children[self._start[node] + index] = self._kept[lowest + index]
        self._start[node + 1] = self._start[node] + self._kept_count - lowest
        self._kinds[node], self._first[node] = self._kind[part], self._first[self._kept[lowest]]
        self._last[node] = self._last[self._kept[self._kept_count - 1]]
        self._mark[part], self._kept_count, self._node_count = node, lowest, node + 1
