"""Orders for a graph without directions."""

from collections.abc import Iterator

import numpy as np

from ube.graph.degeneracy import densest_first
from ube.graph.digraph import Digraph, Groups, inverse, stable_order
from ube.graph.orbits import breadth_first_search
from ube.graph.undirected import both_ways, pointing_up
from ube.kernel import Ints, filled, view
from ube.search.heuristics.levels import by_levels
from ube.search.heuristics.walks import on_demand


def free_orders(graph: Digraph, seed: int, for_queues: bool = False) -> Iterator[Ints]:
    """Endless searches. Along a depth-first one edges tend to nest, and else tend not to."""
    ties, rng = densest_first(graph), None
    while True:
        for key in -graph.degrees, graph.degrees, filled(graph.vertex_count):
            by_rank = ties[stable_order(key[ties])]
            if for_queues:
                yield _breadth_first(graph, by_rank[::-1])
            yield depth_first(graph, by_rank)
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


def _breadth_first(graph: Digraph, roots: Ints) -> Ints:
    """A second search starts where the first ended, so that its levels are many and small."""
    order, _ = breadth_first_search(graph, roots)
    outward = pointing_up(graph, breadth_first_search(graph, order[::-1])[0])
    return by_levels(outward, snakes=False)
