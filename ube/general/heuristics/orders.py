"""Topological orders that tend to need few pages."""

import random
from collections.abc import Callable, Iterator

from ube.graph.digraph import Digraph

_Lists = list[list[int]]


def promising_orders(graph: Digraph, seed: int) -> Iterator[list[int]]:
    """Endless orders: each strategy from the top and from the bottom, then with shuffled ties."""
    strategies: tuple[Callable[[_Lists, _Lists, list[int]], list[int]], ...] = (
        _on_demand,
        _depth_first,
        _snake,
    )
    up, down = graph.successors, graph.predecessors
    sources, sinks = graph.sources.tolist(), graph.sinks.tolist()
    shuffler = None
    while True:
        for strategy in strategies:
            yield strategy(down, up, sinks)[::-1]
            yield strategy(up, down, sources)
        shuffler = shuffler or random.Random(seed)
        up, down = [row[:] for row in up], [row[:] for row in down]
        for row in (*up, *down, sources, sinks):
            if len(row) > 1:
                shuffler.shuffle(row)


def breadth_first(graph: Digraph) -> list[int]:
    """Edges then close in the order in which they open, which is what a queue wants."""
    waiting, order = graph.in_degrees.tolist(), graph.sources.tolist()
    for vertex in order:
        for head in graph.successors[vertex]:
            waiting[head] -= 1
            if not waiting[head]:
                order.append(head)
    return list(order)


def _depth_first(up: _Lists, down: _Lists, sources: list[int]) -> list[int]:
    """Take the vertex that became ready last, so that edges close in the reverse of opening."""
    waiting = list(map(len, down))
    ready, order = sources[:], []
    while ready:
        vertex = ready.pop()
        order.append(vertex)
        for successor in up[vertex]:
            waiting[successor] -= 1
            if not waiting[successor]:
                ready.append(successor)
    return order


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


def _on_demand(up: _Lists, down: _Lists, sources: list[int]) -> list[int]:
    """Follow edges up, and place a vertex's missing ancestors just before it.

    This keeps a source near the vertices that it feeds, which matters when there are many.
    """
    placed = [False] * len(up)
    wanted, order = sources[:], []
    while wanted:
        goal = wanted.pop()
        path = [] if placed[goal] else [(goal, iter(down[goal]))]
        while path:
            vertex, predecessors = path[-1]
            for predecessor in predecessors:
                if not placed[predecessor]:
                    path.append((predecessor, iter(down[predecessor])))
                    break
            else:
                path.pop()
                placed[vertex] = True
                order.append(vertex)
                wanted += up[vertex]
    return order
