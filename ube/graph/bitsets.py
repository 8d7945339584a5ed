"""Sets of small numbers as the bits of an int."""

from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np

from ube.kernel import Ints

_BYTES_AT_ONCE = 1 << 22


def members(bits: int) -> Iterator[int]:
    """The items of a set, in rising order."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def all_members(sets: Iterable[int], universe: int) -> tuple[Ints, Ints]:
    """Each set's index beside each of its items, for sets of numbers below `universe`."""
    width = universe // 8 + 1
    remaining, done = iter(sets), 0
    places = [np.zeros(0, dtype=np.int64)]
    while block := list(islice(remaining, _BYTES_AT_ONCE // width + 1)):
        octets = np.frombuffer(
            b"".join([bits.to_bytes(width, "little") for bits in block]), np.uint8
        )
        (used,) = octets.nonzero()
        (ones,) = np.unpackbits(octets[used], bitorder="little").nonzero()
        places.append((done + used[ones >> 3]) * 8 + (ones & 7))
        done += len(octets)
    return np.divmod(np.concatenate(places), 8 * width)
