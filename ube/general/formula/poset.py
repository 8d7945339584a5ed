"""What is known of the spine's order before any search. Sets of vertices are bitsets."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from ube.budget import Budget
from ube.graph.digraph import Digraph
from ube.kernel import Flags


class Poset:
    """Reachability, with each class of twins put in a fixed order.

    Twins have the same predecessors and successors, so swapping them turns a layout into another,
    unless a rule tells them apart. If there is a layout at all, one therefore extends this order.
    The edges of `implied` must point up as well, but need no page.
    """

    def __init__(
        self, graph: Digraph, may_swap: Flags, budget: Budget, implied: Digraph | None = None
    ) -> None:
        count, parts = graph.vertex_count, [graph, implied] if implied else [graph]
        sides = [side for part in parts for side in (part.predecessors, part.successors)]
        twins = defaultdict(list)
        for vertex in may_swap.nonzero()[0].tolist():
            twins[tuple(frozenset(side[vertex]) for side in sides)].append(vertex)
        self.twins = [group for group in twins.values() if len(group) > 1]
        chains = [pair for group in self.twins for pair in pairwise(group)]
        chains += implied.edges if implied else ()
        self.graph = graph.with_edges([low for low, _ in chains], [high for _, high in chains])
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

    def sort_twins(self, order: list[int]) -> list[int]:
        """A topological order of the graph, with twins swapped so that it extends the poset."""
        position = {vertex: index for index, vertex in enumerate(order)}
        order = order[:]
        for group in self.twins:
            for vertex, index in zip(group, sorted(map(position.__getitem__, group)), strict=True):
                order[index] = vertex
        return order


def _closure(order: list[int], neighbours: list[list[int]], budget: Budget) -> list[int]:
    reach = [0] * len(order)
    for vertex in order:
        budget.check_time()
        for neighbour in neighbours[vertex]:
            reach[vertex] |= reach[neighbour] | 1 << neighbour
    return reach
