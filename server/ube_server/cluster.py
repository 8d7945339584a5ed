"""Batches on a Dask cluster.

A task is one job. It hands the job to an ordinary worker process of the Dask thread that it lands
on, so the limits on time and memory hold there too. Dask repeats the tasks of a worker that dies.
"""

import asyncio
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from distributed import Client

from ube_server.failure import Code, Failure
from ube_server.launch import WorkerProcess
from ube_server.limits import Limits
from ube_server.pool import Worker
from ube_server.wire import Job, Kind

_CONNECT_SECONDS = 10
_PATIENCE_SECONDS = 5


class _Thread(threading.local):
    worker: Worker | None = None
    limits: Limits | None = None


_thread = _Thread()


def run_job(job: Job, limits: Limits) -> tuple[list[tuple[Kind, bytes]], Failure | None]:
    """On a Dask worker: the frames of a job, and what cut it short."""
    frames: list[tuple[Kind, bytes]] = []

    async def gather(worker: Worker) -> None:
        async for frame in worker.run(job):
            frames.append(frame)

    if _thread.worker and not (_thread.worker.reusable and _thread.limits == limits):
        _thread.worker.process.kill()
        _thread.worker = None
    worker = _thread.worker = _thread.worker or Worker(WorkerProcess(limits))
    _thread.limits = limits
    try:
        asyncio.run(gather(worker))
    except Failure as failure:
        return frames, failure
    finally:
        if not worker.reusable:
            worker.process.kill()
            worker.process.wait()
    return frames, None


class Cluster:
    """Stands in for the pool, and for each of its workers."""

    def __init__(self, client: Any, limits: Limits) -> None:
        self.size = 1
        self._client, self._limits = client, limits

    @asynccontextmanager
    async def worker(self) -> AsyncIterator["Cluster"]:
        await self._count_threads()
        yield self

    async def run(self, job: Job, graphs: int = 1) -> AsyncIterator[tuple[Kind, bytes]]:
        future = self._client.submit(run_job, job, self._limits, pure=False)
        outcome = asyncio.ensure_future(future.result())
        try:
            while not (await asyncio.wait([outcome], timeout=_PATIENCE_SECONDS))[0]:
                await self._count_threads()
            if outcome.cancelled() or outcome.exception():
                raise _lost("a task failed on the cluster; is the same ube installed there?")
            frames, failure = outcome.result()
        finally:
            outcome.cancel()
            future.release()
        for frame in frames:
            yield frame
        if failure:
            raise failure

    async def _count_threads(self) -> None:
        """Follow the cluster's size, and fail the batch rather than wait for ever without one."""
        try:
            async with asyncio.timeout(2 * _CONNECT_SECONDS):
                while not (threads := sum((await self._client.nthreads()).values())):
                    await asyncio.sleep(0.2)
        except (OSError, RuntimeError, AttributeError):
            raise _lost("the scheduler is out of reach, or has no workers") from None
        self.size = threads + 1  # One more, so that no thread waits for the scheduler.


def _lost(message: str) -> Failure:
    return Failure(Code.UNAVAILABLE, "CLUSTER", message)


@asynccontextmanager
async def connect(scheduler: str, limits: Limits) -> AsyncIterator[Cluster]:
    client: Any = Client
    async with client(scheduler, asynchronous=True, timeout=_CONNECT_SECONDS) as connected:
        yield Cluster(connected, limits)
