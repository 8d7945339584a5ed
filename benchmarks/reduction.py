"""The reduction from Betweenness: build the graph, embed it from an ordering, and verify."""

import json
import random
from pathlib import Path

from benchmarks.measure import Bench, in_turns, require

_ELEMENTS = range(100)


def run(bench: Bench) -> None:
    small, large = (_instance(bench, count) for count in (500, 5_000))
    ordering = ",".join(map(str, _ELEMENTS))
    flags = "--ordering", ordering, "--json"
    before, after = in_turns(*(bench.ube("reduce", path, *flags) for path in (small, large)))
    verified = bench.ube("verify", before.output, before.output, "--pages", 3, "--json")()
    require(verified.json()["valid"], "not valid")
    bench.ratio("100 elements: 5,000 / 500 triplets", after, before)


def _instance(bench: Bench, count: int) -> Path:
    rng = random.Random(0)
    triplets = [sorted(rng.sample(_ELEMENTS, 3), reverse=rng.random() < 0.5) for _ in range(count)]
    path = bench.scratch / f"instance-{count}.json"
    path.write_text(json.dumps({"elements": list(_ELEMENTS), "triplets": triplets}))
    return path
