"""What is left of a DAG once all is gone that upward planarity does not depend on."""

from ube.graph.digraph import Digraph


def upward_core(graph: Digraph) -> Digraph:
    """A DAG that is upward planar exactly when this one is, with no isolated vertex.

    A leaf can be drawn right beside its neighbour. A vertex with one edge in and one out can be
    drawn on or beside an edge between its neighbours. One with two edges can be drawn by a twin.
    """
    above, below = list(map(set, graph.successors)), list(map(set, graph.predecessors))
    waiting, twins = list(range(graph.vertex_count)), dict[tuple[frozenset[int], bool], int]()
    while waiting:
        vertex = waiting.pop()
        highs, lows = above[vertex], below[vertex]
        if len(highs) + len(lows) > 2:
            continue
        if len(highs) == len(lows) == 1:
            above[min(lows)] |= highs
            below[min(highs)] |= lows
        elif len(highs) + len(lows) == 2:
            twin = twins.setdefault((frozenset(highs | lows), not lows), vertex)
            if twin == vertex or (above[twin], below[twin]) != (highs, lows):
                continue
        for high in highs:
            below[high].remove(vertex)
        for low in lows:
            above[low].remove(vertex)
        waiting += highs | lows
        above[vertex], below[vertex] = set(), set()
    kept = [vertex for vertex, highs in enumerate(above) if highs or below[vertex]]
    number = {vertex: index for index, vertex in enumerate(kept)}
    return Digraph.of(len(kept), [(number[u], number[v]) for u in kept for v in sorted(above[u])])
