"""Spreading a stream of graphs over the workers, and putting the results back in order."""

import asyncio
import heapq
import os
import pickle
import time
from collections.abc import AsyncGenerator, AsyncIterator
from dataclasses import dataclass, field

from ube_protos import _all as pb
from ube_server.checks import check_request
from ube_server.failure import Failure
from ube_server.limits import Limits
from ube_server.pool import Pool
from ube_server.unknown import failed_result
from ube_server.wire import Job, Kind, Part

# A worker is given about this much work at a time: enough to hide the cost of handing it over,
# and little enough that other calls get their turn.
_SECONDS_PER_PART = 0.2
_MOST_GRAPHS_PER_PART = 2_000

# No more work starts while this much output waits for a slow graph or a slow reader.
_MOST_BYTES_HELD = 32 << 20
_BYTES_PER_RESPONSE = 1 << 20


@dataclass(order=True)
class _Span:
    """Consecutive graphs of one item. `stop` is None until a worker has counted them."""

    item: int
    start: int
    stop: int | None = field(compare=False)
    request: pb.BatchRequest = field(compare=False)
    serialized: bytes = field(compare=False)
    seconds: float = field(compare=False)
    results: list[bytes] = field(compare=False, default_factory=list)
    done: bool = field(compare=False, default=False)


class Batch:
    """One Batch call.

    Each result is a serialized BatchResponse, and joining such bytes merges the messages.
    """

    def __init__(self, pool: Pool, limits: Limits) -> None:
        self._pool, self._limits = pool, limits
        self._token = os.urandom(8).hex()
        self._unsent: list[_Span] = []  # A heap, as is the next.
        self._unstarted: list[_Span] = []
        self._bytes_held = 0
        self._graphs_per_part = 1
        self._changed = asyncio.Event()
        self._wants_input = asyncio.Event()

    async def run(self, requests: AsyncIterator[pb.BatchRequest]) -> AsyncGenerator[bytes]:
        reader = asyncio.create_task(self._read(requests))
        reader.add_done_callback(lambda _: self._changed.set())
        running: set[asyncio.Task[None]] = set()
        try:
            while self._unsent or not reader.done():
                await self._changed.wait()
                self._changed.clear()
                for task in [task for task in running if task.done()]:
                    running.remove(task)
                    task.result()
                while len(running) <= self._pool.size and (span := self._next_span()):
                    running.add(task := asyncio.create_task(self._work(span)))
                    task.add_done_callback(lambda _: self._changed.set())
                if len(self._unstarted) <= self._pool.size:
                    self._wants_input.set()
                if response := self._next_response():
                    self._changed.set()
                    yield response
            reader.result()  # A bad request ends the call, but only after the results before it.
        finally:
            for task in (reader, *running):
                task.cancel()
            await asyncio.gather(reader, *running, return_exceptions=True)

    async def _read(self, requests: AsyncIterator[pb.BatchRequest]) -> None:
        number = 0
        async for request in requests:
            seconds = check_request(request, self._limits)
            items = list(request.items)
            request.ClearField("items")
            for item in items:
                while len(self._unstarted) > self._pool.size:
                    self._wants_input.clear()
                    await self._wants_input.wait()
                single = pb.BatchRequest(items=[item])
                single.MergeFrom(request)
                self._add(_Span(number, 0, None, single, single.SerializeToString(), seconds))
                number += 1

    def _add(self, span: _Span) -> None:
        heapq.heappush(self._unsent, span)
        heapq.heappush(self._unstarted, span)
        self._changed.set()

    def _cut(self, span: _Span, stop: int, total: int) -> None:
        """End a span at `stop`, and leave the graphs from there to `total` for later."""
        span.stop = min(stop, total)
        if stop < total:
            self._add(_Span(span.item, stop, total, span.request, span.serialized, span.seconds))

    def _next_span(self) -> _Span | None:
        if not self._unstarted:
            return None
        if self._bytes_held > _MOST_BYTES_HELD and self._unstarted[0] is not self._unsent[0]:
            return None
        return heapq.heappop(self._unstarted)

    def _next_response(self) -> bytes:
        response = bytearray()
        while self._unsent:
            span = self._unsent[0]
            for taken, result in enumerate(span.results):
                if response and len(response) + len(result) > _BYTES_PER_RESPONSE:
                    del span.results[:taken]
                    break
                response += result
            else:
                span.results.clear()
            if span.results or not span.done:
                break
            heapq.heappop(self._unsent)
            self._changed.set()
        self._bytes_held -= len(response)
        return bytes(response)

    async def _work(self, span: _Span) -> None:
        start, stop = span.start, span.start + self._graphs_per_part
        if span.stop is not None:
            self._cut(span, stop, span.stop)
        failure: Failure | None = None
        deaths = 0
        while span.stop is None or start < span.stop:
            stop = stop if span.stop is None else span.stop
            # A worker may be killed from outside, so a graph is blamed only for a second death.
            blame = (
                pickle.dumps(failure) if failure and (failure.is_exhaustion or deaths > 1) else b""
            )
            part = Part(f"{self._token}:{span.item}", span.item, start, stop, blame)
            try:
                async with self._pool.worker() as worker:
                    began, first = time.monotonic(), start
                    async for kind, body in worker.run(
                        Job("Batch", span.serialized, span.seconds, part)
                    ):
                        if kind is Kind.RESPONSE:
                            self._hold(span, body)
                            start, failure, deaths = start + 1, None, 0
                        elif span.stop is None:
                            self._cut(span, stop, int(body))
                    self._pace(start - first, time.monotonic() - began)
            except Failure as cause:
                failure, deaths = cause, deaths + 1
                if blame or (span.stop is None and (cause.is_exhaustion or deaths > 1)):
                    # No worker gets as far as the graph's id, so the front must answer.
                    self._hold(span, _unread(span, start, cause))
                    span.stop = span.stop or 1
                    start, failure, deaths = start + 1, None, 0
        span.done = True

    def _hold(self, span: _Span, result: bytes) -> None:
        span.results.append(result)
        self._bytes_held += len(result)
        self._changed.set()

    def _pace(self, graphs: int, seconds: float) -> None:
        fitting = int(_SECONDS_PER_PART * graphs / max(seconds, 1e-6))
        self._graphs_per_part = max(1, min(fitting, 4 * graphs, _MOST_GRAPHS_PER_PART))


def _unread(span: _Span, index: int, cause: Failure) -> bytes:
    item = span.request.items[0]
    name = (item.id or item.graph.file.name) + (f":{index + 1}" if index else "")
    return failed_result(span.request, name, span.item, cause).SerializeToString()
