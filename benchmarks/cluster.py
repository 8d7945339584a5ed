"""A Dask cluster on loopback, for the benchmarks and the tests."""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path


@contextmanager
def dask_cluster(
    workers: int, port: int = 0
) -> Iterator[tuple[str, list["subprocess.Popen[bytes]"]]]:
    """The scheduler's address, and the workers' processes."""
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        file = Path(folder, "scheduler.json")
        shared = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"

        def start(role: str, *flags: str) -> "subprocess.Popen[bytes]":
            module = f"distributed.cli.dask_{role}"
            command = [sys.executable, "-m", module, *shared, "--scheduler-file", str(file), *flags]
            process = stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL))
            stack.callback(process.kill)
            return process

        start("scheduler", "--port", str(port))
        flags = "--nthreads", "1", "--no-nanny", "--local-directory", folder
        started = [start("worker", *flags) for _ in range(workers)]
        for _ in range(600):
            if file.exists() and file.read_text().rstrip().endswith("}"):
                break
            time.sleep(0.1)
        yield json.loads(file.read_text())["address"], started
