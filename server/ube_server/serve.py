"""The long-running server of `ube serve`."""

import asyncio
import signal
import sys

import structlog

from ube_server.app import assembled
from ube_server.launch import WorkerProcess
from ube_server.limits import Limits

_DRAIN_SECONDS = 30


class ListenError(Exception):
    """The address cannot be listened on."""


async def serve(listen: str, workers: int, limits: Limits) -> None:
    """Serve until SIGTERM or SIGINT."""
    structlog.configure(
        processors=[
            structlog.processors.add_log_level,
            structlog.processors.TimeStamper(fmt="iso"),
            structlog.processors.JSONRenderer(),
        ],
        logger_factory=structlog.PrintLoggerFactory(sys.stderr),
    )
    log = structlog.get_logger()
    stopping = asyncio.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        asyncio.get_running_loop().add_signal_handler(number, stopping.set)
    started = [WorkerProcess(limits) for _ in range(workers)]
    async with assembled(workers, limits, started) as server:
        try:
            port = server.add_insecure_port(listen)
        except RuntimeError:
            raise ListenError(f"cannot listen on {listen}: it is in use, or not ours") from None
        await server.start()
        log.info("listening", address=f"{listen.rpartition(':')[0]}:{port}", workers=workers)
        await stopping.wait()
        await server.stop(_DRAIN_SECONDS)
    log.info("stopped")
