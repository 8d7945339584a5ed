"""Starting a worker process.

This module is light, so that the command can start a worker first and load gRPC while it boots.
"""

import json
import os
import socket
import subprocess
import sys
from contextlib import suppress
from dataclasses import asdict

from ube_server.limits import Limits

_TUNING = {
    "OPENBLAS_NUM_THREADS": "1",
    # Keep the heap from shrinking and growing with each small graph.
    "GLIBC_TUNABLES": "glibc.malloc.top_pad=8388608",
}


class WorkerProcess:
    """A running worker, and the front's end of its socket."""

    def __init__(self, limits: Limits, niceness: int = 0) -> None:
        self.niceness = niceness
        self.socket, far_end = socket.socketpair()
        self.socket.setblocking(False)
        with far_end:
            arguments = str(far_end.fileno()), json.dumps(asdict(limits))
            self._process = subprocess.Popen(
                # -P keeps modules in the caller's folder from standing in for the real ones.
                [sys.executable, "-P", "-m", "ube_server.worker", *arguments],
                stdin=subprocess.PIPE,  # Never written. When it closes, the worker ends.
                stdout=subprocess.DEVNULL,
                pass_fds=[far_end.fileno()],
                process_group=0,  # Ctrl-C is for the front to handle.
                env={**os.environ, **_TUNING},
            )
        if niceness:
            with suppress(OSError):
                own = os.getpriority(os.PRIO_PROCESS, 0)
                os.setpriority(os.PRIO_PROCESS, self._process.pid, own + niceness)

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def interrupt(self) -> None:
        """End it, and leave its socket to whoever is reading that."""
        self._process.kill()

    def kill(self) -> None:
        self._process.kill()
        self.socket.close()
        if self._process.stdin:
            self._process.stdin.close()

    def wait(self) -> int:
        """The exit status, once the process has ended."""
        return self._process.wait()


_head_start: list[WorkerProcess] = []


def head_start(count: int) -> None:
    """Start workers with the default limits now, for `first_workers` to hand out."""
    _head_start.extend(WorkerProcess(Limits()) for _ in range(count))


def first_workers(most: int) -> list[WorkerProcess]:
    taken, _head_start[:most] = _head_start[:most], []
    return taken or [WorkerProcess(Limits())]
