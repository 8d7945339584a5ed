"""The asyncio client."""

import asyncio
from collections import deque
from collections.abc import AsyncIterable, AsyncIterator, Callable, Coroutine, Iterable, Sequence
from functools import cache, partial
from typing import Any, Concatenate, ParamSpec, Self

import grpc

from ube_client import calls, jobs
from ube_client.batching import CALLS_PER_REPLICA, Batch, Input
from ube_client.calls import Call, Result
from ube_client.connection import OPTIONS, Connection, Deadline, Tls
from ube_client.errors import from_rpc_error
from ube_client.inputs import Constraints
from ube_client.results import BatchRow, drawn_by
from ube_client.stubs import Stubs
from ube_client.sync import draw_once, largest_request
from ube_protos import _all as pb

__all__ = ["AsyncClient"]

_Arguments = ParamSpec("_Arguments")


def _method(
    describe: Callable[_Arguments, Call[Result]],
) -> Callable[Concatenate["AsyncClient", _Arguments], Coroutine[Any, Any, Result]]:
    async def method(
        self: "AsyncClient", /, *args: _Arguments.args, **kwargs: _Arguments.kwargs
    ) -> Result:
        call, deadline = describe(*args, **kwargs), Deadline(self._timeout)
        response = await self._on_some_replica(
            lambda stub, **sent: getattr(stub, call.name)(
                call.request, timeout=deadline.left, **sent
            )
        )
        return drawn_by(call.read(response), partial(draw_once, self._connection))

    return calls.documented_as(method, describe)


def _stream(
    describe: Callable[_Arguments, Call[Result]],
) -> Callable[Concatenate["AsyncClient", _Arguments], AsyncIterator[Result]]:
    async def method(
        self: "AsyncClient", /, *args: _Arguments.args, **kwargs: _Arguments.kwargs
    ) -> AsyncIterator[Result]:
        call, deadline = describe(*args, **kwargs), Deadline(self._timeout)

        async def begin(stub: Any, **sent: Any) -> tuple[Any, Any]:
            responses = getattr(stub, call.name)(call.request, timeout=deadline.left, **sent)
            return await responses.read(), responses

        response, rest = await self._on_some_replica(begin)
        try:
            while response is not grpc.aio.EOF:
                yield drawn_by(call.read(response), partial(draw_once, self._connection))
                response = await rest.read()
        except grpc.RpcError as error:
            raise from_rpc_error(error, ",".join(self._connection.addresses)) from None
        finally:
            rest.cancel()

    return calls.documented_as(method, describe)


class AsyncClient:
    """`Client` for asyncio. Cancelling a call stops its work on the server."""

    def __init__(
        self,
        address: str | Sequence[str] | None = None,
        *,
        timeout: float | None = None,
        tls: Tls | None = None,
        token: str | None = None,
    ) -> None:
        self._connection, self._timeout = Connection.to(address, tls, token), timeout
        self._channels = [
            grpc.aio.secure_channel(a, tls.credentials(), OPTIONS)
            if tls
            else grpc.aio.insecure_channel(a, OPTIONS)
            for a in self._connection.addresses
        ]
        self._stubs = [Stubs(channel, len(self._channels) == 1) for channel in self._channels]

    embed = _method(calls.embed)
    page_number = _method(calls.page_number)
    watch_page_number = _stream(calls.watch_page_number)
    enumerate_layouts = _stream(calls.enumerate_layouts)
    formula = _stream(calls.formula)
    read_model = _method(calls.read_model)
    verify = _method(calls.verify)
    inspect = _method(calls.inspect)
    convert = _method(calls.convert)
    orient = _method(calls.orient)
    crossings = _method(calls.crossings)
    watch_crossings = _stream(calls.watch_crossings)
    decompose = _method(calls.decompose)
    reduce = _method(calls.reduce)
    generate = _method(calls.generate)
    export = _method(calls.export)
    read_layout = _method(calls.read_layout)
    draw = _method(calls.draw)
    submit = _method(jobs.submit)
    list_jobs = _method(jobs.list_jobs)
    read_job = _method(jobs.read_job)
    wait_for_job = _method(jobs.wait_for_job)
    cancel_job = _method(jobs.cancel_job)
    delete_job = _method(jobs.delete_job)

    async def batch(
        self,
        graphs: Iterable[Input] | AsyncIterable[Input],
        pages: int | None = None,
        *,
        embedding: str = "free",
        method: str = "auto",
        time_limit: float | None = None,
        seed: int = 0,
        queues: int | str = 0,
        constraints: Constraints | None = None,
        explain: bool = False,
        threads: int | None = None,
        undirected: bool = False,
    ) -> AsyncIterator[BatchRow]:
        """One row for each graph, in order, as from `Client.batch`."""
        batch = Batch(
            pages,
            embedding,
            method,
            time_limit,
            seed,
            queues,
            constraints,
            explain,
            threads,
            undirected,
        )
        batch.largest_request = cache(partial(largest_request, self._connection))
        run = self._as_one_stream if len(self._stubs) == 1 else self._shared_out
        async for row in run(batch, _requests(batch, graphs)):
            yield row
        for row in batch.last_rows():
            yield row

    async def close(self) -> None:
        for channel in self._channels:
            await channel.close()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    async def _on_some_replica(self, ask: Callable[..., Any]) -> Any:
        for replica, pause in self._connection.attempts():
            await asyncio.sleep(pause)
            try:
                return await ask(self._stubs[replica], metadata=self._connection.metadata)
            except grpc.RpcError as error:
                failure = from_rpc_error(error, self._connection.addresses[replica])
            self._connection.note_failure(replica, failure)
        raise failure

    async def _as_one_stream(
        self, batch: Batch, requests: AsyncIterator[pb.BatchRequest]
    ) -> AsyncIterator[BatchRow]:
        call = self._stubs[0].Batch(requests, metadata=self._connection.metadata)
        try:
            async for response in call:
                for row in batch.rows(response):
                    yield row
        except grpc.RpcError as error:
            raise from_rpc_error(error, self._connection.addresses[0]) from None
        finally:
            call.cancel()

    async def _shared_out(
        self, batch: Batch, requests: AsyncIterator[pb.BatchRequest]
    ) -> AsyncIterator[BatchRow]:
        async def ask(request: pb.BatchRequest, stub: Any, **sent: Any) -> tuple[list[Any], int]:
            return [each async for each in stub.Batch([request], **sent)], len(request.items)

        under_way: deque[asyncio.Task[Any]] = deque()
        try:
            while (request := await anext(requests, None)) is not None or under_way:
                if request is not None:
                    under_way.append(
                        asyncio.create_task(self._on_some_replica(partial(ask, request)))
                    )
                if request is None or len(under_way) > CALLS_PER_REPLICA * len(self._stubs):
                    for row in batch.rows_of_call(*await under_way.popleft()):
                        yield row
        finally:
            for task in under_way:
                task.cancel()


async def _requests(
    batch: Batch, graphs: Iterable[Input] | AsyncIterable[Input]
) -> AsyncIterator[pb.BatchRequest]:
    if not isinstance(graphs, AsyncIterable):
        for request in batch.requests(graphs):
            yield request
        return
    try:
        async for graph in graphs:
            for request in batch.requests([graph]):
                yield request
    except Exception as error:
        batch.interrupt(error)
