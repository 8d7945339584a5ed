"""Finding a field in a request: one that an error names, or one that this server does not know."""

from collections import deque
from collections.abc import Iterator
from typing import Any

from google.protobuf.message import Message
from google.protobuf.unknown_fields import UnknownFieldSet

from ube_server.failure import Code, Failure

# The library's names for what the protos call otherwise.
_IN_PROTOS = {"time_limit": "time_limit_seconds"}


def refuse_unknown_fields(request: Message, body: bytes) -> None:
    """A newer client's option must not be dropped unseen. `request` was parsed from `body`."""
    size = request.ByteSize()
    request.DiscardUnknownFields()
    if request.ByteSize() == size:
        return
    for path, message in _messages(type(request).FromString(body), with_lists=True):
        if len(unknown_fields := UnknownFieldSet(message)):
            unknown = unknown_fields[0]
            complaint = (
                f"this server does not know field {unknown.field_number} of "
                f"{message.DESCRIPTOR.name}; it may be older than the client"
            )
            place = {"field": f"{path}{unknown.field_number}"}
            raise Failure(Code.INVALID_ARGUMENT, "UNKNOWN_FIELD", complaint, place)


def path_to(name: str, request: Message) -> str:
    """The path, such as "options.pages", of the nearest field with this name. Else the name."""
    name = _IN_PROTOS.get(name, name)
    for path, message in _messages(request, with_lists=False):
        if name in message.DESCRIPTOR.fields_by_name or name in message.DESCRIPTOR.oneofs_by_name:
            return path + name
    return name


def _messages(request: Message, with_lists: bool) -> Iterator[tuple[str, Any]]:
    """Those that are set, nearest first, each with its path and a dot."""
    waiting: deque[tuple[str, Any]] = deque([("", request)])
    while waiting:
        path, message = waiting.popleft()
        yield path, message
        for field, value in message.ListFields():
            if isinstance(value, Message):
                waiting.append((f"{path}{field.name}.", value))
            elif with_lists and field.message_type:
                for key, item in value.items() if hasattr(value, "items") else enumerate(value):
                    if isinstance(item, Message):
                        waiting.append((f"{path}{field.name}[{key!r}].", item))
