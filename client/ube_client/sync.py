"""The blocking client."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Concatenate, ParamSpec, Self

import grpc

from ube_client import calls, channel
from ube_client.batching import Batch
from ube_client.calls import Call, Result
from ube_client.errors import from_rpc_error
from ube_client.inputs import GraphLike
from ube_client.results import BatchRow, Layout, drawn_by
from ube_protos.v1.service_pb2_grpc import UbeServiceStub

__all__ = ["Client"]

_Arguments = ParamSpec("_Arguments")


def _method(
    describe: Callable[_Arguments, Call[Result]],
) -> Callable[Concatenate["Client", _Arguments], Result]:
    def method(self: "Client", /, *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> Result:
        call = describe(*args, **kwargs)
        try:
            response = getattr(self._stub, call.name)(call.request, timeout=self._timeout)
        except grpc.RpcError as error:
            raise from_rpc_error(error, self._address) from None
        return drawn_by(call.read(response), partial(draw_once, self._address))

    return calls.documented_as(method, describe)


class Client:
    """A connection to the server at HOST:PORT, by default the one in UBE_SERVER.

    `timeout` is a deadline in seconds for each call but a batch. Unlike a time limit, it ends in an
    error. A client may be shared between threads.
    """

    def __init__(self, address: str | None = None, *, timeout: float | None = None) -> None:
        self._address = channel.resolve(address)
        self._timeout = timeout
        self._channel = grpc.insecure_channel(self._address, channel.OPTIONS)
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

    def batch(
        self,
        graphs: Iterable[GraphLike],
        pages: int | None = None,
        *,
        embedding: str = "free",
        method: str = "auto",
        time_limit: float | None = None,
        seed: int = 0,
    ) -> Iterator[BatchRow]:
        """One row for each graph, in order: whether it fits `pages`, or else its page number.

        A file may hold many graphs. The time limit is for each, and a bad one gets an error row.
        """
        batch = Batch(pages, embedding, method, time_limit, seed)
        responses = self._stub.Batch(batch.requests(graphs))
        try:
            for response in responses:
                yield from batch.rows(response)
        except grpc.RpcError as error:
            raise from_rpc_error(error, self._address) from None
        finally:
            responses.cancel()
        yield from batch.last_rows()

    def close(self) -> None:
        self._channel.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def draw_once(address: str, layout: Layout) -> str:
    """A notebook may show a result after its client has closed, so this connects anew."""
    with Client(address, timeout=10) as client:
        return client.draw(layout)
