"""Failed calls as Python exceptions."""

from collections.abc import Mapping
from typing import Any

__all__ = ["InputError", "ServiceError", "UbeError"]

_INPUT_CODES = ("INVALID_ARGUMENT", "FAILED_PRECONDITION", "NOT_FOUND", "ALREADY_EXISTS")


class UbeError(Exception):
    """A call has no answer.

    `code` is the name of the gRPC status code, `reason` a stable word such as "CYCLE", and `place`
    says where the fault is, under keys such as "line" and "vertex".
    """

    def __init__(
        self,
        message: str,
        code: str = "INVALID_ARGUMENT",
        reason: str = "INVALID_INPUT",
        place: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(message)
        self.code, self.reason, self.place = code, reason, dict(place or {})


class InputError(UbeError, ValueError):
    """The request was refused, and would be refused again."""


class ServiceError(UbeError):
    """The service failed, is busy or is out of reach."""


def from_status(code: str, message: str, reason: str, place: Mapping[str, str]) -> UbeError:
    kind = InputError if code in _INPUT_CODES or reason == "LIMIT_EXCEEDED" else ServiceError
    return kind(message, code, reason, place)


def from_rpc_error(error: Any, address: str) -> UbeError:
    """The exception for a `grpc.RpcError`."""
    from google.rpc import error_details_pb2, status_pb2

    code, message = error.code().name, error.details() or ""
    info = error_details_pb2.ErrorInfo()
    for key, value in error.trailing_metadata() or ():
        if key == "grpc-status-details-bin":
            for detail in status_pb2.Status.FromString(value).details:
                detail.Unpack(info)
    if info.reason:
        return from_status(code, message, info.reason, info.metadata)
    if code == "RESOURCE_EXHAUSTED" and ("larger than max" in message or "too large" in message):
        message = f"the request is past the size limit (ube serve --max-message-mb): {message}"
        return InputError(message, code, "LIMIT_EXCEEDED", {"limit": "max-message-mb"})
    if code == "UNIMPLEMENTED":
        message = f"the server at {address} is too old for this call, or is not ube: {message}"
    if code == "UNAVAILABLE":
        message = f"the server at {address} is out of reach: {message}"
    return ServiceError(message or code, code, code)
