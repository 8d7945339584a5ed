"""The linear methods for a given embedding, as whole commands on shuffled input."""

import random

from benchmarks.measure import Bench, require
from benchmarks.yardstick import planarity_seconds
from ube.generators import dags, plane
from ube.graph.digraph import Digraph

_METHODS = {
    "rhombi": "construction",
    "long-right": "construction",
    "triangles-and-rhombi": "unilateral",
}


def run(bench: Bench) -> None:
    for faces, method in _METHODS.items():
        small, large = (_graph(count, faces) for count in (100_000, 1_000_000))
        runs = bench.scaling(small, large, "embed", "--embedding", "listed", "--json")
        for run in runs:
            answer = run.json()
            require((answer["verdict"], answer["method"]) == ("yes", method), f"{faces} failed")
        ours, yardstick = runs[0].seconds, planarity_seconds(small)
        figures = f"{ours:.2f} s against {yardstick:.1f} s"
        bench.at_most(f"{faces}, 100,000: command / networkx", figures, ours / yardstick, 1)
        figures = f"{runs[1].seconds:.1f} s"
        bench.at_most(f"{faces}: 1,000,000 / 100,000", figures, runs[1].seconds / ours, 13)
        bench.at_most(f"{faces}, 1,000,000: MB", "", runs[1].megabytes, 4096)


def _graph(count: int, faces: str) -> Digraph:
    rng = random.Random(0)
    graph = plane.random_plane(count, faces, rng, embeddable=True)
    return dags.shuffled(graph, rng, keep_embedding=True)
