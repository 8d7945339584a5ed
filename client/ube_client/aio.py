"""The asyncio client."""

from collections.abc import AsyncIterable, AsyncIterator, Callable, Coroutine, Iterable
from functools import partial
from typing import Any, Concatenate, ParamSpec, Self

import grpc

from ube_client import calls, channel
from ube_client.batching import Batch
from ube_client.calls import Call, Result
from ube_client.errors import from_rpc_error
from ube_client.inputs import GraphLike
from ube_client.results import BatchRow, drawn_by
from ube_client.sync import draw_once
from ube_protos import _all as pb
from ube_protos.v1.service_pb2_grpc import UbeServiceStub

__all__ = ["AsyncClient"]

_Arguments = ParamSpec("_Arguments")


def _method(
    describe: Callable[_Arguments, Call[Result]],
) -> Callable[Concatenate["AsyncClient", _Arguments], Coroutine[Any, Any, Result]]:
    async def method(
        self: "AsyncClient", /, *args: _Arguments.args, **kwargs: _Arguments.kwargs
    ) -> Result:
        call = describe(*args, **kwargs)
        try:
            response = await getattr(self._stub, call.name)(call.request, timeout=self._timeout)
        except grpc.RpcError as error:
            raise from_rpc_error(error, self._address) from None
        return drawn_by(call.read(response), partial(draw_once, self._address))

    return calls.documented_as(method, describe)


class AsyncClient:
    """`Client` for asyncio. Cancelling a call stops its work on the server."""

    def __init__(self, address: str | None = None, *, timeout: float | None = None) -> None:
        self._address = channel.resolve(address)
        self._timeout = timeout
        self._channel = grpc.aio.insecure_channel(self._address, channel.OPTIONS)
        self._stub = UbeServiceStub(self._channel)

    embed = _method(calls.embed)
    page_number = _method(calls.page_number)
    verify = _method(calls.verify)
    inspect = _method(calls.inspect)
    convert = _method(calls.convert)
    orient = _method(calls.orient)
    draw = _method(calls.draw)
    export = _method(calls.export)
    generate = _method(calls.generate)
    reduce = _method(calls.reduce)
    decompose = _method(calls.decompose)

    async def batch(
        self,
        graphs: Iterable[GraphLike] | AsyncIterable[GraphLike],
        pages: int | None = None,
        *,
        embedding: str = "free",
        method: str = "auto",
        time_limit: float | None = None,
        seed: int = 0,
    ) -> AsyncIterator[BatchRow]:
        """One row for each graph, in order, as from `Client.batch`."""
        batch = Batch(pages, embedding, method, time_limit, seed)
        responses = self._stub.Batch(_requests(batch, graphs))
        try:
            async for response in responses:
                for row in batch.rows(response):
                    yield row
        except grpc.RpcError as error:
            raise from_rpc_error(error, self._address) from None
        finally:
            responses.cancel()
        for row in batch.last_rows():
            yield row

    async def close(self) -> None:
        await self._channel.close()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()


async def _requests(
    batch: Batch, graphs: Iterable[GraphLike] | AsyncIterable[GraphLike]
) -> AsyncIterator[pb.BatchRequest]:
    if not isinstance(graphs, AsyncIterable):
        for request in batch.requests(graphs):
            yield request
        return
    try:
        async for graph in graphs:
            batch.add(request := batch.new_request(), graph)
            yield request
    except Exception as error:
        batch.interrupt(error)
