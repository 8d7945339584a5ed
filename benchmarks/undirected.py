"""Stacks and queues without directions, as whole commands on one thread."""

import multiprocessing
import random
import shutil
import time
from itertools import combinations, product
from pathlib import Path
from typing import Any

import networkx as nx

import ube
from benchmarks import textbook
from benchmarks.measure import UBE, Bench, Run, in_turns, require
from benchmarks.planar import stacked
from ube.generators import dags, plane
from ube.graph.digraph import Digraph
from ube.graph.named import unwrap

_PUBLISHED = {
    "goldner_harary": 3,
    "deg7_non_hamiltonian": 3,
    "laman_no_2pages": 3,
    "planar_bipartite_5tracks": 2,
}
_MOST_SECONDS_FOR_TEXTBOOK = 300


def run(bench: Bench) -> None:
    biclique = Digraph.of(10, list(product(range(5), range(5, 10))))
    done = _ask(bench, biclique, "embed", "-k", 3)
    require(done.verdict()[0] == "no", "K5,5 fits three stacks")
    bench.note("K5,5 on three stacks, a no: seconds", "", done.seconds)

    missed = 0
    for n in range(4, 21):
        clique = Digraph.of(n, list(combinations(range(n), 2)))
        found = _ask(bench, clique, "crossings", "--time-limit", 1, rounds=1).json()["crossings"]
        missed += found > (n // 2) * ((n - 1) // 2) * ((n - 2) // 2) * ((n - 3) // 2) // 4
    bench.note("K4 to K20 on two stacks, 1 s each: above Z(n)", "", missed)

    rng = random.Random(0)
    for name, graph in (
        ("A 100 x 100 grid without 15%", plane.grid_with_holes(100, 100, 0.85, rng)),
        ("Planted, 10,000 vertices", stacked(10_000, 2, rng)),
    ):
        done = _ask(bench, graph, "embed")
        bench.note(f"{name}, on two stacks: seconds", done.verdict()[0], done.seconds)
    _all_on_eight_vertices(bench)
    if bench.corpus is None:
        bench.note("Published graphs", "not run: needs --corpus")
    else:
        _published(bench, bench.corpus / "undirected")


def _all_on_eight_vertices(bench: Bench) -> None:
    if not (geng := shutil.which("nauty-geng") or shutil.which("geng")):
        bench.note("Connected graphs on eight vertices", "not run: needs nauty")
        return
    (done,) = in_turns(bench.command("sh", "-c", f"'{geng}' -qc 8 | '{UBE}' batch - --undirected"))
    rows = done.rows()
    require(len(rows) == 11_117, "geng's graphs are not all there")
    require(all(_is_planar(row) == (row["page_number"] <= 2) for row in rows), "a number is wrong")
    figures = f"{done.seconds:.3g} s"
    bench.note("Connected graphs on eight vertices: a second", figures, len(rows) / done.seconds)


def _is_planar(row: Any) -> bool:
    """On fewer than eleven vertices, every planar graph fits two stacks."""
    return bool(nx.is_planar(nx.Graph((edge["source"], edge["target"]) for edge in row["edges"])))


def _published(bench: Bench, folder: Path) -> None:
    def read(name: str) -> Digraph:
        return unwrap(ube.read_graph(folder / f"{name}.txt", undirected=True)).digraph

    for name, stacks in _PUBLISHED.items():
        done = _ask(bench, read(name), "pages")
        require(done.json().get("page_number") == stacks, f"{name} is wrong")
        bench.note(f"{name}, its stack number: seconds", "", done.seconds)
    ours = _ask(bench, graph := read("need4stacks275"), "embed", "-k", 4)
    require(ours.verdict()[0] == "yes", "need4stacks275 has no layout")
    bench.note("need4stacks275 on four stacks: seconds", "", ours.seconds)

    arguments, start = (either_way(graph), 4, True), time.perf_counter()
    baseline = multiprocessing.Process(target=textbook.decide, args=arguments)
    baseline.start()
    baseline.join(_MOST_SECONDS_FOR_TEXTBOOK)
    require(not baseline.exitcode, "the baseline failed")
    name = "The same: textbook / ube" + ", at least, as it was stopped" * baseline.is_alive()
    bench.ratio(name, Run(time.perf_counter() - start, 0, Path()), ours)
    baseline.kill()


def either_way(graph: Digraph) -> Digraph:
    """The directions too, so that none is a hint."""
    rng = random.Random(0)
    edges = [edge[:: rng.choice((1, -1))] for edge in graph.edges]
    turned = Digraph.of(graph.vertex_count, [(u, v) for u, v in edges])
    return dags.shuffle(turned, rng, keep_embedding=False)[0]


def _ask(bench: Bench, graph: Digraph, command: str, *more: object, rounds: int = 3) -> Run:
    path = bench.write(either_way(graph))
    asked = bench.ube(command, path, "--undirected", "--threads", 1, "--json", *more)
    return in_turns(asked, rounds=rounds)[0]
