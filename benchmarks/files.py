"""Reading time, at 100,000 and 1,000,000 edges."""

import gc
import random
from collections.abc import Callable
from functools import partial

import ube
from benchmarks.measure import Bench, in_turns, require
from ube.generators import dags


def _gml(layout: ube.Layout) -> str:
    nodes = "".join(f"node [ id {name} ]\n" for name in layout.order)
    edges = "".join(f"edge [ source {u} target {v} ]\n" for u, v, _ in layout.edges)
    return f"graph [ directed 1\n{nodes}{edges}]\n"


_WRITERS: dict[str, Callable[[ube.Layout], str]] = {
    "edge list": lambda layout: "".join(f"{u} {v}\n" for u, v, _ in layout.edges),
    **{format: partial(ube.export, format=format) for format in ("csv", "json", "graphml", "dot")},
    "gml": _gml,
}


def run(bench: Bench) -> None:
    gc.set_threshold(1_000_000, 20, 20)  # As in a worker.
    layouts = []
    for count in (100_000, 1_000_000):
        graph = dags.random_dag(count // 2, count, random.Random(0))
        edges = tuple(ube.PlacedEdge(str(u), str(v), 1) for u, v in graph.edges)
        layouts.append(ube.Layout(tuple(map(str, range(count // 2))), edges))
    for name, write in _WRITERS.items():
        small, large = (write(layout).encode() for layout in layouts)
        require(ube.read_graph(small).edge_count == 100_000, f"{name} was misread")
        runs = in_turns(partial(ube.read_graph, large), partial(ube.read_graph, small))
        # Quadratic time would give 100. What lies above 10 is the cost of leaving the cache.
        bench.ratio(f"Reading {name}: 1,000,000 / 100,000 edges", *runs, most=20)
