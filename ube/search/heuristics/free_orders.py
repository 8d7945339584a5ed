"""Orders for a graph without directions."""

from collections.abc import Iterator

import numpy as np

from ube.graph.degeneracy import densest_first
from ube.graph.digraph import Digraph, Groups, inverse, stable_order
from ube.graph.undirected import both_ways
from ube.kernel import Ints, filled, view
from ube.search.heuristics.walks import on_demand


def free_orders(graph: Digraph, seed: int) -> Iterator[Ints]:
    """Endless depth-first searches, along which edges tend to nest."""
    ties, rng = densest_first(graph), None
    while True:
        for key in -graph.degrees, graph.degrees, filled(graph.vertex_count):
            yield depth_first(graph, ties[stable_order(key[ties])])
        rng = rng or np.random.default_rng(seed % 2**32)
        ties = rng.permutation(graph.vertex_count)


def depth_first(graph: Digraph, by_rank: Ints | None = None) -> Ints:
    """It prefers the vertices that are listed last, and by default those with fewest edges."""
    count, darts = graph.vertex_count, both_ways(graph)
    by_rank = stable_order(-graph.degrees) if by_rank is None else by_rank
    listed = Groups.of(inverse(by_rank)[darts.heads], count).items
    up, order = Groups.of(darts.tails[listed], count, darts.heads[listed]), filled(count)
    on_demand(*map(view, (up.start, up.items, filled(count + 1), filled(1), by_rank, order)))
    return order
