"""Crossings, queues and stacks for graphs whose best values are known or bounded by a theorem."""

import random
from itertools import combinations
from typing import Any

from benchmarks.measure import Bench, require
from benchmarks.planar import stacked
from benchmarks.triangulations import delaunay, planar_3_tree
from benchmarks.undirected import either_way
from ube.generators import dags, plane
from ube.graph.digraph import Digraph


def run(bench: Bench) -> None:
    rng = random.Random(0)

    def ask(graph: Digraph, *arguments: object) -> tuple[Any, float]:
        shuffled = either_way(graph) if "--undirected" in arguments else dags.shuffled(graph, rng)
        done = bench.ube(*arguments, bench.write(shuffled), "--threads", 1, "--json")()
        return done.json(), done.seconds

    def pages(name: str, graph: Digraph, *flags: object) -> None:
        found, seconds = ask(graph, "pages", "--time-limit", 10, *flags)
        figures = f"lower bound {found['lower_bound']}, {seconds:.2g} s"
        bench.note(name, figures, found["upper_bound"])

    for name, graph in (
        ("A 60 x 60 grid without 5%", plane.grid_with_holes(60, 60, 0.95, rng)),
        ("Planted on two pages, 3,000 vertices", stacked(3_000, 2, rng)),
    ):
        found, seconds = ask(graph, "crossings", "--time-limit", 5)
        require(not found["lower_bound"], f"{name} is said to need a crossing")
        bench.note(f"{name}: crossings", f"{seconds:.2g} s", found["crossings"])
    clique = Digraph.of(200, list(combinations(range(200), 2)))
    found, _ = ask(clique, "crossings", "--undirected", "-k", 8, "--time-limit", 10)
    bench.note("K200 on eight stacks: crossings", "", found["crossings"])

    grid = plane.grid_with_holes(40, 40, 0.9, rng)
    pages("A 40 x 40 grid without 10%: upward queues", grid, "--queues", "all")
    for name, make in ("Delaunay", delaunay), ("A planar 3-tree", planar_3_tree):
        for count in 100, 300, 1_000:
            pages(f"{name}, {count:,}: queues", make(count, rng), "--queues", "all", "--undirected")
    pages("A planar 3-tree, 10,000: stacks", planar_3_tree(10_000, rng), "--undirected")
    pages("Delaunay, 3,000, stellated: stacks", delaunay(3_000, rng, True), "--undirected")
