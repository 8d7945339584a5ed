"""What all the server's calls share: reading a request, being observed, and ending in a status."""

from collections.abc import AsyncIterator, Callable
from contextlib import AbstractAsyncContextManager, asynccontextmanager, nullcontext
from typing import TYPE_CHECKING, Any, TypeVar

import grpc
from google.protobuf.message import DecodeError, Message

from ube_server.failure import Code, Failure

if TYPE_CHECKING:
    from google.rpc.status_pb2 import Status

_LONGEST_PLACE = 200  # A status travels in metadata, of which clients accept only 8 KB.
_STATUS_CODES = {code.value[0]: code for code in grpc.StatusCode}

Context = grpc.aio.ServicerContext[Any, Any]
Observer = Callable[[str, Context], AbstractAsyncContextManager[None]]
_Message = TypeVar("_Message", bound=Message)


def unobserved(_call: str, _context: Context) -> AbstractAsyncContextManager[None]:
    return nullcontext()


def parsed(kind: type[_Message], body: bytes) -> _Message:
    """gRPC would do this too, but its failure is UNKNOWN and passes no handler."""
    try:
        return kind.FromString(body)
    except (DecodeError, UnicodeError):
        message = f"the request is no {kind.DESCRIPTOR.name}, or has a name that is not UTF-8"
        raise Failure.invalid(message, field="request") from None


@asynccontextmanager
async def answering(observe: Observer, call: str, context: Context) -> AsyncIterator[None]:
    try:
        async with observe(call, context):
            yield
    except Failure as failure:
        status = as_status(failure)
        details = (("grpc-status-details-bin", status.SerializeToString()),)
        await context.abort(_STATUS_CODES[failure.code], status.message, details)


def as_status(failure: Failure) -> "Status":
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
    return status
