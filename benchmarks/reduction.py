"""The reduction from Betweenness: build the graph, embed it from an ordering, and verify."""

import json
import random
from pathlib import Path

from benchmarks.measure import Bench, require

_ELEMENTS = range(100)


def run(bench: Bench) -> None:
    small, large = (_instance(bench, count) for count in (500, 5_000))
    ordering = ",".join(map(str, _ELEMENTS))
    before, after = bench.scaling(small, large, "reduce", "--ordering", ordering, "--json")
    layout = before.output.rename(bench.scratch / "layout.json")
    require(
        bench.ube("verify", layout, layout, "--pages", 3, "--json").json()["valid"], "not valid"
    )
    figures = f"{after.seconds:.1f} s against {before.seconds:.2f} s"
    bench.at_most("100 elements: 5,000 / 500 triplets", figures, after.seconds / before.seconds, 13)


def _instance(bench: Bench, count: int) -> Path:
    rng = random.Random(0)
    triplets = [sorted(rng.sample(_ELEMENTS, 3), reverse=rng.random() < 0.5) for _ in range(count)]
    path = bench.scratch / f"instance-{count}.json"
    path.write_text(json.dumps({"elements": list(_ELEMENTS), "triplets": triplets}))
    return path
