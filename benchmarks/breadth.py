"""What plane DAGs, undirected graphs and HTTP cost the commands that need none of them."""

from pathlib import Path

from benchmarks.large import FREE_CASES, LINEAR_CASES
from benchmarks.measure import Bench, in_turns, require
from benchmarks.release import install

_WITHOUT_THEM = "162e6c2"
_EXAMPLE = Path(__file__).parent.parent / "examples" / "breakfast.txt"


def run(bench: Bench) -> None:
    commands = install(bench, "compiled"), install(bench, "compiled", _WITHOUT_THEM)

    runs = in_turns(*(bench.command(ube, "embed", _EXAMPLE) for ube in commands), rounds=41)
    bench.ratio("Ten vertices: with / without", *runs, most=1)

    for case in (*FREE_CASES[:2], *LINEAR_CASES):
        arguments = "embed", case.write(bench, 100_000), "--json", *case.flags
        runs = in_turns(*(bench.command(ube, *arguments) for ube in commands), rounds=9)
        case.check(*runs)
        bench.ratio(f"{case.name}, 100,000: with / without", *runs, most=1)

    if bench.corpus is None:
        bench.note("North DAGs", "not run: needs --corpus")
        return
    batch = "batch", *sorted(bench.corpus.glob("north/*.graphml")), "--pages", 2, "--workers", 1
    runs = in_turns(*(bench.command(ube, *batch) for ube in commands), rounds=9)
    new, old = ([row["verdict"] for row in run.rows()] for run in runs)
    require(new == old, "the verdicts differ")
    bench.ratio("North DAGs on two pages: with / without", *runs, most=1)
