"""`ube draw` against Graphviz's dot, and what `--shorten` gains."""

import random
import re
import shutil
import statistics
import subprocess
import time
from pathlib import Path

import ube
from benchmarks.measure import Bench, Run, in_turns, require
from ube.generators import dags
from ube.graph.digraph import Digraph
from ube.graph.named import unwrap

_SECONDS_FOR_DOT = 120
_SECONDS_TO_SHORTEN = 5
_TASKS = 2_000


def run(bench: Bench) -> None:
    if not shutil.which("dot") or bench.corpus is None:
        bench.note("Pictures", "not run: needs Graphviz's dot and --corpus")
        return
    _north(bench, bench.corpus)
    _short_arcs(bench, bench.corpus)
    history = _shuffled(bench.corpus / "large/git-express.txt")
    _large(bench, f"A history of {history.vertex_count:,} commits", bench.write(history), history)
    tasks = _tasks(bench)
    graph = unwrap(ube.read_graph(tasks)).digraph
    _large(
        bench,
        f"{_TASKS:,} tasks with attributes",
        tasks,
        graph,
        "--color-by",
        "team",
        "--group-by",
        "stage",
    )


def _shuffled(file: Path) -> Digraph:
    return dags.shuffled(unwrap(ube.read_graph(file)).digraph, random.Random(0))


def _dot(bench: Bench, graph: Digraph) -> tuple[Run, int] | None:
    """Its time for an SVG and the crossings that it reports, unless it takes too long."""
    text = "digraph {\n" + "".join(f"v{tail} -> v{head};\n" for tail, head in graph.edges) + "}\n"
    command, began = (
        ["dot", "-v", "-Tsvg", "-o", str(bench.scratch / "dot.svg")],
        time.perf_counter(),
    )
    try:
        log = subprocess.run(
            command,
            input=text,
            capture_output=True,
            text=True,
            check=True,
            timeout=_SECONDS_FOR_DOT,
        ).stderr
    except subprocess.TimeoutExpired:
        return None
    return Run(time.perf_counter() - began, 0, Path()), sum(
        map(int, re.findall(r"(\d+) crossings,", log))
    )


def _north(bench: Bench, corpus: Path) -> None:
    ours, theirs = list[tuple[Run, int]](), list[tuple[Run, int]]()
    for line in (corpus / "known/north-drawings.tsv").read_text().splitlines()[1:]:
        graph = _shuffled(corpus / "north" / line.split()[0])
        drawn = bench.ube("draw", bench.write(graph), bench.scratch / "ube.svg", "--json")()
        ours.append((drawn, drawn.json()["crossings"]))
        peer = _dot(bench, graph)
        assert peer, "dot timed out on a small graph"
        theirs.append(peer)
    one, other = (sum(count for _, count in each) for each in (ours, theirs))
    worse = sum(a > b for (_, a), (_, b) in zip(ours, theirs, strict=True))
    bench.note(
        f"{len(ours)} North DAGs, crossings: ube / dot",
        f"{one:,}, {other:,}; more on {worse} graphs",
        one / other,
    )
    medians = (
        Run(statistics.median(run.seconds for run, _ in each), 0, Path()) for each in (ours, theirs)
    )
    bench.ratio("The same, the median command: ube / dot", *medians)


def _short_arcs(bench: Bench, corpus: Path) -> None:
    lengths: dict[str, tuple[int, int]] = {}
    for file in sorted([*corpus.glob("bnlearn/*.txt"), *corpus.glob("workflows/*_*.txt")]):
        if 15 <= (graph := _shuffled(file)).vertex_count <= 110:
            asked = "pages", bench.write(graph), "--time-limit", _SECONDS_TO_SHORTEN, "--json"
            plain, short = bench.ube(*asked)().json(), bench.ube(*asked, "--shorten")().json()
            require(short["upper_bound"] <= plain["upper_bound"], f"{file.stem} got more pages")
            place = {name: index for index, name in enumerate(plain["order"])}
            before = sum(place[edge["target"]] - place[edge["source"]] for edge in plain["edges"])
            lengths[file.stem] = short["total_length"], before
    totals = tuple(map(sum, zip(*lengths.values(), strict=True)))
    for name, (short, before) in (
        (f"{len(lengths)} networks and workflows", totals),
        ("alarm", lengths["alarm"]),
    ):
        bench.note(
            f"{name}, total length: with --shorten / without",
            f"{short:,}, {before:,}",
            short / before,
        )


def _tasks(bench: Bench) -> Path:
    """Each needs one to three earlier ones, mostly among the last few dozen."""
    rng, rows = random.Random(0), []
    for task in range(_TASKS):
        earlier = (
            task - 1 - int(rng.expovariate(1 / 25)) for _ in range(rng.choice([1, 1, 2, 2, 3]))
        )
        needs = ";".join(f"task {other}" for other in earlier if other >= 0)
        rows.append(f"task {task},{needs},{rng.choice('ABCDE')},stage {task // 200}\n")
    rng.shuffle(rows)
    (path := bench.scratch / "tasks.csv").write_text("task,needs,team,stage\n" + "".join(rows))
    return path


def _large(bench: Bench, name: str, file: Path, graph: Digraph, *options: str) -> None:
    (ours,) = in_turns(bench.ube("draw", file, bench.scratch / "ube.svg", "--json", *options))
    found = f"{ours.seconds:.1f} s with {ours.json()['crossings']:,} crossings"
    if peer := _dot(bench, graph):
        bench.note(
            f"{name}: ube / dot",
            f"{found}, {peer[0].seconds:.1f} s with {peer[1]:,}",
            ours.seconds / peer[0].seconds,
        )
    else:
        bench.note(f"{name}: ube / dot", f"{found}, and none in {_SECONDS_FOR_DOT} s")
