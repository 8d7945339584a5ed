"""The baseline: the textbook encoding on the same CaDiCaL.

It has a variable for every pair of vertices, two clauses for every triple, and clauses for every
pair of disjoint edges. It uses the edges' directions, and so needs only two patterns of crossing.
"""

from itertools import combinations

from pysat.solvers import Cadical195

from ube.graph.digraph import Digraph


def fits(graph: Digraph, pages: int) -> bool:
    count = graph.vertex_count
    before = [[0] * count for _ in range(count)]
    last = 0
    for last, (u, v) in enumerate(combinations(range(count), 2), 1):
        before[u][v], before[v][u] = last, -last
    on_page = [
        range(last + 1 + e * pages, last + 1 + (e + 1) * pages) for e in range(graph.edge_count)
    ]
    with Cadical195() as solver:
        add = solver.add_clause
        for u, v, w in combinations(range(count), 3):
            uv, vw, wu = before[u][v], before[v][w], before[w][u]
            add((uv, vw, wu))
            add((-uv, -vw, -wu))
        for (tail, head), choices in zip(graph.edges, on_page, strict=True):
            add((before[tail][head],))
            add(list(choices))
        for (e, (a, b)), (f, (c, d)) in combinations(enumerate(graph.edges), 2):
            if len({a, b, c, d}) == 4:
                for x, y in zip(on_page[e], on_page[f], strict=True):
                    add((-x, -y, before[c][a], before[b][c], before[d][b]))
                    add((-x, -y, before[a][c], before[d][a], before[b][d]))
        return bool(solver.solve())
