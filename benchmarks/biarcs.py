"""The fewest biarcs, upward planarity, and what biarcs save in crossings."""

import csv
import random
from pathlib import Path
from typing import Any

from benchmarks import triangulations
from benchmarks.measure import Bench, in_turns, require, server
from ube.generators import dags, plane
from ube.graph.digraph import Digraph
from ube_client import Client

_UPWARD_PLANAR_IN_NORTH = 813  # By OGDF's test.
_LISTED = "--embedding", "listed"


def run(bench: Bench) -> None:
    rng = random.Random(0)
    for count, seconds in (1_000, 2), (100_000, 30):
        graph = triangulations.upward_delaunay(count, rng)
        _bounds(bench, f"Delaunay, {count:,} vertices, listed", graph, seconds, *_LISTED)
    sparse = triangulations.upward_delaunay(10_000, rng, kept=0.7)
    _bounds(bench, "Delaunay with edges left out, 10,000 vertices, free", sparse, 30)
    _bounds(bench, "Any faces, 10,000 vertices, free", plane.random_plane(10_000, "any", rng), 30)
    for count in 5, 35, 101:
        graph = triangulations.kleetope(count, rng)
        found = _bounds(bench, f"A Kleetope of {graph.vertex_count}", graph, 10, "--undirected")
        require(found["lower_bound"] == count - 4, "a Kleetope has another bound than its own")
    _first_drawing(bench, plane.random_plane(1_000_000, "any", rng), rng)
    if bench.corpus:
        _upward_planarity(bench, bench.corpus / "north")
        _crossings(bench, bench.corpus)


def _shuffled(bench: Bench, graph: Digraph, is_listed: bool, name: str = "graph.txt") -> Path:
    return bench.write(dags.shuffled(graph, random.Random(0), keep_embedding=is_listed), name)


def _bounds(bench: Bench, name: str, graph: Digraph, seconds: int, *flags: str) -> Any:
    file = _shuffled(bench, graph, "listed" in flags)
    done = bench.ube("biarcs", file, *flags, "--time-limit", seconds, "--json")()
    found = done.json()
    require(found["lower_bound"], f"{name} needs no biarc")
    figures = f"{found['biarcs']:,}, {found['lower_bound']:,}, in {done.seconds:.3g} s"
    bench.note(f"{name}: biarcs / bound", figures, found["biarcs"] / found["lower_bound"])
    return found


def _first_drawing(bench: Bench, graph: Digraph, rng: random.Random) -> None:
    """`embed` would refuse this graph at once, so it gets a like one that it has to lay out."""
    fitting = plane.random_plane(graph.vertex_count, "any", rng, embeddable=True)
    files = _shuffled(bench, graph, True), _shuffled(bench, fitting, True, "fitting.txt")
    with server() as (address, _), Client(address) as client:

        def first_report() -> None:
            found = next(client.watch_biarcs(files[0], embedding="listed"))
            require(found.biarcs, "the large graph got no drawing with biarcs")

        def embed() -> None:
            require(client.embed(files[1], embedding="listed").layout, "it was to fit two pages")

        theirs, ours = in_turns(embed, first_report, rounds=1)
    bench.ratio("A first drawing of 1,000,000 vertices, listed: biarcs / embed", ours, theirs)


def _upward_planarity(bench: Bench, north: Path) -> None:
    ours, pages = in_turns(
        *(
            bench.ube("batch", *north.glob("*.graphml"), "--workers", 1, *asked)
            for asked in (["--upward-planar"], ["--pages", "2"])
        )
    )
    verdicts = [row["verdict"] for row in ours.rows()]
    is_right = verdicts.count("yes") == _UPWARD_PLANAR_IN_NORTH and "unknown" not in verdicts
    require(is_right, "other North DAGs are upward planar than OGDF finds")
    bench.ratio("The North DAGs in a batch: upward planarity / two pages", ours, pages)


def _crossings(bench: Bench, corpus: Path) -> None:
    with (corpus / "known/north-drawings.tsv").open() as lines:
        files = [corpus / "north" / row["file"] for row in csv.DictReader(lines, delimiter="\t")]
    picture = bench.scratch / "picture.svg"
    bent, plain = (
        sum(
            bench.ube("draw", file, picture, "--time-limit", 2, "--json", *flags)().json()[
                "crossings"
            ]
            for file in files
        )
        for flags in (["--biarcs"], [])
    )
    measure = f"{len(files)} North DAGs, crossings of draw: with --biarcs / without"
    bench.note(measure, f"{bent:,}, {plain:,}", bent / plain)
