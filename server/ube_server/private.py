"""The server that a command runs for itself when none is named.

It lives on a thread of the command, behind a socket that only this user can reach.
"""

import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from ube_server.launch import WorkerProcess, first_workers
from ube_server.limits import Limits

_LONGEST_FOLDER = 70  # A socket's path must fit in about 100 bytes.


@contextmanager
def private_server(workers: int) -> Iterator[str]:
    """Run a server for the length of the block, and give its address."""
    first = first_workers(workers)
    parent = tempfile.gettempdir()
    parent = parent if len(parent.encode()) <= _LONGEST_FOLDER else "/tmp"
    try:
        with tempfile.TemporaryDirectory(prefix="ube-", dir=parent) as folder:
            yield from _serve_on_thread(f"unix:{folder}/socket", workers, first)
    finally:
        for process in first:
            process.kill()


def _serve_on_thread(address: str, workers: int, first: list[WorkerProcess]) -> Iterator[str]:
    import asyncio
    from concurrent.futures import Future

    from ube_server.app import assembled
    from ube_server.pool import Pool
    from ube_server.service import Service

    listening: Future[None] = Future()
    stop: Future[None] = Future()

    async def serve() -> None:
        limits = Limits()
        pool = Pool(workers, limits, first)
        try:
            async with assembled(Service(pool, limits, pool), limits) as server:
                server.add_insecure_port(address)
                await server.start()
                listening.set_result(None)
                await asyncio.wrap_future(stop)
        except Exception as error:
            listening.set_exception(error)
        finally:
            await pool.close()

    thread = threading.Thread(target=lambda: asyncio.run(serve()), daemon=True)
    try:
        thread.start()
        listening.result()
        yield address
    finally:
        stop.set_result(None)
        thread.join()
