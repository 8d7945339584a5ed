"""The calls of UbeService: check, hand to a worker, and pass its bytes back."""

from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import AbstractAsyncContextManager, aclosing, nullcontext
from functools import partial
from typing import Any, NoReturn

import grpc
from google.protobuf.message import Message

from ube_protos import _all as pb
from ube_protos.v1.service_pb2 import DESCRIPTOR
from ube_server.batch import Batch
from ube_server.checks import check_request
from ube_server.failure import Code, Failure
from ube_server.limits import Limits
from ube_server.pool import Pool, Workers
from ube_server.unknown import cut_short
from ube_server.wire import Job

SERVICE = DESCRIPTOR.services_by_name["UbeService"]

_LONGEST_PLACE = 200  # A status travels in metadata, of which clients accept only 8 KB.
_STATUS_CODES = {code.value[0]: code for code in grpc.StatusCode}

Context = grpc.aio.ServicerContext[Any, Any]
Observer = Callable[[str, Context], AbstractAsyncContextManager[None]]


class Service:
    """Responses stay serialized, so that a large layout is never parsed in the front."""

    def __init__(
        self,
        pool: Pool,
        limits: Limits,
        batch_workers: Workers,
        observe: Observer = lambda *_: nullcontext(),
    ) -> None:
        self._pool, self._batch_workers, self._observe = pool, batch_workers, observe
        self._limits = limits

    def handler(self) -> grpc.GenericRpcHandler:
        handlers: dict[str, Any] = {}
        for method in SERVICE.methods:
            parse = getattr(pb, method.input_type.name).FromString
            if method.client_streaming:
                handlers[method.name] = grpc.stream_stream_rpc_method_handler(self._batch, parse)
            elif method.server_streaming:
                stream = partial(self._stream, method.name)
                handlers[method.name] = grpc.unary_stream_rpc_method_handler(stream, parse)
            else:
                call = partial(self._unary, method.name)
                handlers[method.name] = grpc.unary_unary_rpc_method_handler(call, parse)
        return grpc.method_handlers_generic_handler(SERVICE.full_name, handlers)

    async def _unary(self, call: str, request: Message, context: Context) -> bytes:
        last = [b""]

        async def keep(response: bytes) -> None:
            last[0] = response

        await self._run(call, request, context, keep)
        return last[0]

    async def _stream(self, call: str, request: Message, context: Context) -> None:
        await self._run(call, request, context, context.write)

    async def _run(
        self,
        call: str,
        request: Message,
        context: Context,
        send: Callable[[bytes], Awaitable[None]],
    ) -> None:
        response = b""
        try:
            async with self._observe(call, context):
                job = Job(call, check_request(request, self._limits), request.SerializeToString())
                try:
                    with self._pool.admit(len(job.request)):
                        async with self._pool.worker() as worker:
                            async for _, response in worker.run(job):
                                await send(response)
                except Failure as failure:
                    if (unknown := cut_short(request, response, failure)) is None:
                        raise
                    await send(unknown.SerializeToString())
        except Failure as failure:
            await abort(context, failure)

    async def _batch(self, requests: AsyncIterator[pb.BatchRequest], context: Context) -> None:
        batch = Batch(self._batch_workers, self._limits)
        try:
            async with self._observe("Batch", context):
                with self._pool.admit():
                    async with aclosing(batch.run(requests)) as responses:
                        async for response in responses:
                            await context.write(response)
        except Failure as failure:
            await abort(context, failure)


async def abort(context: Context, failure: Failure) -> NoReturn:
    """End a call with the failure as a google.rpc status."""
    from google.rpc import error_details_pb2, status_pb2

    place = {key: value[:_LONGEST_PLACE] for key, value in failure.place.items()}
    message = failure.message.encode()[:1500].decode(errors="ignore")
    status = status_pb2.Status(code=failure.code, message=message)
    info = error_details_pb2.ErrorInfo(reason=failure.reason, domain="ube", metadata=place)
    status.details.add().Pack(info)
    if failure.code is Code.INVALID_ARGUMENT:
        bad_request = error_details_pb2.BadRequest()
        bad_request.field_violations.add(field=place.get("field", "graph"), reason=failure.reason)
        status.details.add().Pack(bad_request)
    details = (("grpc-status-details-bin", status.SerializeToString()),)
    await context.abort(_STATUS_CODES[failure.code], message, details)
