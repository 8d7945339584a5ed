"""The left-right planarity test of de Fraysseix and Rosenstiehl, as Brandes sets it out.

A graph is planar exactly when the fronds of a palm tree can be sent left or right of the tree so
that conflicting ones are on different sides. Edge directions play no part. networkx has the same
test, but it is many times slower and its import alone would double the command's start-up.
"""

import numpy as np

from ube.graph.digraph import Digraph, Groups, Ints, ints, view
from ube.graph.palm_tree import PalmTree, palm_tree

_NONE = -1


def is_planar(graph: Digraph) -> bool:
    """Whether the underlying graph, which has no self-loops, is planar. Linear time."""
    # A subdivision of K5 or K3,3 has five vertices of degree three or more.
    branching = np.count_nonzero(graph.in_degrees + graph.out_edges.sizes > 2)
    return bool(branching < 5) or _Sides(palm_tree(graph)).choose()


def is_outerplanar(graph: Digraph) -> bool:
    """Whether the graph stays planar with one more vertex that is joined to all."""
    count = graph.vertex_count
    with_apex = Digraph(count + 1, graph.tails, graph.heads)
    return is_planar(with_apex.with_edges(range(count), [count] * count))


def planar_rotation(graph: Digraph) -> Groups | None:
    """Each vertex's edges in their circular order in a planar embedding, if there is one."""
    tree = palm_tree(graph)
    sides = _Sides(tree)
    if not sides.choose():
        return None
    signs = sides.signs()
    vertices, edges = _arrange(tree, tree.out_edges_by(signs * (sides.nesting + 1)), signs)
    return Groups.of(tree.found[vertices], graph.vertex_count, edges)


class _Sides:
    """The search for sides.

    Fronds that are still open form a stack of conflict pairs. A pair is two intervals that must
    lie on different sides, `[left low, left high, right low, right high]`, and an interval is a
    chain of fronds that `ref` links from its highest to its lowest. `side` is +1 where an edge
    lies on the side of its `ref`, and -1 where it lies on the other.
    """

    def __init__(self, tree: PalmTree) -> None:
        lows, second_lows = tree.edge_lows()
        self.nesting: Ints = 2 * lows + (second_lows < tree.tails)
        self._tree = tree
        self._low: list[int] = lows.tolist()
        # One more slot takes the writes to edge -1, which stands for no edge.
        self._ref = [_NONE] * (len(lows) + 1)
        self._side = [1] * (len(lows) + 1)
        self._lowest_frond = list(range(len(lows)))
        self._pairs: list[list[int]] = []

    def choose(self) -> bool:
        """Meet all conflicts, or find that it cannot be done."""
        out = self._tree.out_edges_by(self.nesting)
        start, edge_at = view(out.start), view(out.items)
        heads, entry = view(self._tree.heads), view(self._tree.entry)
        low, pairs, lowest_frond = self._low, self._pairs, self._lowest_frond
        for vertex in np.flatnonzero(self._tree.entry < 0).tolist():
            slot = start[vertex]
            path: list[tuple[int, int, int]] = []
            while True:
                if slot < start[vertex + 1]:
                    edge, floor = edge_at[slot], len(pairs)
                    if heads[edge] > vertex:
                        path.append((vertex, slot, floor))
                        vertex = heads[edge]
                        slot = start[vertex]
                        continue
                    pairs.append([_NONE, _NONE, edge, edge])
                elif path:
                    vertex, slot, floor = path.pop()
                    edge = edge_at[slot]
                    self._close_fronds(edge, vertex)
                else:
                    break
                if low[edge] < vertex:
                    if slot == start[vertex]:
                        lowest_frond[entry[vertex]] = lowest_frond[edge]
                    elif not self._add_conflicts(edge, entry[vertex], floor):
                        return False
                slot += 1
        return True

    def signs(self) -> Ints:
        """The side of each edge: -1 for left and +1 for right."""
        ref, side = self._ref, self._side
        for edge in range(len(ref) - 1):
            chain = []
            while ref[edge] != _NONE:
                chain.append(edge)
                edge = ref[edge]
            for link in reversed(chain):
                side[link] *= side[ref[link]]
                ref[link] = _NONE
        return ints(side[:-1])

    def _add_conflicts(self, edge: int, entry: int, floor: int) -> bool:
        """Put the fronds beyond `edge` on one side, and its siblings' higher ones opposite."""
        low, ref, pairs = self._low, self._ref, self._pairs
        left_low = left_high = right_low = right_high = _NONE
        while len(pairs) > floor:
            other_low, other_high, own_low, own_high = pairs.pop()
            if other_high != _NONE:
                if own_high != _NONE:
                    return False
                own_low, own_high = other_low, other_high
            if low[own_low] <= low[entry]:
                ref[own_low] = self._lowest_frond[entry]
                continue
            if right_high == _NONE:
                right_high = own_high
            ref[right_low], right_low = own_high, own_low
        while pairs:
            clash_low, clash_high, other_low, other_high = pairs[-1]
            left_clashes = clash_high != _NONE and low[clash_high] > low[edge]
            if other_high != _NONE and low[other_high] > low[edge]:
                if left_clashes:
                    return False
                other_low, other_high, clash_low, clash_high = pairs[-1]
            elif not left_clashes:
                break
            pairs.pop()
            if other_high != _NONE:
                if right_high == _NONE:
                    right_high = other_high
                ref[right_low], right_low = other_high, other_low
            if left_high == _NONE:
                left_high = clash_high
            ref[left_low], left_low = clash_high, clash_low
        if left_high != _NONE or right_high != _NONE:
            pairs.append([left_low, left_high, right_low, right_high])
        return True

    def _close_fronds(self, edge: int, vertex: int) -> None:
        """On returning along the tree edge to `vertex`, drop the fronds that end there."""
        low, ref, side, pairs = self._low, self._ref, self._side, self._pairs
        while pairs:
            pair = pairs[-1]
            left_low, left_high, right_low, right_high = pair
            if (left_low == _NONE or low[left_low] == vertex) and (
                right_low == _NONE or low[right_low] == vertex
            ):
                side[left_low] = -1
                pairs.pop()
                continue
            while left_high != _NONE and low[left_high] == vertex:
                left_high = ref[left_high]
            if left_high == _NONE and left_low != _NONE:
                ref[left_low], side[left_low], left_low = right_low, -1, _NONE
            while right_high != _NONE and low[right_high] == vertex:
                right_high = ref[right_high]
            if right_high == _NONE and right_low != _NONE:
                ref[right_low], side[right_low], right_low = left_low, -1, _NONE
            pair[:] = left_low, left_high, right_low, right_high
            if low[edge] < vertex:
                left_is_higher = left_high != _NONE and (
                    right_high == _NONE or low[left_high] > low[right_high]
                )
                ref[edge] = left_high if left_is_higher else right_high
            return


def _arrange(tree: PalmTree, out: Groups, signs: Ints) -> tuple[Ints, Ints]:
    """Every pair of a vertex and one of its edges, in circular order at each vertex.

    Around a vertex come its entry and then its outgoing edges from left to right. Beside each
    tree edge come the fronds that return from its subtree. On either side those are in the reverse
    of the order in which a left-to-right walk of the tree meets them.
    """
    start, edge_at, heads = view(out.start), view(out.items), view(tree.heads)
    edge_count = len(signs)
    branches, times = np.zeros((2, edge_count), dtype=np.int64)
    branch, time = view(branches), view(times)
    cursor = view(out.start[:-1].copy())
    clock = 0
    for root in np.flatnonzero(tree.entry < 0).tolist():
        path = [root]
        while path:
            vertex = path[-1]
            for slot in range(cursor[vertex], start[vertex + 1]):
                edge = edge_at[slot]
                if heads[edge] > vertex:
                    cursor[vertex] = slot + 1
                    path.append(heads[edge])
                    break
                branch[edge], time[edge] = cursor[heads[edge]] - 1, clock
                clock += 1
            else:
                path.pop()
    is_frond = tree.heads < tree.tails
    # An end is placed by an outgoing slot, and by an offset from that slot.
    slots = np.concatenate([np.arange(edge_count), np.where(is_frond, branches, -1)])
    offsets = np.where(signs < 0, -1 - times, edge_count - times)
    order = np.lexsort((np.concatenate([np.zeros(edge_count, dtype=np.int64), offsets]), slots))
    vertices = np.concatenate([tree.tails[out.items], tree.heads])
    return vertices[order], np.concatenate([out.items, np.arange(edge_count)])[order]
