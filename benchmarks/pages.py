"""Page numbers and crossings of small and middling DAGs, shuffled, with one core for each."""

import csv
import json
import random
from collections import Counter
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import ube
from benchmarks.measure import Bench, in_turns, require
from ube.generators import dags
from ube.graph.digraph import Digraph
from ube.graph.named import unwrap

_APPLICATIONS = "bnlearn", "workflows", "iscas85", "psplib"


def run(bench: Bench) -> None:
    rng = random.Random(0)
    path = bench.write(dags.shuffled(dags.random_dag(100_000, 200_000, rng), rng))
    questions = "pages", "crossings"
    runs = in_turns(*(bench.ube(word, path, "--time-limit", 2, "--json") for word in questions))
    for word, done in zip(questions, runs, strict=True):
        require(len(done.json()["edges"]) == 200_000, f"{word} gave no layout")
        name = f"200,000 random edges, {word}: seconds / limit of 2"
        bench.note(name, f"{done.megabytes:.0f} MB", done.seconds / 2)
    if bench.corpus is None:
        bench.note("Real DAGs", "not run: needs --corpus")
        return
    _north(bench, bench.corpus)
    graphs = {
        f"{folder}/{row['file']}": _read(bench.corpus / folder / row["file"])
        for folder in _APPLICATIONS
        for row in _table(bench.corpus / folder / "MANIFEST.tsv")
    }
    rows = _page_numbers(bench, graphs)
    for folder in _APPLICATIONS:
        lower, upper = _totals(row for name, row in rows.items() if name.startswith(folder))
        bench.note(f"{folder}: pages", f"lower bounds {lower}", upper)
    lower, upper = _totals(rows.values())
    bench.note("All four: pages", "", upper)
    bench.note("All four: lower bounds", "", lower)
    turned = {name: Digraph(g.vertex_count, g.heads, g.tails) for name, g in graphs.items()}
    lower, other = _totals(_page_numbers(bench, turned).values())
    figures = f"reversed: {other}, with lower bounds {lower}"
    bench.note("One direction / the other", figures, max(upper / other, other / upper))


def _read(path: Path) -> Digraph:
    return dags.shuffled(unwrap(ube.read_graph(path)).digraph, random.Random(0))


def _page_numbers(bench: Bench, graphs: dict[str, Digraph]) -> dict[str, Any]:
    path = bench.scratch / "graphs.jsonl"
    lines = (json.dumps({"id": name, "edges": graph.edges}) for name, graph in graphs.items())
    path.write_text("\n".join(lines))
    return {row["id"]: row for row in bench.ube("batch", path, "--time-limit", 10)().rows()}


def _totals(rows: Iterable[Any]) -> tuple[int, int]:
    lower, upper = zip(*((row["lower_bound"], row["upper_bound"]) for row in rows), strict=True)
    return sum(lower), sum(upper)


def _table(path: Path) -> "csv.DictReader[str]":
    return csv.DictReader(path.read_text().splitlines(), delimiter="\t")


def _north(bench: Bench, corpus: Path) -> None:
    graphs = {path.name: _read(path) for path in sorted(corpus.glob("north/*.graphml"))}
    rows = _page_numbers(bench, graphs)
    for known in _table(corpus / "known/north-pages.tsv"):
        row = rows[known["file"]]
        lower = max(row["lower_bound"], int(known["lower_bound"]))
        require(
            lower <= min(row["upper_bound"], int(known["upper_bound"])), f"{known} is contradicted"
        )
    closed = Counter(row["page_number"] for row in rows.values() if "page_number" in row)
    histogram = ", ".join(f"{pages}: {closed[pages]}" for pages in sorted(closed))
    bench.note("North DAGs with their exact page number", histogram, closed.total())

    with ProcessPoolExecutor() as pool:
        total = sum(pool.map(_crossings, (graph.edges for graph in graphs.values())))
    bench.note("North, two pages, 0.2 s each: crossings", "", total)


def _crossings(edges: list[tuple[int, int]]) -> int:
    found = ube.crossings(edges, 2, time_limit=0.2).crossings
    assert found is not None
    return found
