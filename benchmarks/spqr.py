"""Planar st-graphs in any embedding, with names and edges shuffled."""

import random
from collections.abc import Callable

from benchmarks import textbook
from benchmarks.measure import Bench, require, server, timed
from benchmarks.yardstick import planarity_seconds
from ube.generators import dags, plane
from ube.graph.digraph import Digraph
from ube_client import Client

_FAMILIES: dict[str, Callable[[int, random.Random], Digraph]] = {
    "grid": lambda n, _: plane.grid(round(n**0.5), round(n**0.5)),
    "two-page drawing": lambda n, rng: plane.two_page_drawing(n, 0.9, rng),
    "hidden three-page part": lambda n, rng: plane.with_three_page_part(
        plane.two_page_drawing(n, 0.9, rng), rng
    ),
    "deep nesting": lambda n, rng: plane.series_parallel(n, rng, depth=3 * n // 10),
    "one P-node": lambda n, _: plane.parallel_paths(n),
}


def run(bench: Bench) -> None:
    rng = random.Random(0)
    _against_textbook(bench, rng)
    for name, make in _FAMILIES.items():
        small, large = (dags.shuffled(make(count, rng), rng) for count in (10_000, 100_000))
        before, after = bench.scaling(small, large, "embed", "--json")
        verdict = "no" if name.startswith("hidden") else "yes"
        require(before.json()["verdict"] == after.json()["verdict"] == verdict, f"{name} is wrong")
        yardstick = planarity_seconds(large)
        figures = f"{after.seconds:.1f} s against {yardstick:.1f} s"
        bench.at_most(f"{name}, 100,000: command / networkx", figures, after.seconds / yardstick, 3)
        bench.at_most(f"{name}: 100,000 / 10,000", "", after.seconds / before.seconds, 15)
        bench.at_most(f"{name}, 100,000: MB", "", after.megabytes, 2048)
    small, large = (dags.shuffled(plane.grid(4, length), rng) for length in (2_000, 20_000))
    before, after = bench.scaling(small, large, "embed", "--method", "sphere-cut")
    figures = f"{after.seconds:.1f} s against {before.seconds:.1f} s"
    bench.at_most(
        "Dynamic program, width 4: 80,000 / 8,000", figures, after.seconds / before.seconds, 15
    )
    path = bench.write(dags.shuffled(plane.two_page_drawing(1_000_000, 0.9, rng), rng))
    huge = bench.ube("embed", path, "--time-limit", 600)
    require(huge.output.read_text().startswith("yes"), "a million vertices got no layout")
    bench.note("two-page drawing, 1,000,000: MB", f"{huge.seconds:.0f} s", huge.megabytes)


def _against_textbook(bench: Bench, rng: random.Random) -> None:
    graphs = [make(200, rng) for make in _FAMILIES.values()]
    graphs += [plane.random_plane(200, "any", rng, embeddable=flag) for flag in (False, True)]
    ours = baseline = 0.0
    with server("--workers", 1) as (address, _), Client(address) as client:
        client.embed(plane.grid(4, 4).edges)  # The worker has booted.
        for graph in (dags.shuffled(graph, rng) for graph in graphs):
            verdicts: list[bool] = []
            ours += timed(lambda: verdicts.append(client.embed(graph.edges).verdict == "yes"))  # noqa: B023
            baseline += timed(lambda: verdicts.append(textbook.fits(graph, 2)))  # noqa: B023
            require(verdicts[0] == verdicts[1], "the verdicts differ")
    figures = f"{baseline:.1f} s against {ours * 1000:.0f} ms"
    bench.at_least("Seven graphs of 200 vertices: textbook / call", figures, baseline / ours, 200)
