"""Biconnected components of a digraph's underlying graph."""

from ube.graph.digraph import Digraph, view


def blocks(graph: Digraph) -> list[list[int]]:
    """The edges of each block, by Hopcroft and Tarjan's depth-first search. Linear time."""
    incidence, far_ends = graph.incidence()
    edge_at, far_end = view(incidence.items), view(far_ends)
    cursor, stop = view(incidence.start[:-1].copy()), view(incidence.start[1:])
    depth = [-1] * graph.vertex_count
    low = [0] * graph.vertex_count
    found: list[list[int]] = []
    edges: list[int] = []
    for root in range(graph.vertex_count):
        if depth[root] >= 0:
            continue
        depth[root] = 0
        # Each step of the path: its vertex, the edge into it, and where that edge is in `edges`.
        path = [(root, -1, 0)]
        while path:
            vertex, entry, mark = path[-1]
            for slot in range(cursor[vertex], stop[vertex]):
                other = far_end[slot]
                if depth[other] < 0:
                    cursor[vertex] = slot + 1
                    depth[other] = low[other] = len(path)
                    path.append((other, edge_at[slot], len(edges)))
                    edges.append(edge_at[slot])
                    break
                if depth[other] < depth[vertex] and edge_at[slot] != entry:
                    edges.append(edge_at[slot])
                    low[vertex] = min(low[vertex], depth[other])
            else:
                path.pop()
                if not path:
                    break
                parent = path[-1][0]
                if low[vertex] >= depth[parent]:
                    found.append(edges[mark:])
                    del edges[mark:]
                else:
                    low[parent] = min(low[parent], low[vertex])
    return found
