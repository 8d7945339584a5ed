"""Explaining a no in a large planar st-graph."""

import random

from benchmarks.measure import Bench, in_turns, require
from ube.generators import dags, plane


def run(bench: Bench) -> None:
    rng = random.Random(0)
    graph = plane.with_three_page_part(plane.two_page_drawing(10_000, 0.9, rng), rng)
    path = bench.write(dags.shuffled(graph, rng))
    explained, plain = in_turns(
        *(bench.ube("embed", path, "--json", *flags) for flags in (["--explain"], []))
    )
    require(len(explained.json()["obstruction"]) == 8, "the hidden part was not isolated")
    bench.ratio("Hidden part in 10,000 vertices: explained / plain no", explained, plain)
