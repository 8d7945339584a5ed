"""How the front and its workers talk: frames of a kind, a length and a body, over a socket pair."""

import struct
from dataclasses import dataclass
from enum import IntEnum

HEADER = struct.Struct("<BQ")


class Kind(IntEnum):
    """What a frame holds."""

    JOB = 0
    """To the worker: a pickled `Job`."""
    READY = 1
    """The worker is idle. It sends this on starting, and to end each job."""
    RETIRING = 2
    """Ends a job as READY does, but the worker holds too much memory to be kept."""
    RESPONSE = 3
    """A response message. In a call with one response, each replaces the one before."""
    FAILURE = 4
    """A pickled `Failure`."""
    COUNT = 5
    """In a batch: the number of graphs in the item, in digits."""


@dataclass(frozen=True)
class Job:
    """A call's name and request. In a batch, the request has one item."""

    call: str
    request: bytes
    seconds: float
    part: "Part | None" = None


@dataclass(frozen=True)
class Part:
    """The graphs of a batch item to work on."""

    token: str
    """Names the item. A worker that was last given the same token gets an empty request."""
    item: int
    start: int
    stop: int
    failure: bytes = b""
    """A pickled `Failure` to report for the first graph, which stopped an earlier worker."""


def frame(kind: Kind, body: bytes = b"") -> bytes:
    return HEADER.pack(kind, len(body)) + body
