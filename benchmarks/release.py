"""Against the first release, which is all Python: batches, start-up, and the uncompiled build."""

import json
import os
import random
import subprocess
import sys
from pathlib import Path

from benchmarks.large import FREE_CASES, LINEAR_CASES
from benchmarks.measure import Bench, in_turns, require
from benchmarks.service import as_digraph6
from ube.generators import dags

RELEASE = "3d465e2"
_ROOT = Path(__file__).parent.parent


def run(bench: Bench) -> None:
    released = install_release(bench)
    example = "embed", _ROOT / "examples" / "breakfast.txt", "--json"
    # Both are installed in the same way, as a checkout's command starts differently.
    compiled = install(bench, "compiled")
    ours, theirs = in_turns(
        *(bench.command(ube, *example) for ube in (compiled, released)), rounds=21
    )
    bench.ratio("Ten vertices: now / release", ours, theirs, most=1)

    rng = random.Random(0)
    graphs = [dags.random_dag(9, rng.randint(9, 20), rng) for _ in range(30_000)]
    for name, lines in (
        ("nine.d6", map(as_digraph6, graphs)),
        ("nine.jsonl", (json.dumps({"edges": graph.edges}) + "\n" for graph in graphs)),
    ):
        (path := bench.scratch / name).write_text("".join(lines))
        runs = in_turns(
            *(bench.command(ube, "batch", path, "--pages", 2) for ube in (released, compiled))
        )
        old, new = ([row["verdict"] for row in run.rows()] for run in runs)
        require(old == new, "the verdicts differ")
        bench.ratio(f"30,000 DAGs of nine vertices, {path.suffix}: release / now", *runs, least=4)

    uncompiled = install(bench, "uncompiled")
    for case in (*FREE_CASES[:2], *LINEAR_CASES):
        arguments = "embed", case.write(bench, 100_000), "--json", *case.flags
        ours, theirs = in_turns(*(bench.command(ube, *arguments) for ube in (uncompiled, released)))
        case.check(ours, theirs)
        bench.ratio(f"{case.name}, 100,000: uncompiled / release", ours, theirs, most=1.5)


def install_release(bench: Bench) -> Path:
    return install(bench, "released", RELEASE)


def install(bench: Bench, kernels: str, commit: str = "") -> Path:
    """The command of a fresh install of a commit, or else of the checkout."""
    folder = bench.scratch / f"{kernels}-{commit}"
    source = f"git+file://{_ROOT}@{commit}" if commit else str(_ROOT)
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    pip = [str(folder / "bin" / "pip"), "install", "--quiet", source]
    subprocess.run(pip, check=True, capture_output=True, env=os.environ | {"UBE_KERNELS": kernels})
    return folder / "bin" / "ube"
