"""Dense parts of a graph. A lower bound for any of them holds for the whole."""

from collections.abc import Iterator

import numpy as np

from ube.general.bounds.linear import Bound, density_bound
from ube.graph.degeneracy import densest_first
from ube.graph.digraph import Digraph, inverse, stable_order
from ube.kernel import Ints

_SMALLEST_CORE = 10


def growing_subgraphs(graph: Digraph, vertices: Ints) -> Iterator[Ints]:
    """The edges among ever more of the first vertices, short of nearly all."""
    rank = inverse(vertices)
    needs = np.maximum(rank[graph.tails], rank[graph.heads])
    size, last_count = _SMALLEST_CORE, 0
    while size < 0.8 * graph.vertex_count:
        if len(edges := np.flatnonzero(needs < size)) > last_count:
            last_count = len(edges)
            yield edges
        size += size // 4


def around_widest_gap(graph: Digraph, order: Ints) -> Ints:
    """The vertices by their distance from the gap of the spine that most edges span."""
    position = inverse(order)
    spanning = (graph.out_degrees - graph.in_degrees)[order].cumsum()
    return stable_order(np.abs(2 * position - 2 * spanning.argmax() - 1))


def core_bound(graph: Digraph) -> Bound:
    """The best density bound among the vertices that are left as those of least degree go."""
    if graph.vertex_count <= 3:
        return density_bound(graph)
    rank = inverse(densest_first(graph))
    needs = np.maximum(rank[graph.tails], rank[graph.heads])
    edge_counts = np.bincount(needs, minlength=graph.vertex_count).cumsum()[3:]
    sizes = np.arange(4, graph.vertex_count + 1)
    size = int(sizes[((edge_counts - sizes) / (sizes - 3)).argmax()])
    (edges,) = (needs < size).nonzero()
    core = Digraph(size, rank[graph.tails[edges]], rank[graph.heads[edges]])
    return density_bound(core)._replace(edges=edges)


def biclique_bounds(graph: Digraph) -> Iterator[Bound]:
    """If k vertices each have an edge to each of k others, k of those edges cross in any order.

    That takes directions: without them, the two sides can mingle. Each try starts at one of the
    busiest vertices, and adds the one that shares most neighbours.
    """
    best = Bound(min(graph.edge_count, 1), "an edge needs a page")
    sides = (graph.tails, graph.heads), (graph.heads, graph.tails)
    degrees = np.append(graph.out_degrees, graph.in_degrees)
    for start in stable_order(-degrees).tolist():
        if degrees[start] <= best.pages:
            return
        side, vertex = divmod(start, graph.vertex_count)
        found = _grow_biclique(graph.vertex_count, *sides[side], vertex)
        best = max(best, found, key=lambda bound: bound.pages)
        yield best


def _grow_biclique(vertex_count: int, owners: Ints, targets: Ints, vertex: int) -> Bound:
    edges, chosen, shared = np.arange(len(owners)), [vertex], targets[:0]
    while True:
        is_shared = np.zeros(vertex_count, dtype=np.bool_)
        is_shared[targets[edges[owners[edges] == chosen[-1]]]] = True
        edges = edges[is_shared[targets[edges]]]
        shared = is_shared.nonzero()[0][: len(chosen)]
        counts = np.bincount(owners[edges])
        counts[chosen] = 0
        if counts.max() <= len(chosen):
            break
        chosen.append(int(counts.argmax()))
        edges = edges[(counts > len(chosen) - 1)[owners[edges]] | np.isin(owners[edges], chosen)]
    edges = edges[np.isin(owners[edges], chosen) & np.isin(targets[edges], shared)]
    size = len(chosen)
    return Bound(size, f"{size} vertices each have an edge to each of {size} others", edges=edges)
