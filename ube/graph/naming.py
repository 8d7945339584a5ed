"""Numbering names that lie in a text, without making a string of each mention."""

import os
from collections.abc import Sequence

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Int, Row, Text

from ube.kernel import Ints, filled, row

# A prime, so that no text can be made to collide under every multiplier.
_MODULUS = cython.declare(Int, 2**31 - 1)
_SEPARATOR = cython.declare(Int, 0xFF)  # No byte of UTF-8.
_MULTIPLIER = 256 + int.from_bytes(os.urandom(4)) % 2**30
_AHEAD = cython.declare(Int, 64)
_MANY_NAMES = 5_000


def number_names(names: Sequence[str]) -> tuple[tuple[str, ...], Ints]:
    """The distinct names as they first appear, and the number of each mention."""
    text = "\0".join(names).encode()
    if cython.compiled and len(names) > _MANY_NAMES and text.count(0) == len(names) - 1:
        ends = np.append(np.flatnonzero(np.frombuffer(text, np.uint8) == 0), len(text))
        return number_spans(text, np.append(0, ends[: len(ends) - 1] + 1).data, ends.data)
    seen: dict[str, int] = {}
    found = [seen.setdefault(name, len(seen)) for name in names]
    return tuple(seen), np.array(found, dtype=np.int64)


def number_spans(text: Text, begins: Row, ends: Row) -> tuple[tuple[str, ...], Ints]:
    """The distinct spans of a UTF-8 text as they first appear, and the number of each span."""
    if not cython.compiled:  # Python's own table then beats a loop over bytes.
        seen: dict[bytes, int] = {}
        spans = zip(begins, ends, strict=True)
        found = [seen.setdefault(text[begin:end], len(seen)) for begin, end in spans]
        return tuple(map(bytes.decode, seen)), np.array(found, dtype=np.int64)
    numbers = filled(len(begins))
    _hash(text, begins, ends, _MULTIPLIER, numbers.data)
    joined = np.empty(len(text) + len(begins), dtype=np.uint8)
    length = _number(text, begins, ends, numbers.data, joined.data)
    names = joined[:length].tobytes()
    if 0 in names:
        texts = list(map(bytes.decode, names.split(b"\xff")))
    else:
        texts = names.replace(b"\xff", b"\0").decode().split("\0")
    texts.pop()
    return tuple(texts), numbers


def _hash(text: Text, begins: Row, ends: Row, multiplier: Int, hashes: Row) -> None:
    with cython.nogil:
        for span in range(len(begins)):
            value: Int = 1
            for place in range(begins[span], ends[span]):
                value = (value + text[place]) * multiplier
                value = (value & _MODULUS) + (value >> 31)
                value = (value & _MODULUS) + (value >> 31)
            hashes[span] = value & _MODULUS


def _number(text: Text, begins: Row, ends: Row, values: Row, joined: Bytes) -> Int:
    """Replace each span's hash by its number, and write the names. Returns their total length."""
    # Open addressing, at most half full. An entry is a hash beside a number counted from 1.
    table: Row = row(128)
    start: Row = row(len(begins) + 2)
    span, count = 0, 0
    while span < len(begins):
        table = _enlarged(table)
        mask = len(table) - 1
        with cython.nogil:
            while span < len(begins) and 2 * count < mask:
                if not span % _AHEAD:
                    start[len(begins) + 1] = _fetch(table, values, span, start, joined)
                begin, length, slot = begins[span], ends[span] - begins[span], values[span] & mask
                while table[slot]:
                    name = (table[slot] & _MODULUS) - 1
                    if table[slot] >> 31 == values[span]:
                        same, known = 0, start[name]
                        while same < length and joined[known + same] == text[begin + same]:
                            same += 1
                        if same == length and joined[known + same] == _SEPARATOR:
                            break
                    slot = slot + 1 & mask
                if not table[slot]:
                    for offset in range(length):
                        joined[start[count] + offset] = text[begin + offset]
                    joined[start[count] + length] = _SEPARATOR
                    start[count + 1], count = start[count] + length + 1, count + 1
                    table[slot] = values[span] << 31 | count
                values[span], span = (table[slot] & _MODULUS) - 1, span + 1
    return start[count]


@cython.cfunc
@cython.nogil
def _fetch(table: Row, hashes: Row, first: Int, start: Row, joined: Bytes) -> Int:
    """Read what the next spans will need, so that the waits for memory overlap.

    The sum is of no use, but the compiler keeps the reads only if it is stored.
    """
    total: Int = 0
    stop, mask = min(first + _AHEAD, len(hashes)), len(table) - 1
    for span in range(first, stop):
        total += table[hashes[span] & mask] & 1
    for span in range(first, stop):
        total += start[max((table[hashes[span] & mask] & _MODULUS) - 1, 0)]
    for span in range(first, stop):
        total += joined[start[max((table[hashes[span] & mask] & _MODULUS) - 1, 0)]]
    return total


def _enlarged(table: Row) -> Row:
    larger: Row = row(2 * len(table))
    with cython.nogil:
        for old in range(len(table)):
            if table[old]:
                slot = table[old] >> 31 & len(larger) - 1
                while larger[slot]:
                    slot = slot + 1 & len(larger) - 1
                larger[slot] = table[old]
    return larger
