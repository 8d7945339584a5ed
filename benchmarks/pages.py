"""Page numbers and crossings of real DAGs, at 10 seconds a graph with one worker each."""

import csv
import random
from collections import Counter
from pathlib import Path

import numpy as np

import ube
from benchmarks.measure import Bench, require
from ube.generators import dags
from ube.graph.digraph import Digraph, inverse
from ube.graph.named import unwrap

_LARGE = "bnlearn", "workflows", "iscas85", "psplib"


def run(bench: Bench) -> None:
    rng = random.Random(0)
    done = bench.ube(
        "pages", bench.write(dags.random_dag(100_000, 200_000, rng)), "--time-limit", 10, "--json"
    )()
    figures = "from {lower_bound} to {upper_bound} pages".format(**done.json())
    bench.at_most(
        "Random DAG, 100,000 vertices: seconds / time limit", figures, done.seconds / 10, 1
    )
    bench.at_most("Random DAG, 100,000 vertices: MB", "", done.megabytes, 2048)
    if bench.corpus is None:
        bench.note("Real DAGs", "not run: needs --corpus")
        return
    _north(bench, bench.corpus)
    totals = Counter[str]()
    for folder in _LARGE:
        paths = (
            bench.corpus / folder / row["file"]
            for row in _table(bench.corpus / folder / "MANIFEST.tsv")
        )
        rows = bench.ube("batch", *paths, "--time-limit", 10)().rows()
        sums = {key: sum(row[key] for row in rows) for key in ("lower_bound", "upper_bound")}
        bench.note(f"{folder}: pages", f"lower bounds {sums['lower_bound']}", sums["upper_bound"])
        totals.update(sums)
    figures = f"lower bounds {totals['lower_bound']}"
    bench.at_most("All four: pages", figures, totals["upper_bound"], 860)


def _table(path: Path) -> "csv.DictReader[str]":
    return csv.DictReader(path.read_text().splitlines(), delimiter="\t")


def _north(bench: Bench, corpus: Path) -> None:
    paths = sorted(corpus.glob("north/*.graphml"))
    rows = {row["id"]: row for row in bench.ube("batch", *paths, "--time-limit", 10)().rows()}
    for known in _table(corpus / "known/north-pages.tsv"):
        row = rows[known["file"]]
        lower = max(row["lower_bound"], int(known["lower_bound"]))
        require(
            lower <= min(row["upper_bound"], int(known["upper_bound"])), f"{known} is contradicted"
        )
    closed = Counter(row["page_number"] for row in rows.values() if "page_number" in row)
    histogram = ", ".join(f"{pages}: {closed[pages]}" for pages in sorted(closed))
    bench.at_least("North DAGs with their exact page number", histogram, closed.total(), 1_260)

    ours = baseline = 0
    for path in paths:
        graph = ube.read_graph(path)
        # A fiftieth of the time allowed, which keeps the run short and can only do worse.
        ours += ube.crossings(graph, 2, time_limit=0.2).crossings
        baseline += _greedy_crossings(unwrap(graph).digraph)
    figures = f"{ours:,} against {baseline:,}"
    bench.at_most(
        "North, two pages: crossings / depth-first and greedy", figures, ours / baseline, 0.7
    )


def _greedy_crossings(graph: Digraph) -> int:
    """A depth-first order, and each edge, longest first, on the page where it crosses least."""
    position = inverse(graph.topological_order)
    low, high = position[graph.tails], position[graph.heads]
    cross = (low[:, None] < low) & (low < high[:, None]) & (high[:, None] < high)
    cross |= cross.T
    pages, total = np.full(graph.edge_count, -1), 0
    for edge in np.argsort(low - high, kind="stable"):
        costs = [int((cross[edge] & (pages == page)).sum()) for page in (0, 1)]
        pages[edge], total = costs.index(min(costs)), total + min(costs)
    return total
