"""What is known of the spine's order before any search. Sets of vertices are bitsets."""

from collections.abc import Iterator

from ube.budget import Budget
from ube.graph.digraph import Digraph


class Poset:
    """Reachability in a DAG of pairs that must be in this order."""

    def __init__(self, graph: Digraph, budget: Budget) -> None:
        self.graph, count = graph, graph.vertex_count
        order: list[int] = self.graph.topological_order.tolist()
        self.above = _closure(order[::-1], self.graph.successors, budget)
        self.below = _closure(order, self.graph.predecessors, budget)
        self._everything = (1 << count) - 1

    def incomparable(self, vertex: int) -> int:
        """The vertices that may lie on either side of this one."""
        return self._everything ^ self.above[vertex] ^ self.below[vertex] ^ 1 << vertex

    def covers(self) -> Iterator[tuple[int, int]]:
        """The pairs that are ordered with nothing between them."""
        for low, high in self.graph.edges:
            if not self.above[low] & self.below[high]:
                yield low, high


def _closure(order: list[int], neighbours: list[list[int]], budget: Budget) -> list[int]:
    reach = [0] * len(order)
    for vertex in order:
        budget.check_time()
        for neighbour in neighbours[vertex]:
            reach[vertex] |= reach[neighbour] | 1 << neighbour
    return reach
