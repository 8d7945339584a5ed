"""Timing commands, watching their memory, and reporting the figures."""

import json
import os
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import psutil

from ube.graph.digraph import Digraph

UBE = str(Path(sys.executable).with_name("ube"))
_ENVIRONMENT = {key: value for key, value in os.environ.items() if not key.startswith("UBE_")}


@dataclass(frozen=True)
class Run:
    """A finished command. `megabytes` is the peak of it and its workers together."""

    seconds: float
    megabytes: float
    output: Path

    def json(self) -> Any:
        return json.loads(self.output.read_bytes())

    def verdict(self) -> tuple[str, str]:
        """The verdict and the method, from the start of what may be a very long line."""
        with self.output.open() as line:
            head = json.loads(line.read(200).partition(', "reason"')[0] + "}")
        return head["verdict"], head["method"]

    def rows(self) -> list[Any]:
        return list(map(json.loads, self.output.read_bytes().splitlines()))


@dataclass
class Bench:
    scratch: Path
    corpus: Path | None

    def write(self, graph: Digraph, name: str = "graph.txt") -> Path:
        path = self.scratch / name
        edges = zip(graph.tails.tolist(), graph.heads.tolist(), strict=True)
        path.write_text("".join(f"v{tail} v{head}\n" for tail, head in edges))
        return path

    def ube(self, *arguments: object) -> Callable[[], Run]:
        return self.command(UBE, *arguments)

    def command(self, *arguments: object, statuses: Sequence[int] = (0, 1, 3)) -> Callable[[], Run]:
        """A whole command, ready to run. Each run overwrites its output."""
        words = list(map(str, arguments))
        return partial(_run, words, self.scratch / f"output-{hash(tuple(words)):x}", statuses)

    def ratio(self, measure: str, one: Run, other: Run) -> None:
        """Report the first time divided by the second."""
        figures = f"{one.seconds:.3g} s, {other.seconds:.3g} s"
        self.note(measure, figures, one.seconds / other.seconds)

    def note(self, measure: str, figures: str, value: float | None = None) -> None:
        result = "" if value is None else f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
        print(f"| {measure} | {figures} | {result} |", flush=True)


def in_turns(*contenders: Callable[[], object], rounds: int = 3) -> list[Run]:
    """The one way to time things: they take turns, so that all meet the same noise.

    Each gets its median time and its highest memory. A contender is a command or any call.
    """
    runs: list[list[Run]] = [[] for _ in contenders]
    for _ in range(rounds):
        for own, contender in zip(runs, contenders, strict=True):
            start = time.perf_counter()
            done = contender()
            own.append(
                done if isinstance(done, Run) else Run(time.perf_counter() - start, 0, Path())
            )
    return [
        Run(
            statistics.median(r.seconds for r in own), max(r.megabytes for r in own), own[-1].output
        )
        for own in runs
    ]


def _run(command: list[str], output: Path, statuses: Sequence[int]) -> Run:
    samples = [0]
    ended = threading.Event()

    def watch(pid: int) -> None:
        while not ended.wait(0.1):
            samples.append(resident_bytes(pid))

    with output.open("wb") as sink:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=sink, env=_ENVIRONMENT)
        threading.Thread(target=watch, args=[process.pid], daemon=True).start()
        status = process.wait()
        seconds = time.perf_counter() - start
        ended.set()
    require(status in statuses, f"{command[:3]} ended with status {status}")
    return Run(seconds, max(samples) / 2**20, output)


def resident_bytes(pid: int) -> int:
    """The memory of a process and all below it."""
    total = 0
    with suppress(psutil.Error):
        root = psutil.Process(pid)
        for process in (root, *root.children(recursive=True)):
            total += process.memory_info().rss
    return total


def require(holds: object, complaint: str) -> None:
    """A fast wrong answer is no result."""
    if not holds:
        sys.exit(f"The benchmark is void: {complaint}")


@contextmanager
def server(*flags: object) -> Iterator[tuple[str, "subprocess.Popen[bytes]"]]:
    """A server on loopback: its address and its process."""
    command = [UBE, "serve", "--listen", "127.0.0.1:0", *map(str, flags)]
    with subprocess.Popen(command, stderr=subprocess.PIPE, env=_ENVIRONMENT) as process:
        try:
            assert process.stderr
            address = json.loads(process.stderr.readline())["address"]
            threading.Thread(target=process.stderr.read, daemon=True).start()
            yield address, process
        finally:
            process.terminate()
