"""Histories and dependencies at 30 seconds and one core each, and planted graphs likewise."""

import os
import random
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import ube
from benchmarks.measure import Bench, Run, require, server
from benchmarks.planar import stacked
from benchmarks.plot import Standing, bounds_against_time
from ube.generators import dags
from ube.graph.digraph import Digraph
from ube.graph.named import unwrap
from ube_client import Client

_SECONDS = 30
_FIRST_SEED = 2_000
"""Of the planted graphs. The search was tuned on lower ones."""
_PLOT = Path(__file__).parent.parent / "docs" / "bounds.svg"
_PLOTTED = "debian-depends", "debian-gnome", "git-git", "git-git-head"


def run(bench: Bench) -> None:
    _planted(bench)
    if bench.corpus is None:
        bench.note("Histories and dependencies", "not run: needs --corpus")
        return
    graphs = {
        path.stem: dags.shuffled(unwrap(ube.read_graph(path)).digraph, random.Random(0))
        for path in sorted(bench.corpus.glob("large/*.txt"))
    }
    paths = {name: bench.write(graph, f"{name}.txt") for name, graph in graphs.items()}
    turned = {
        name: bench.write(Digraph(graph.vertex_count, graph.heads, graph.tails), f"{name}-back.txt")
        for name, graph in graphs.items()
    }
    totals = _pages(bench, paths, ""), _pages(bench, turned, ", reversed")
    bench.note("All: one direction / the other", str(totals), max(totals) / min(totals))
    _plot({name: paths[name] for name in _PLOTTED})


def _side_by_side(commands: Iterable[Callable[[], Run]]) -> list[Run]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(lambda command: command(), commands))


def _pages(bench: Bench, paths: dict[str, Path], way: str) -> int:
    flags = "--time-limit", _SECONDS, "--threads", 1, "--json"
    runs = _side_by_side(bench.ube("pages", path, *flags) for path in paths.values())
    lower, upper = dict[str, int](), dict[str, int]()
    for name, done in zip(paths, runs, strict=True):
        found = done.json()
        lower[name], upper[name] = found["lower_bound"], found["upper_bound"]
        figures = f"lower bound {lower[name]}, {done.megabytes:.0f} MB"
        bench.note(f"{name}{way}: pages", figures, upper[name])
    histories = [name for name in paths if name.startswith("git-")]
    bench.note(f"Histories{way}: pages", "", sum(upper[name] for name in histories))
    bench.note(f"Histories{way}: least lower bound", "", min(lower[n] for n in histories))
    bench.note(f"Any graph{way}: MB", "", max(done.megabytes for done in runs))
    return sum(upper.values())


def _planted(bench: Bench) -> None:
    flags, commands = ("--time-limit", _SECONDS, "--threads", 1, "--json"), []
    for seed, pages in enumerate([3] * 6 + [4] * 6, _FIRST_SEED):
        rng = random.Random(seed)
        path = bench.write(dags.shuffled(stacked(3_000, pages, rng), rng), f"planted-{seed}.txt")
        commands.append(bench.ube("embed", path, "--pages", pages, *flags))
    verdicts = [done.json()["verdict"] for done in _side_by_side(commands)]
    require("no" not in verdicts, "a planted graph was refused")
    bench.note("Planted on three and four pages, of twelve: solved", "", verdicts.count("yes"))


def _plot(paths: dict[str, Path]) -> None:
    cores = os.cpu_count() or 1
    with server("--workers", cores) as (address, _), Client(address) as client:

        def watch(path: Path) -> list[Standing]:
            began = time.perf_counter()
            return [
                Standing(time.perf_counter() - began, found.lower_bound, found.upper_bound or 0)
                for found in client.watch_page_number(path, time_limit=_SECONDS)
            ]

        with ThreadPoolExecutor(cores) as pool:
            runs = dict(zip(paths, pool.map(watch, paths.values()), strict=True))
    _PLOT.write_text(bounds_against_time(runs))
