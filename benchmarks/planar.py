"""Two pages for planar DAGs with many sources, as whole commands on shuffled input."""

import json
import random
from pathlib import Path

from benchmarks.measure import Bench, in_turns, require
from benchmarks.yardstick import yardstick
from ube.generators import dags, plane
from ube.graph.digraph import Digraph, inverse


def run(bench: Bench) -> None:
    rng = random.Random(0)
    for side, density in (100, 0.95), (100, 0.85), (300, 0.95):
        graphs = [plane.grid_with_holes(side, side, density, rng) for _ in range(3)]
        _free(bench, f"Grid of side {side} with {1 - density:.0%} removed", graphs)
    for count in 3_000, 10_000, 100_000:
        _free(bench, f"Planted, {count:,}", [stacked(count, 2, rng) for _ in range(3)])

    (small, _), (large, edge_list) = (_drawn(bench, side, rng) for side in (316, 1_000))
    commands = (
        bench.ube("embed", path, "--embedding", "drawn", "--json") for path in (small, large)
    )
    tenth, ours, native = in_turns(*commands, yardstick(bench, edge_list))
    require(tenth.verdict() == ours.verdict() == ("yes", "faces"), "a drawn grid is wrong")
    bench.ratio("Drawn grid with holes, 1,000,000: command / yardstick", ours, native)
    bench.ratio("The same: growth from a tenth", ours, tenth)
    bench.note("The same: MB", "", ours.megabytes)


def _free(bench: Bench, name: str, graphs: list[Digraph]) -> None:
    slowest = 0.0
    for graph in graphs:
        path = bench.write(dags.shuffled(graph, random.Random(0)))
        (done,) = in_turns(bench.ube("embed", path, "--threads", 1, "--json"), rounds=1)
        require(done.verdict()[0] != "no", f"{name} was refused")
        slowest = max(slowest, done.seconds)
    bench.note(f"{name}: seconds, the slowest of three", done.json()["reason"], slowest)


def _drawn(bench: Bench, side: int, rng: random.Random) -> tuple[Path, Path]:
    """With its coordinates, and as an edge list."""
    graph, places = plane.grid_with_places(side, side, 0.95, rng)
    graph, numbers, _ = dags.shuffle(graph, rng, keep_embedding=False)
    vertices = [
        {"id": f"v{vertex}", "x": place % side, "y": place // side}
        for vertex, place in enumerate(places[inverse(numbers)].tolist())
    ]
    edges = [(f"v{tail}", f"v{head}") for tail, head in graph.edges]
    (path := bench.scratch / f"drawn-{side}.json").write_text(
        json.dumps({"vertices": vertices, "edges": edges})
    )
    return path, bench.write(graph, f"drawn-{side}.txt")


def stacked(count: int, pages: int, rng: random.Random) -> Digraph:
    """Half of the spine's edges, and on each page edges that a random walk of a stack nests."""
    edges = {(vertex, vertex + 1) for vertex in range(count - 1) if rng.random() < 0.5}
    for _ in range(pages):
        stack = [0]
        for vertex in range(1, count):
            while len(stack) > 1 and rng.random() < 0.5:
                stack.pop()
                if rng.random() < 0.8:
                    edges.add((stack[-1], vertex))
            stack.append(vertex)
    return Digraph.of(count, sorted(edges))
