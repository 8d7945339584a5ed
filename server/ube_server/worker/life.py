"""A worker's life: set its limits, then do one job after another."""

import fcntl
import gc
import json
import os
import pickle
import resource
import signal
import socket
import sys
from contextlib import suppress

from ube_server.limits import Limits
from ube_server.wire import HEADER, Kind
from ube_server.worker.outbox import Outbox

# Freed memory is seldom returned to the system, so a worker that has grown this much is replaced.
_RETIRE_ABOVE_BYTES = 512 << 20


def main() -> None:
    _end_with_front()
    channel = socket.socket(fileno=int(sys.argv[1]))
    limits = Limits(**json.loads(sys.argv[2]))
    gc.disable()
    from ube.budget import resident_bytes
    from ube_server.worker.jobs import Jobs

    # The engine makes millions of tuples and hardly a cycle, so frequent collection is waste.
    gc.freeze()
    gc.set_threshold(1_000_000, 20, 20)
    gc.enable()
    if sys.platform == "linux":
        with suppress(ValueError):  # A lower cap is in force already.
            resource.setrlimit(resource.RLIMIT_DATA, (limits.worker_memory_mb << 20,) * 2)

    outbox = Outbox(channel)
    jobs, incoming = Jobs(limits, outbox), channel.makefile("rb")
    outbox.send(Kind.READY)
    while header := incoming.read(HEADER.size):
        jobs.run(pickle.loads(incoming.read(HEADER.unpack(header)[1])))
        spent = jobs.spent or resident_bytes() > _RETIRE_ABOVE_BYTES
        outbox.send(Kind.RETIRING if spent else Kind.READY)


def _end_with_front() -> None:
    """Standard input closes when the front ends, however it ends. Ask for SIGIO when it does.

    On Linux that signal is fatal as it is, even while the solver holds the interpreter.
    """
    signal.signal(
        signal.SIGIO, signal.SIG_DFL if sys.platform == "linux" else lambda *_: os._exit(0)
    )
    fcntl.fcntl(0, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(0, fcntl.F_SETFL, fcntl.fcntl(0, fcntl.F_GETFL) | os.O_ASYNC)


if __name__ == "__main__":
    with suppress(ConnectionError, EOFError, pickle.UnpicklingError):  # The front has gone.
        main()
