"""Timing commands, watching their memory, and reporting against targets."""

import json
import os
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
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

    def rows(self) -> list[Any]:
        return list(map(json.loads, self.output.read_bytes().splitlines()))


@dataclass
class Bench:
    scratch: Path
    corpus: Path | None
    missed: list[str] = field(default_factory=list)

    def write(self, graph: Digraph, name: str = "graph.txt") -> Path:
        path = self.scratch / name
        path.write_text("".join(f"v{tail} v{head}\n" for tail, head in graph.edges))
        return path

    def ube(self, *arguments: object, repeats: int = 1) -> Run:
        return self.command(UBE, *arguments, repeats=repeats)

    def scaling(
        self, small: Digraph | Path, large: Digraph | Path, command: str, *flags: object
    ) -> tuple[Run, Run]:
        """One command on two sizes. They take turns, so that both meet the same noise."""
        paths = [
            given if isinstance(given, Path) else self.write(given, name)
            for name, given in (("small.txt", small), ("large.txt", large))
        ]
        runs: tuple[list[Run], list[Run]] = [], []
        for size in (0, 0, 1, 0, 0, 1, 0, 0):
            runs[size].append(self._once([UBE, command, str(paths[size]), *map(str, flags)], size))
        return _typical(runs[0]), _typical(runs[1])

    def command(self, *arguments: object, repeats: int = 1) -> Run:
        """Run a whole command, and take the median time and the highest memory."""
        return _typical([self._once(list(map(str, arguments))) for _ in range(repeats)])

    def at_least(self, measure: str, figures: str, value: float, target: float) -> None:
        self._report(measure, figures, value, f"≥ {target:,g}", value >= target)

    def at_most(self, measure: str, figures: str, value: float, target: float) -> None:
        self._report(measure, figures, value, f"≤ {target:,g}", value <= target)

    def note(self, measure: str, figures: str, value: float | None = None) -> None:
        self._report(measure, figures, value, "", True)

    def _report(self, name: str, figures: str, value: float | None, target: str, met: bool) -> None:
        result = "" if value is None else f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
        print(
            f"| {name} | {figures} | {result} | {target}{'' if met else ', MISSED'} |", flush=True
        )
        if not met:
            self.missed.append(name)

    def _once(self, command: list[str], slot: int = 0) -> Run:
        output = self.scratch / f"output-{slot}"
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
        require(status in (0, 1), f"{command[:3]} ended with status {status}")
        return Run(seconds, max(samples) / 2**20, output)


def _typical(runs: list[Run]) -> Run:
    seconds = statistics.median(run.seconds for run in runs)
    return Run(seconds, max(run.megabytes for run in runs), runs[-1].output)


def resident_bytes(pid: int) -> int:
    """The memory of a process and all below it."""
    total = 0
    with suppress(psutil.Error):
        root = psutil.Process(pid)
        for process in (root, *root.children(recursive=True)):
            total += process.memory_info().rss
    return total


def timed(work: Callable[[], object], repeats: int = 1) -> float:
    """The median seconds of a call."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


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
