"""The service under load and faults, all on loopback and in bounded runs."""

import asyncio
import gc
import json
import random
import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import psutil

import ube
from benchmarks.cluster import dask_cluster
from benchmarks.measure import Bench, require, server, timed
from ube.generators import dags
from ube.graph.digraph import Digraph
from ube_client import AsyncClient, UbeError

_GRAPHS, _CALLS, _CALLERS = 100_000, 10_000, 64


def run(bench: Bench) -> None:
    with server("--workers", 2) as (address, process):
        asyncio.run(_soak(bench, address, psutil.Process(process.pid)))
    with server("--workers", 1) as (address, process):
        asyncio.run(_cancel(bench, address))
    _batches(bench)


def _digraph6(graph: Digraph) -> str:
    """For eight vertices, whose 64 cells are padded to 11 letters."""
    bits = sum(1 << 65 - 8 * tail - head for tail, head in graph.edges)
    return "&G" + "".join(chr(63 + (bits >> shift & 63)) for shift in range(60, -1, -6)) + "\n"


def _batches(bench: Bench) -> None:
    rng = random.Random(0)
    path = bench.scratch / "small.d6"
    graphs = (dags.random_dag(8, rng.randint(7, 16), rng) for _ in range(_GRAPHS))
    path.write_text("".join(map(_digraph6, graphs)))
    gc.set_threshold(1_000_000, 20, 20)  # As in a worker.
    expected: list[tuple[str, str]] = []

    def in_process() -> None:
        for line, (_, graph) in enumerate(ube.read_graphs(path), 1):
            expected.append((f"small.d6:{line}", ube.embed(graph).verdict))

    def through(*flags: object) -> float:
        done = bench.ube("batch", path, "--pages", 2, *flags)
        require([(r["id"], r["verdict"]) for r in done.rows()] == expected, f"{flags} differs")
        return done.seconds

    engine = timed(in_process)
    one, two = through("--workers", 1), through("--workers", 2)
    figures = f"{engine:.0f} s against {one:.0f} s"
    bench.at_least("100,000 graphs: one worker's rate / the engine's", figures, engine / one, 0.8)
    bench.at_least("Two workers' rate / one's", f"{two:.0f} s", one / two, 1.6)

    def midway(output: Path, act: Callable[[], None]) -> None:
        def wait_and_act() -> None:
            time.sleep(2)
            for _ in range(6_000):
                if output.stat().st_size > whole // 2:
                    act()
                    break
                time.sleep(0.1)

        whole = output.stat().st_size
        threading.Thread(target=wait_and_act, daemon=True).start()

    output = bench.scratch / "output-0"
    with dask_cluster(2) as (scheduler, workers), server("--scheduler", scheduler) as (address, _):
        midway(output, workers[0].kill)
        seconds = through("--server", address)
        require(workers[0].poll() is not None, "no Dask worker was killed")
    bench.note("The same answers through Dask, one of two workers killed", f"{seconds:.0f} s")
    with server("--workers", 1) as (first, doomed), server("--workers", 1) as (second, _):
        midway(output, doomed.terminate)
        seconds = through("--server", f"{first},{second}")
        require(doomed.poll() == 0, "no replica was stopped")
    bench.note("The same answers through two replicas, one stopped", f"{seconds:.0f} s")


async def _soak(bench: Bench, address: str, front: psutil.Process) -> None:
    rng = random.Random(0)
    graphs = [dags.random_dag(9, rng.randint(8, 20), rng).edges for _ in range(200)]
    numbers = [ube.page_number(edges).upper_bound for edges in graphs]
    outcomes: Counter[str] = Counter()
    memory: list[int] = []
    seen: set[psutil.Process] = set()

    async def one_call(client: AsyncClient, turn: int) -> bool:
        edges, pages = graphs[turn % 200], numbers[turn % 200]
        if turn % 7 < 3:
            return ((await client.embed(edges)).verdict == "yes") == (pages <= 2)
        if turn % 7 == 3:
            return (await client.page_number(edges)).page_number == pages
        if turn % 7 == 4:
            return (await client.inspect(edges)).graph.edge_count == len(edges)
        if turn % 7 == 5:
            return [row.id async for row in client.batch([edges, edges], 2)] == ["0", "1"]
        return not await client.embed([*edges, edges[0][::-1]])

    async def caller(first: int) -> None:
        async with AsyncClient(address, timeout=60) as client:
            for turn in range(first, _CALLS, _CALLERS):
                try:
                    outcomes["right" if await one_call(client, turn) else "wrong"] += 1
                except UbeError as error:
                    outcomes[error.reason] += 1
                if first == 0:
                    memory.append(front.memory_info().rss)

    callers = asyncio.gather(*map(caller, range(_CALLERS)))
    while not callers.done():
        await asyncio.sleep(rng.uniform(0.3, 1.5))
        with suppress(psutil.Error, IndexError):
            seen.update(workers := front.children())
            rng.choice(workers).kill()
    await callers
    require(outcomes.keys() <= {"right", "CYCLE", "WORKER_DIED"}, f"unclear outcomes: {outcomes}")
    bench.note("10,000 mixed calls from 64 callers, workers killed at random", json.dumps(outcomes))
    early, late = memory[len(memory) // 4], memory[-1]
    figures = f"{late >> 20} MB against {early >> 20} MB"
    bench.at_most("The front's memory: at the end / after a quarter", figures, late / early, 1.1)
    seen.update(front.children())
    front.terminate()
    left = psutil.wait_procs([front, *seen], timeout=20)[1]
    bench.at_most("Processes that outlive the server", "", len(left), 0)


async def _cancel(bench: Bench, address: str) -> None:
    async with AsyncClient(address) as client:
        call = asyncio.create_task(
            client.embed(dags.random_dag(150, 400, random.Random(1)).edges, 4)
        )
        await asyncio.sleep(2)
        call.cancel()
        start = time.perf_counter()
        await client.embed([(0, 1)])
    bench.at_most(
        "Seconds from a cancel to the only worker's next answer", "", time.perf_counter() - start, 1
    )
