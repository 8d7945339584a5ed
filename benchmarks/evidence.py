"""Explaining a no in a large planar st-graph."""

import random

from benchmarks.measure import Bench, require
from ube.generators import dags, plane


def run(bench: Bench) -> None:
    rng = random.Random(0)
    graph = plane.with_three_page_part(plane.two_page_drawing(10_000, 0.9, rng), rng)
    path = bench.write(dags.shuffled(graph, rng))
    plain = bench.ube("embed", path, "--json", repeats=5).seconds
    explained = bench.ube("embed", path, "--json", "--explain", repeats=5)
    require(len(explained.json()["obstruction"]) == 8, "the hidden part was not isolated")
    figures = f"{explained.seconds:.2f} s against {plain:.2f} s"
    bench.at_most(
        "Hidden part in 10,000 vertices: explained / plain no",
        figures,
        explained.seconds / plain,
        10,
    )
