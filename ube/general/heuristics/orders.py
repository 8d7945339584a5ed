"""Topological orders that tend to need few pages. They follow the structure, and not the names."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ube.general.heuristics.walks import longest_paths, on_demand
from ube.graph.digraph import Digraph, Groups, ints, inverse, stable_order
from ube.graph.sorting import topological_sort
from ube.kernel import Ints, filled, view

_Lists = list[list[int]]
_MOST_EDGES_TO_SNAKE = 50_000


def promising_orders(graph: Digraph, seed: int) -> Iterator[Ints]:
    """Endless orders: each strategy from the top and from the bottom, then with random ties."""
    turned = Digraph(graph.vertex_count, graph.heads, graph.tails)
    rising, falling = _Walker(graph), _Walker(turned)
    ties, rng = _fingerprints(graph), None
    while True:
        for by_depth, sign in (False, 1), (True, 1), (False, -1), (True, -1):
            for walker, step in (falling, -1), (rising, 1):
                key = walker.depths if by_depth else graph.degrees
                yield walker.on_demand(inverse(np.lexsort((ties, sign * key))))[::step]
            if by_depth and sign > 0 and graph.edge_count <= _MOST_EDGES_TO_SNAKE:
                yield ints(_snake(graph.predecessors, graph.successors, graph.sinks.tolist())[::-1])
                yield ints(_snake(graph.successors, graph.predecessors, graph.sources.tolist()))
        for _ in range(3 if rng else 1):
            for walker, step in (falling, -1), (rising, 1):
                rank = inverse(ties.argsort(kind="stable"))
                yield walker.depth_first(rank)[::step]
                yield walker.on_demand(rank, deepest_first=False)[::step]
            rng = rng or np.random.default_rng(seed % 2**32)
            ties = rng.permutation(graph.vertex_count)


def breadth_first(graph: Digraph) -> Ints:
    """Edges then close in the order in which they open, which is what a queue wants."""
    waiting, order = graph.in_degrees.tolist(), graph.sources.tolist()
    for vertex in order:
        for head in graph.successors[vertex]:
            waiting[head] -= 1
            if not waiting[head]:
                order.append(head)
    return ints(order)


class _Walker:
    """Orders from the bottom up. Among successors, each takes the one of highest rank first."""

    def __init__(self, graph: Digraph) -> None:
        self._graph = graph

    @cached_property
    def depths(self) -> Ints:
        graph, depths = self._graph, filled(self._graph.vertex_count)
        edges = stable_order(inverse(graph.topological_order)[graph.tails])
        longest_paths(view(graph.tails[edges]), view(graph.heads[edges]), depths.data)
        return depths

    def on_demand(self, rank: Ints, deepest_first: bool = True) -> Ints:
        """With the deepest ancestor first, the longest chain is laid down before its branches."""
        graph, order = self._graph, filled(len(rank))
        up = _by_rank(graph.tails, graph.heads, rank)
        down_rank = inverse(np.lexsort((rank, -self.depths))) if deepest_first else rank
        down = _by_rank(graph.heads, graph.tails, down_rank)
        sources = graph.sources[rank[graph.sources].argsort()]
        on_demand(*map(view, (up.start, up.items, down.start, down.items, sources, order)))
        return order

    def depth_first(self, rank: Ints) -> Ints:
        """Take the vertex that became ready last, so that edges close in the reverse of opening."""
        graph, order = self._graph, filled(len(rank))
        up = _by_rank(rank[graph.tails], rank[graph.heads], np.arange(len(rank)))
        waiting = np.bincount(up.items, minlength=len(rank))
        topological_sort(up.start.data, view(up.items), waiting.data, order.data)
        return inverse(rank)[order]


def _by_rank(owners: Ints, neighbours: Ints, rank: Ints) -> Groups:
    edges = Groups.of(rank[neighbours], len(rank)).items
    return Groups.of(owners[edges], len(rank), neighbours[edges])


def _fingerprints(graph: Digraph) -> Ints:
    """A number for each vertex that depends only on the shape of the graph around it."""
    marks = (graph.in_degrees * 1_009 + graph.out_degrees) % 1_000_003
    for _ in range(3):
        mixed = marks * marks % 1_000_003
        marks = 7 * marks
        np.add.at(marks, graph.heads, mixed[graph.tails])
        np.add.at(marks, graph.tails, 3 * mixed[graph.heads])
        marks %= 1_000_003
    return marks


def _snake(up: _Lists, down: _Lists, sources: list[int]) -> list[int]:
    """Go level by level, each against the direction of the last, so that its edges nest."""
    waiting = list(map(len, down))
    pull = [0] * len(up)  # The sum of the positions of each vertex's predecessors.
    level = sources
    order: list[int] = []
    while level:
        ready = []
        for position, vertex in enumerate(level, len(order)):
            for successor in up[vertex]:
                pull[successor] += position
                waiting[successor] -= 1
                if not waiting[successor]:
                    ready.append(successor)
        order += level
        level = sorted(ready, key=lambda vertex: -pull[vertex] / len(down[vertex]))
    return order
