"""The linear and nearly linear methods, as whole commands on shuffled input."""

import random
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from benchmarks.measure import Bench, Run, in_turns, require
from benchmarks.yardstick import yardstick
from ube.generators import dags, plane
from ube.graph.digraph import Digraph

Make = Callable[[int, random.Random], Digraph]

FREE: dict[str, Make] = {
    "Grid": lambda n, _: plane.grid(round(n**0.5), round(n**0.5)),
    "Two-page drawing": lambda n, rng: plane.two_page_drawing(n, 0.9, rng),
    "Hidden three-page part": lambda n, rng: plane.with_three_page_part(
        plane.two_page_drawing(n, 0.9, rng), rng
    ),
    "Deep nesting": lambda n, rng: plane.series_parallel(n, rng, depth=3 * n // 10),
    "One P-node": lambda n, _: plane.parallel_paths(n),
}


class Case(NamedTuple):
    name: str
    make: Make
    flags: tuple[object, ...]
    expected: tuple[str, str]

    def write(self, bench: Bench, count: int) -> Path:
        rng = random.Random(0)
        graph = dags.shuffled(self.make(count, rng), rng, keep_embedding="listed" in self.flags)
        return bench.write(graph, f"graph-{count}.txt")

    def check(self, *runs: Run) -> None:
        require(all(run.verdict() == self.expected for run in runs), f"{self.name} is wrong")


def _listed(faces: str, method: str) -> Case:
    def make(count: int, rng: random.Random) -> Digraph:
        return plane.random_plane(count, faces, rng, embeddable=True)

    return Case(f"Listed, {faces}", make, ("--embedding", "listed"), ("yes", method))


FREE_CASES = [
    Case(name, make, (), ("no" if name.startswith("Hidden") else "yes", "spqr"))
    for name, make in FREE.items()
]
LINEAR_CASES = [
    _listed("rhombi", "construction"),
    _listed("long-right", "construction"),
    _listed("triangles-and-rhombi", "unilateral"),
    _listed("any", "faces"),
    Case("One page", dags.one_page_dag, ("--pages", 1), ("yes", "one-page")),
]


def run(bench: Bench) -> None:
    for case in FREE_CASES:
        _measure(bench, case, 100_000)
    for case in (*FREE_CASES[:2], *LINEAR_CASES):
        _measure(bench, case, 1_000_000)


def _measure(bench: Bench, case: Case, count: int) -> None:
    small, large = case.write(bench, count // 10), case.write(bench, count)
    commands = (bench.ube("embed", path, "--json", *case.flags) for path in (small, large))
    tenth, ours, native = in_turns(*commands, yardstick(bench, large))
    case.check(tenth, ours)
    name = f"{case.name}, {count:,}"
    bench.ratio(f"{name}: command / yardstick", ours, native)
    bench.ratio(f"{name}: growth from a tenth", ours, tenth)
    bench.note(f"{name}: MB", "", ours.megabytes)
