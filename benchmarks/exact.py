"""The exact solver against the textbook encoding, and the command's start-up."""

import random
import statistics
import sys
import time
from pathlib import Path

import ube
from benchmarks import textbook
from benchmarks.measure import Bench, require, server, timed
from ube.generators import dags, plane
from ube.graph.named import unwrap
from ube_client import Client

_SAT = "--pages", 2, "--method", "sat"
_SHARES = 7


def run(bench: Bench) -> None:
    example = Path(__file__).parent.parent / "examples" / "breakfast.txt"
    bare = bench.command(sys.executable, "-c", "import grpc", repeats=15).seconds
    small = bench.ube("embed", example, repeats=15).seconds
    figures = f"{small:.2f} s against {bare:.2f} s"
    bench.at_most("Ten vertices: command / `import grpc`", figures, small / bare, 4)

    grid = dags.shuffled(plane.grid(14, 14), random.Random(0))
    path = bench.write(grid)
    baseline = timed(lambda: require(textbook.fits(grid, 2), "the baseline is wrong"), repeats=3)
    # The baseline's time has no start-up in it, so the like measure is a call to a running server.
    with server("--workers", 1) as (address, _), Client(address) as client:
        call = timed(lambda: require(client.embed(path, method="sat").layout, "no layout"), 5)
    figures = f"{baseline:.1f} s against {call * 1000:.1f} ms"
    bench.at_least("14 x 14 grid: textbook / call", figures, baseline / call, 20)
    whole = bench.ube("embed", path, *_SAT, repeats=5).seconds
    bench.note("14 x 14 grid: textbook / command", f"{whole:.2f} s", baseline / whole)

    grid = dags.shuffled(plane.grid(40, 40), random.Random(0))
    ours = bench.ube("embed", bench.write(grid), *_SAT, "--json")
    require(ours.json()["verdict"] == "yes", "the grid has no layout")
    bench.at_most("40 x 40 grid: MB", f"{ours.seconds:.2f} s", ours.megabytes, 1024)

    if bench.corpus is None:
        bench.note("North DAGs", "not run: needs --corpus")
        return
    paths = sorted(bench.corpus.glob("north/*.graphml"))
    graphs = [unwrap(ube.read_graph(path)).digraph for path in paths]
    # The baseline runs in shares, with the command between them, so that both meet the same noise.
    expected: dict[str, bool] = {}
    baseline, runs = 0.0, []
    for share in range(_SHARES):
        runs.append(bench.ube("batch", *paths, "--pages", 2, "--workers", 1))
        start = time.perf_counter()
        for path, graph in zip(paths[share::_SHARES], graphs[share::_SHARES], strict=True):
            expected[path.name] = textbook.fits(graph, 2)
        baseline += time.perf_counter() - start
    verdicts = {row["id"]: row["verdict"] == "yes" for row in runs[-1].rows()}
    require(verdicts == expected, "the verdicts differ")
    seconds = statistics.mean(run.seconds for run in runs)
    figures = f"{baseline:.1f} s against {seconds:.2f} s"
    bench.at_least("North DAGs: textbook / command", figures, baseline / seconds, 20)
