"""The baseline: the textbook encoding on the same CaDiCaL.

It has a variable for every pair of vertices, two clauses for every triple, and clauses for every
pair of disjoint edges. It uses the edges' directions, and so needs only two patterns of crossing.
Without directions it needs eight, and gets one vertex fixed as the first and one edge's page.
"""

import statistics
import time
from collections.abc import Callable, Sequence
from itertools import combinations, product
from typing import NamedTuple

from pysat.solvers import Cadical195

from benchmarks.measure import Bench, Run, in_turns, require
from ube.graph.digraph import Digraph


class Verdict(NamedTuple):
    fits: bool
    solving_seconds: float
    """The rest of the time is Python writing clauses."""


def decide(graph: Digraph, pages: int, undirected: bool = False) -> Verdict:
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
        for low, high in [(0, v) for v in range(1, count)] if undirected else graph.edges:
            add((before[low][high],))
        for choices in on_page:
            add(list(choices[: 1 if undirected and choices is on_page[0] else None]))
        ways = [[edge, edge[::-1]][: 1 + undirected] for edge in graph.edges]
        for e, f in combinations(range(graph.edge_count), 2):
            if len({*ways[e][0], *ways[f][0]}) == 4:
                for (a, b), (c, d), (x, y) in product(
                    ways[e], ways[f], zip(on_page[e], on_page[f], strict=True)
                ):
                    add((-x, -y, before[c][a], before[b][c], before[d][b]))
                    add((-x, -y, before[a][c], before[d][a], before[b][d]))
        start = time.perf_counter()
        return Verdict(bool(solver.solve()), time.perf_counter() - start)


def race(
    bench: Bench,
    name: str,
    graphs: Sequence[Digraph],
    ours: Callable[[], object],
    verdicts: Callable[[Run], list[bool]],
) -> None:
    """Set ube against the baseline on two pages, and against the baseline's solving alone."""
    rounds: list[list[Verdict]] = []
    baseline, own = in_turns(lambda: rounds.append([decide(graph, 2) for graph in graphs]), ours)
    require(verdicts(own) == [verdict.fits for verdict in rounds[0]], "the verdicts differ")
    bench.ratio(f"{name}: textbook / ube", baseline, own)
    solving = statistics.median(sum(each.solving_seconds for each in done) for done in rounds)
    bench.note(f"{name}: its solving alone / ube", f"{solving:.3g} s", solving / own.seconds)
