"""Putting the server together."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import grpc

from ube_server.launch import WorkerProcess
from ube_server.limits import Limits
from ube_server.pool import Pool
from ube_server.service import Service


@asynccontextmanager
async def assembled(
    workers: int, limits: Limits, started: list[WorkerProcess]
) -> AsyncIterator[grpc.aio.Server]:
    """A server with its pool, yet to be given a port and started. No worker outlives it."""
    pool = Pool(workers, limits, started)
    server = grpc.aio.server(
        handlers=[Service(pool, limits).handler()],
        options=[
            ("grpc.max_receive_message_length", limits.max_message_mb << 20),
            ("grpc.max_send_message_length", -1),
            ("grpc.so_reuseport", 0),  # A second server on the same port must fail, not share it.
        ],
    )
    try:
        yield server
    finally:
        await server.stop(None)
        await pool.close()
