"""Filling a message's long lists from arrays, with no Python object for each item.

A kernel writes the list in the wire format, which protobuf parses several times faster than it
takes a list. Uncompiled, and for a short list, it is the other way round.
"""

from collections.abc import Sequence
from typing import Any

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Int, Row, Text

from ube.kernel import Ints, view

_LONG_LIST = 500
"""Items."""
_LONGEST_VARINT = 5
"""Bytes, for 32 bits."""


def fill_numbers(message: Any, field: str, numbers: Ints) -> None:
    """They must not be negative."""
    if not cython.compiled or len(numbers) < _LONG_LIST:
        getattr(message, field).extend(numbers.tolist())
        return
    values: Row = view(numbers)
    room = np.empty(_LONGEST_VARINT * (len(values) + 2), np.uint8)
    out: Bytes = room.data
    tag: Int = message.DESCRIPTOR.fields_by_name[field].number << 3 | 2
    size: Int = 0
    with cython.nogil:
        for index in range(len(values)):
            size += _length(values[index])
        at = _put(out, _put(out, 0, tag), size)
        for index in range(len(values)):
            at = _put(out, at, values[index])
    message.MergeFromString(room[:at].data)


def fill_names(message: Any, field: str, names: Sequence[str], order: Ints) -> None:
    """With the names at these indices."""
    joined = (
        "\0".join([*names, ""]).encode() if cython.compiled and len(order) >= _LONG_LIST else b""
    )
    if not joined or joined.count(0) != len(names):
        getattr(message, field).extend([names[index] for index in order.tolist()])
        return
    text: Text = joined
    ends = np.flatnonzero(np.frombuffer(joined, np.uint8) == 0)
    firsts = np.append(0, ends[: len(ends) - 1] + 1)
    starts: Row = view(firsts[order])
    sizes: Row = view((ends - firsts)[order])
    room = np.empty(np.sum(sizes) + 2 * _LONGEST_VARINT * len(order), np.uint8)
    out: Bytes = room.data
    tag: Int = message.DESCRIPTOR.fields_by_name[field].number << 3 | 2
    at: Int = 0
    with cython.nogil:
        for index in range(len(starts)):
            at = _put(out, _put(out, at, tag), sizes[index])
            for offset in range(sizes[index]):
                out[at + offset] = text[starts[index] + offset]
            at += sizes[index]
    message.MergeFromString(room[:at].data)


@cython.cfunc
@cython.nogil
def _length(number: Int) -> Int:
    length = 1
    while number >> 7 * length:
        length += 1
    return length


@cython.cfunc
@cython.nogil
def _put(out: Bytes, at: Int, number: Int) -> Int:
    while number >= 128:
        out[at], at, number = number & 127 | 128, at + 1, number >> 7
    out[at] = number
    return at + 1
