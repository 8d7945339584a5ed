"""Dense parts of a graph. A lower bound for any of them holds for the whole."""

from collections.abc import Iterator
from itertools import islice
from math import isqrt

import numpy as np

from ube.graph.degeneracy import densest_first
from ube.graph.digraph import Digraph, ints, inverse, stable_order
from ube.kernel import Ints
from ube.search.bounds.linear import Bound, density_bound

_SMALLEST_CORE = 10
_STARTS_FOR_BUSIEST = 12
_HUBS, _AROUND_A_HUB = 3, 45


def growing_subgraphs(graph: Digraph, vertices: Ints) -> Iterator[Ints]:
    """The edges among ever more of the first vertices, short of nearly all."""
    rank = np.full(graph.vertex_count, graph.vertex_count)
    rank[vertices] = np.arange(len(vertices))
    needs = np.maximum(rank[graph.tails], rank[graph.heads])
    size, last_count = _SMALLEST_CORE, 0
    while size < min(0.8 * graph.vertex_count, len(vertices)):
        if len(edges := np.flatnonzero(needs < size)) > last_count:
            last_count = len(edges)
            yield edges
        size += size // 4


def around_widest_gap(graph: Digraph, order: Ints) -> Ints:
    """The vertices by their distance from the gap of the spine that most edges span."""
    position = inverse(order)
    spanning = (graph.out_degrees - graph.in_degrees)[order].cumsum()
    return stable_order(np.abs(2 * position - 2 * spanning.argmax() - 1))


def around_hubs(graph: Digraph) -> Iterator[Ints]:
    """From each of the busiest vertices, a few more: always the one with most edges to the rest."""
    (incidence, far_ends), degrees = graph.incidence(), graph.degrees
    for hub in stable_order(-degrees)[:_HUBS].tolist():
        links, chosen = np.zeros(graph.vertex_count, dtype=np.int64), [hub]
        while len(chosen) < min(_AROUND_A_HUB, graph.vertex_count):
            links[far_ends[incidence.start[chosen[-1]] : incidence.start[chosen[-1] + 1]]] += 1
            links[chosen] = -1
            chosen.append(_highest(links, degrees))
        yield ints(chosen)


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

    That takes directions: without them, the two sides can mingle. Each try yields the best so far.
    """
    best = Bound(min(graph.edge_count, 1), "an edge needs a page")
    for edges in _bicliques(graph):
        if (size := isqrt(len(edges))) > best.pages:
            reason = f"{size} vertices each have an edge to each of {size} others"
            best = Bound(size, reason, edges=edges)
        yield best


def busiest_biclique(graph: Digraph) -> Ints:
    """The edges of a large one whose vertices have many more, where a proof is hardest."""
    degrees = graph.degrees
    weights = degrees[graph.tails] + degrees[graph.heads]
    found = islice(_bicliques(graph), _STARTS_FOR_BUSIEST)
    return max(found, key=lambda edges: (len(edges), weights[edges].sum()), default=weights[:0])


def _bicliques(graph: Digraph) -> Iterator[Ints]:
    """Each starts at one of the busiest vertices, and adds the one that shares most neighbours."""
    sides, largest = ((graph.tails, graph.heads), (graph.heads, graph.tails)), 1
    fans, degrees = np.append(graph.out_degrees, graph.in_degrees), graph.degrees
    for start in stable_order(-fans).tolist():
        if fans[start] <= largest:
            return
        side, vertex = divmod(start, graph.vertex_count)
        yield (edges := _grow_biclique(degrees, *sides[side], vertex))
        largest = max(largest, isqrt(len(edges)))


def _grow_biclique(degrees: Ints, owners: Ints, targets: Ints, vertex: int) -> Ints:
    edges, chosen = np.arange(len(owners)), [vertex]
    while True:
        is_shared = np.zeros(len(degrees), dtype=np.bool_)
        is_shared[targets[edges[owners[edges] == chosen[-1]]]] = True
        edges = edges[is_shared[targets[edges]]]
        counts = np.bincount(owners[edges])
        counts[chosen] = 0
        if counts.max() <= len(chosen):
            break
        chosen.append(_highest(counts, degrees))
        edges = edges[(counts > len(chosen) - 1)[owners[edges]] | np.isin(owners[edges], chosen)]
    (shared,) = is_shared.nonzero()
    shared = shared[stable_order(-degrees[shared])[: len(chosen)]]
    return edges[np.isin(owners[edges], chosen) & np.isin(targets[edges], shared)]


def _highest(scores: Ints, degrees: Ints) -> int:
    """The vertex with the highest score. Of several, the busiest."""
    (best,) = (scores == scores.max()).nonzero()
    return int(best[degrees[best].argmax()])
