"""Strong orientations of mixed graphs, after Chung, Garey and Tarjan."""

import numpy as np

from ube.graph.digraph import Digraph, Flags


def strong_orientation(arcs: Digraph, edges: Digraph) -> Flags:
    """Which edges to reverse, where each component is strongly connected and has no bridge.

    A depth-first search directs each edge as it first meets it. If nothing then leaves a subtree,
    its tree edge is turned to point out. That edge is no bridge, so an arc leads in later.
    """
    edge_count = edges.edge_count
    darts = edges.with_edges(edges.heads, edges.tails).with_edges(arcs.tails, arcs.heads)
    leaving, heads = darts.out_edges.lists(), darts.heads.tolist()
    chosen = [-1] * edge_count  # The dart of each edge that stays.
    number = [-1] * darts.vertex_count
    low = number[:]
    total = 0
    for root in edges.tails.tolist():
        if number[root] >= 0:
            continue
        number[root] = low[root] = total = total + 1
        path = [(root, -1, iter(leaving[root]))]
        while path:
            vertex, entry, remaining = path[-1]
            for dart in remaining:
                if dart < 2 * edge_count:
                    if chosen[dart % edge_count] >= 0:
                        continue
                    chosen[dart % edge_count] = dart
                head = heads[dart]
                if number[head] < 0:
                    number[head] = low[head] = total = total + 1
                    path.append((head, dart, iter(leaving[head])))
                    break
                low[vertex] = min(low[vertex], number[head])
            else:
                path.pop()
                if path and low[vertex] == number[vertex]:
                    chosen[entry % edge_count] = (entry + edge_count) % (2 * edge_count)
                elif path:
                    low[path[-1][0]] = min(low[path[-1][0]], low[vertex])
    return np.array(chosen, dtype=np.int64) >= edge_count
