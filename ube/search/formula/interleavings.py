"""Which pairs of edges can cross or nest, and which must cross. Sets of edges are bitsets."""

from ube.budget import Budget
from ube.graph.bitsets import members
from ube.graph.digraph import Digraph
from ube.search.formula.poset import Poset

_TWIST_STARTS = 200


class Interleavings:
    """Edge (c, d) crosses edge (a, b) from above when the spine has a < c < b < d."""

    def __init__(self, graph: Digraph, poset: Poset, budget: Budget) -> None:
        self._edges = graph.edges
        self._budget = budget
        self._leaving, self._entering = [0] * graph.vertex_count, [0] * graph.vertex_count
        for edge, (tail, head) in enumerate(self._edges):
            self._leaving[tail] |= 1 << edge
            self._entering[head] |= 1 << edge
        upward: list[int] = poset.graph.topological_order.tolist()
        up, down = (upward[::-1], poset.graph.successors), (upward, poset.graph.predecessors)
        # For each vertex, the edges whose tail, or head, is strictly above it, or below it.
        self._tail_above = self._gather(self._leaving, *up)
        self._tail_below = self._gather(self._leaving, *down)
        self._head_above = self._gather(self._entering, *up)
        self._head_below = self._gather(self._entering, *down)
        self._may_point_up = (1 << len(self._edges)) - 1
        for edge, (tail, head) in enumerate(self._edges):
            if poset.above[head] >> tail & 1:
                self._may_point_up ^= 1 << edge

    def may_cross(self, edge: int) -> int:
        """The edges that may cross this one from above, as far as single comparisons tell."""
        a, b = self._edges[edge]
        return self._apart(edge, self._tail_below[a] | self._tail_above[b] | self._head_below[b])

    def may_nest(self, edge: int) -> int:
        """The edges that may lie strictly inside this one."""
        a, b = self._edges[edge]
        return self._apart(edge, self._tail_below[a] | self._head_above[b])

    def forced_twist(self) -> list[int]:
        """Edges that cross pairwise in every order, and so need a page each. Greedy."""
        forced = [
            (self._tail_above[a] & self._tail_below[b] & self._head_above[b])
            | (self._tail_below[a] & self._head_above[a] & self._head_below[b])
            for a, b in self._edges
        ]
        best: list[int] = []
        by_degree = sorted(range(len(forced)), key=lambda edge: -forced[edge].bit_count())
        for first in by_degree[:_TWIST_STARTS]:
            twist, candidates = [first], forced[first]
            while candidates and len(twist) + candidates.bit_count() > len(best):
                self._budget.check_time()
                _, edge = max(
                    ((forced[e] & candidates).bit_count(), e) for e in members(candidates)
                )
                twist.append(edge)
                candidates &= forced[edge]
            best = max(best, twist, key=len)
        return best

    def _apart(self, edge: int, ruled_out: int) -> int:
        a, b = self._edges[edge]
        touching = self._leaving[a] | self._leaving[b] | self._entering[a] | self._entering[b]
        return self._may_point_up & ~(touching | ruled_out) if self._may_point_up >> edge & 1 else 0

    def _gather(self, own: list[int], order: list[int], neighbours: list[list[int]]) -> list[int]:
        gathered = [0] * len(own)
        for vertex in order:
            self._budget.check_time()
            for neighbour in neighbours[vertex]:
                gathered[vertex] |= gathered[neighbour] | own[neighbour]
        return gathered
