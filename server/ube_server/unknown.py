"""The answers of calls that were cut short in a way that the engine could not report."""

from typing import TypeVar

from google.protobuf.message import Message

from ube_protos import _all as pb
from ube_server.checks import DEFAULT_PAGES
from ube_server.failure import Failure

_Anytime = TypeVar("_Anytime", pb.PageNumberResponse, pb.CrossingsResponse)


def cut_short(request: Message, last_response: bytes, cause: Failure) -> Message | None:
    """The best result so far, or else unknown if a limit was the cause and the call can say so."""
    if last_response or cause.is_exhaustion:
        if isinstance(request, pb.PageNumberRequest):
            return bounds_so_far(pb.PageNumberResponse.FromString(last_response), cause)
        if isinstance(request, pb.WatchPageNumberRequest):
            last = pb.WatchPageNumberResponse.FromString(last_response).bounds
            return pb.WatchPageNumberResponse(bounds=bounds_so_far(last, cause))
    if isinstance(request, pb.CrossingsRequest) and last_response:
        return ended_by(pb.CrossingsResponse.FromString(last_response), cause)
    if isinstance(request, pb.WatchCrossingsRequest) and last_response:
        drawing = pb.WatchCrossingsResponse.FromString(last_response).drawing
        return pb.WatchCrossingsResponse(drawing=ended_by(drawing, cause))
    if not cause.is_exhaustion:
        return None
    if isinstance(request, pb.EmbedRequest):
        return unknown_verdict(request.options, cause)
    if isinstance(request, pb.EnumerateRequest):
        return pb.EnumerateResponse(reason=cause.message)
    if isinstance(request, pb.OrientRequest):
        return pb.OrientResponse(verdict=pb.VERDICT_UNKNOWN, reason=cause.message)
    if isinstance(request, pb.ReduceRequest) and request.solve:
        return pb.ReduceResponse(
            verdict=pb.VERDICT_UNKNOWN, reason=cause.message, pages=request.pages or 3
        )
    return None


def unknown_verdict(options: pb.EmbedOptions, cause: Failure) -> pb.EmbedResponse:
    return pb.EmbedResponse(
        verdict=pb.VERDICT_UNKNOWN,
        method=options.method or pb.METHOD_AUTO,
        reason=cause.message,
        pages=options.pages or DEFAULT_PAGES,
    )


def bounds_so_far(response: pb.PageNumberResponse, cause: Failure) -> pb.PageNumberResponse:
    """The last bounds that the worker reported, if it reported any."""
    response.method = response.method or pb.METHOD_AUTO
    return ended_by(response, cause)


def ended_by(response: _Anytime, cause: Failure) -> _Anytime:
    response.reason = f"{response.reason}; then {cause.message}".removeprefix("; then ")
    return response


def as_error(cause: Failure) -> pb.Error:
    return pb.Error(code=cause.code, message=cause.message, reason=cause.reason, place=cause.place)


def failed_result(request: pb.BatchRequest, id: str, item: int, cause: Failure) -> pb.BatchResponse:
    """A batch's result for a graph that failed: unknown if a limit stopped it, else an error."""
    response = pb.BatchResponse()
    result = response.results.add(id=id, item=item)
    if not cause.is_exhaustion:
        result.error.CopyFrom(as_error(cause))
    elif request.HasField("embed"):
        result.embed.CopyFrom(unknown_verdict(request.embed, cause))
    else:
        result.page_number.CopyFrom(bounds_so_far(pb.PageNumberResponse(), cause))
    return response
