"""Starting a worker process."""

import json
import os
import socket
import subprocess
import sys
from contextlib import suppress
from dataclasses import asdict

from ube_server.head_start import Forked, started
from ube_server.limits import Limits


class WorkerProcess:
    """A running worker, and the front's end of its socket."""

    def __init__(self, limits: Limits, niceness: int = 0, forked: Forked | None = None) -> None:
        self.niceness = niceness
        self._process: subprocess.Popen[bytes] | Forked
        if forked:
            self.socket, self._process = socket.socket(fileno=forked.channel), forked
        else:
            self.socket, far_end = socket.socketpair()
            with far_end:
                self._process = _launch(far_end.fileno(), limits)
        self.socket.setblocking(False)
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


def _launch(channel: int, limits: Limits) -> "subprocess.Popen[bytes]":
    return subprocess.Popen(
        # -P keeps modules in the caller's folder from standing in for the real ones.
        [sys.executable, "-P", "-m", "ube_server.worker", str(channel), json.dumps(asdict(limits))],
        stdin=subprocess.PIPE,  # Never written. When it closes, the worker ends.
        stdout=subprocess.DEVNULL,
        pass_fds=[channel],
        process_group=0,  # Ctrl-C is for the front to handle.
    )


def first_workers(most: int) -> list[WorkerProcess]:
    """With the default limits: those that had a head start, or else a new one."""
    taken, started[:most] = started[:most], []
    return [WorkerProcess(Limits(), forked=forked) for forked in taken] or [WorkerProcess(Limits())]
