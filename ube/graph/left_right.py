"""The two walks of the left-right planarity test, over a palm tree's outgoing edges."""

import cython
from cython.cimports.ube.kernel import Bytes, Int, Row

from ube.kernel import byte_row, row


@cython.final
@cython.cclass
class Sides:
    """The search for sides, which takes each vertex's edges from the outermost in.

    Fronds that are still open form a stack of conflict pairs. A pair is two intervals that must
    lie on different sides, and an interval is a chain of fronds that `ref` links from its highest
    to its lowest. `flipped` says that an edge lies opposite its `ref`. The number after the last
    edge stands for no edge, and its return point in `low` is -1.
    """

    _start: Row
    _edge_at: Row
    _heads: Row
    _entry: Row
    _low: Row
    _none: Int
    _ref: Row
    _flipped: Bytes
    _lowest_frond: Row
    _left_low: Row
    _left_high: Row
    _right_low: Row
    _right_high: Row
    _pair_count: Int

    def __init__(self, start: Row, edge_at: Row, heads: Row, entry: Row, low: Row) -> None:
        self._start, self._edge_at, self._heads, self._entry = start, edge_at, heads, entry
        self._low, self._none, size = low, len(heads), len(low)
        self._ref = row(size, self._none)
        self._flipped = byte_row(size)
        self._lowest_frond = row(size)
        self._left_low, self._left_high = row(size), row(size)
        self._right_low, self._right_high = row(size), row(size)
        self._pair_count = 0

    def choose(self) -> cython.bint:
        """Meet all conflicts, or find that it cannot be done."""
        start, edge_at, heads, entry = self._start, self._edge_at, self._heads, self._entry
        # For each vertex of the path: its parent, that one's slot, and the pairs from before.
        parent: Row = row(len(entry))
        resume: Row = row(len(entry))
        floors: Row = row(len(entry))
        is_met: cython.bint = True
        with cython.nogil:
            for root in range(len(entry)):
                vertex, slot = root, start[root]
                while is_met and entry[root] < 0:
                    if slot < start[vertex + 1]:
                        edge, floor = edge_at[slot], self._pair_count
                        if heads[edge] > vertex:
                            child = heads[edge]
                            parent[child], resume[child], floors[child] = vertex, slot, floor
                            vertex, slot = child, start[child]
                            continue
                        self._lowest_frond[edge] = edge
                        self._push(self._none, self._none, edge, edge)
                    elif vertex != root:
                        edge, floor = entry[vertex], floors[vertex]
                        vertex, slot = parent[vertex], resume[vertex]
                        self._close_fronds(edge, vertex)
                    else:
                        break
                    if self._low[edge] < vertex:
                        if slot == start[vertex]:
                            self._lowest_frond[entry[vertex]] = self._lowest_frond[edge]
                        else:
                            is_met = self._add_conflicts(edge, entry[vertex], floor)
                    slot += 1
        return is_met

    def apply_signs(self, values: Row) -> None:
        """After `choose`: negate the value of each edge that lies on the left."""
        ref, flipped, none, chain = self._ref, self._flipped, self._none, self._lowest_frond
        with cython.nogil:
            for edge in range(none):
                length, link = 0, edge
                while ref[link] != none:
                    chain[length], length, link = link, length + 1, ref[link]
                while length:
                    length -= 1
                    link = chain[length]
                    flipped[link] ^= flipped[ref[link]]
                    ref[link] = none
                if flipped[edge]:
                    values[edge] = -values[edge]

    @cython.cfunc
    @cython.nogil
    def _push(self, left_low: Int, left_high: Int, right_low: Int, right_high: Int) -> cython.void:
        top = self._pair_count
        self._left_low[top], self._left_high[top] = left_low, left_high
        self._right_low[top], self._right_high[top] = right_low, right_high
        self._pair_count = top + 1

    @cython.cfunc
    @cython.nogil
    def _add_conflicts(self, edge: Int, entry: Int, floor: Int) -> cython.bint:
        """Put the fronds beyond `edge` on one side, and its siblings' higher ones opposite."""
        none, top = self._none, self._pair_count - 1
        left_low = left_high = right_low = right_high = none
        while top >= floor:
            own_low, own_high = self._right_low[top], self._right_high[top]
            if self._left_high[top] != none:
                if own_high != none:
                    return False
                own_low, own_high = self._left_low[top], self._left_high[top]
            top -= 1
            if self._low[own_low] <= self._low[entry]:
                self._ref[own_low] = self._lowest_frond[entry]
                continue
            if right_high == none:
                right_high = own_high
            self._ref[right_low], right_low = own_high, own_low
        while top >= 0:
            clash_low, clash_high = self._left_low[top], self._left_high[top]
            other_low, other_high = self._right_low[top], self._right_high[top]
            if self._low[other_high] > self._low[edge]:
                if self._low[clash_high] > self._low[edge]:
                    return False
                clash_low, other_low = other_low, clash_low
                clash_high, other_high = other_high, clash_high
            elif self._low[clash_high] <= self._low[edge]:
                break
            top -= 1
            if other_high != none:
                if right_high == none:
                    right_high = other_high
                self._ref[right_low], right_low = other_high, other_low
            if left_high == none:
                left_high = clash_high
            self._ref[left_low], left_low = clash_high, clash_low
        self._pair_count = top + 1
        if left_high != none or right_high != none:
            self._push(left_low, left_high, right_low, right_high)
        return True

    @cython.cfunc
    @cython.nogil
    def _close_fronds(self, edge: Int, vertex: Int) -> cython.void:
        """On returning along the tree edge to `vertex`, drop the fronds that end there."""
        none = self._none
        while self._pair_count:
            top = self._pair_count = self._pair_count - 1
            left_low, left_high = self._left_low[top], self._left_high[top]
            right_low, right_high = self._right_low[top], self._right_high[top]
            if (left_low == none or self._low[left_low] == vertex) and (
                right_low == none or self._low[right_low] == vertex
            ):
                self._flipped[left_low] = True
                continue
            while self._low[left_high] == vertex:
                left_high = self._ref[left_high]
            if left_high == none and left_low != none:
                self._ref[left_low], self._flipped[left_low] = right_low, True
                left_low = none
            while self._low[right_high] == vertex:
                right_high = self._ref[right_high]
            if right_high == none and right_low != none:
                self._ref[right_low], self._flipped[right_low] = left_low, True
                right_low = none
            self._push(left_low, left_high, right_low, right_high)
            if self._low[edge] < vertex:
                left_is_higher: cython.bint = self._low[left_high] > self._low[right_high]
                self._ref[edge] = left_high if left_is_higher else right_high
            return


def arrange(
    start: Row, edge_at: Row, heads: Row, entry: Row, signs: Row, places: Row, rotation: Row
) -> None:
    """Write the edges of each vertex in circular order, from its place in `rotation` on.

    Around a vertex come its entry and then its outgoing edges from left to right. Beside each
    tree edge come the fronds that return from its subtree. On either side those are in the reverse
    of the order in which a left-to-right walk of the tree meets them.
    """
    cursor: Row = row(len(entry))
    parent: Row = row(len(entry))
    # Beside the tree edge into vertex v, list 2v is on the left and list 2v + 1 on the right.
    latest: Row = row(2 * len(entry), -1)
    earlier: Row = row(len(heads))
    with cython.nogil:
        for root in range(len(entry)):
            if entry[root] >= 0:
                continue
            vertex = root
            cursor[root] = start[root]
            while cursor[vertex] < start[vertex + 1] or vertex != root:
                if cursor[vertex] == start[vertex + 1]:
                    vertex = parent[vertex]
                    continue
                edge = edge_at[cursor[vertex]]
                head = heads[edge]
                cursor[vertex] += 1
                if head > vertex:
                    parent[head], cursor[head], vertex = vertex, start[head], head
                else:
                    side = 2 * heads[edge_at[cursor[head] - 1]] + (1 if signs[edge] > 0 else 0)
                    earlier[edge], latest[side] = latest[side], edge
        for vertex in range(len(entry)):
            place = places[vertex]
            if entry[vertex] >= 0:
                rotation[place], place = entry[vertex], place + 1
            for slot in range(start[vertex], start[vertex + 1]):
                edge = edge_at[slot]
                frond = latest[2 * heads[edge]] if heads[edge] > vertex else -1
                while frond >= 0:
                    rotation[place], place, frond = frond, place + 1, earlier[frond]
                rotation[place], place = edge, place + 1
                frond = latest[2 * heads[edge] + 1] if heads[edge] > vertex else -1
                while frond >= 0:
                    rotation[place], place, frond = frond, place + 1, earlier[frond]
