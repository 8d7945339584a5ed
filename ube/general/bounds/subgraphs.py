"""Dense parts of a graph. A lower bound for any of them holds for the whole."""

import heapq
from collections import Counter
from collections.abc import Iterator

import numpy as np

from ube.budget import Budget
from ube.general.bounds.linear import Bound, density_bound
from ube.graph.digraph import Digraph, ints, inverse

_SMALLEST_CORE = 10
_BICLIQUE_STARTS = 100


def cores(graph: Digraph) -> Iterator[Digraph]:
    """Ever larger subgraphs: what is left last when vertices go by least degree."""
    neighbours = [up + down for up, down in zip(graph.successors, graph.predecessors, strict=True)]
    degree = list(map(len, neighbours))
    queue = sorted((own, vertex) for vertex, own in enumerate(degree))
    removed = []
    while queue:
        own, vertex = heapq.heappop(queue)
        if own == degree[vertex]:
            removed.append(vertex)
            degree[vertex] = -1
            for other in neighbours[vertex]:
                if degree[other] > 0:
                    degree[other] -= 1
                    heapq.heappush(queue, (degree[other], other))
    rank = inverse(ints(removed[::-1]))
    tails, heads = rank[graph.tails], rank[graph.heads]
    size = _SMALLEST_CORE
    while size < 0.8 * graph.vertex_count:
        inside = np.maximum(tails, heads) < size
        if inside.any():
            yield Digraph(size, tails[inside], heads[inside])
        size += size // 4


def core_bound(graph: Digraph) -> Bound:
    """The best density bound among the cores."""
    return max(map(density_bound, (graph, *cores(graph))), key=lambda bound: bound.pages)


def biclique_bound(graph: Digraph, budget: Budget) -> Bound:
    """If k vertices each have an edge to each of k others, k of those edges cross in any order."""
    best, up, down = 1, graph.successors, graph.predecessors
    for first in sorted(range(len(up)), key=lambda vertex: -len(up[vertex]))[:_BICLIQUE_STARTS]:
        tails, heads = {first}, set(up[first])
        while len(heads) > best:
            budget.check_time()
            shared = Counter(tail for head in heads for tail in down[head] if tail not in tails)
            if not shared:
                break
            tail, _ = shared.most_common(1)[0]
            tails.add(tail)
            heads.intersection_update(up[tail])
            best = max(best, min(len(tails), len(heads)))
    return Bound(best, f"{best} vertices each have an edge to each of {best} others")
