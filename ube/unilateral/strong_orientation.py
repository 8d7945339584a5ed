"""Strong orientations of mixed graphs, after Chung, Garey and Tarjan."""

import cython
from cython.cimports.ube.kernel import Row

from ube.graph.digraph import Digraph
from ube.kernel import Flags, filled, row, view


def strong_orientation(arcs: Digraph, edges: Digraph) -> Flags:
    """Which edges to reverse, where each component is strongly connected and has no bridge.

    A depth-first search directs each edge as it first meets it. If nothing then leaves a subtree,
    its tree edge is turned to point out. That edge is no bridge, so an arc leads in later.
    """
    darts = edges.with_edges(edges.heads, edges.tails).with_edges(arcs.tails, arcs.heads)
    chosen, out = filled(edges.edge_count, -1), darts.out_edges
    _search(*map(view, (out.start, out.items, darts.tails, darts.heads, chosen)))
    return chosen >= edges.edge_count


def _search(start: Row, dart_at: Row, tails: Row, heads: Row, chosen: Row) -> None:
    """Write the dart of each edge that stays. Edge e has the darts e and e + `len(chosen)`."""
    edge_count = len(chosen)
    number: Row = row(len(start))
    low: Row = row(len(start))
    entry: Row = row(len(start))
    cursor: Row = row(len(start))
    with cython.nogil:
        total = 0
        for edge in range(edge_count):
            vertex = root = tails[edge]
            if number[root]:
                continue
            total += 1
            number[root], low[root], cursor[root] = total, total, start[root]
            while cursor[vertex] < start[vertex + 1] or vertex != root:
                if cursor[vertex] == start[vertex + 1]:
                    dart = entry[vertex]
                    if low[vertex] == number[vertex]:
                        chosen[dart % edge_count] = (dart + edge_count) % (2 * edge_count)
                    low[tails[dart]] = min(low[tails[dart]], low[vertex])
                    vertex = tails[dart]
                    continue
                dart = dart_at[cursor[vertex]]
                cursor[vertex] += 1
                if dart < 2 * edge_count:
                    if chosen[dart % edge_count] >= 0:
                        continue
                    chosen[dart % edge_count] = dart
                head = heads[dart]
                if number[head]:
                    low[vertex] = min(low[vertex], number[head])
                else:
                    total, vertex = total + 1, head
                    number[head] = total
                    low[head] = total
                    entry[head] = dart
                    cursor[head] = start[head]
