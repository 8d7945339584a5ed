"""The linear methods for a given embedding, as whole commands on shuffled input."""

import random

from benchmarks.measure import Bench, require
from benchmarks.yardstick import planarity_seconds
from ube.generators import dags, plane

_METHODS = {
    "rhombi": "construction",
    "long-right": "construction",
    "triangles-and-rhombi": "unilateral",
}


def run(bench: Bench) -> None:
    for faces, method in _METHODS.items():
        runs = []
        for count, repeats in (100_000, 5), (1_000_000, 1):
            rng = random.Random(0)
            graph = plane.random_plane(count, faces, rng, embeddable=True)
            graph = dags.shuffled(graph, rng, keep_embedding=True)
            path = bench.write(graph)
            runs.append(
                bench.ube("embed", path, "--embedding", "listed", "--json", repeats=repeats)
            )
            answer = runs[-1].json()
            require((answer["verdict"], answer["method"]) == ("yes", method), f"{faces} failed")
            if count == 100_000:
                ours, yardstick = runs[0].seconds, planarity_seconds(graph)
                figures = f"{ours:.2f} s against {yardstick:.1f} s"
                bench.at_most(f"{faces}, 100,000: command / networkx", figures, ours / yardstick, 1)
        small, large = runs
        growth = large.seconds / small.seconds
        bench.at_most(f"{faces}: 1,000,000 / 100,000", f"{large.seconds:.1f} s", growth, 13)
        bench.at_most(f"{faces}, 1,000,000: MB", "", large.megabytes, 4096)
