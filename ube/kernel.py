"""What kernels are written with.

A kernel is a loop over integer arrays in Cython's pure Python mode. A module that imports these
types from `cython.cimports.ube.kernel` is compiled at install, and then gets the C types of
`kernel.pxd`. Where there is no compiler, the same source runs on the names below.

Compiled, an index is not checked and never counts from the end, and an `Int` has 64 bits.
"""

import sys
from array import array
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Floats = NDArray[np.float64]

Int: TypeAlias = int
if TYPE_CHECKING:
    Row: TypeAlias = memoryview[int]
else:
    Row = memoryview
NarrowRow: TypeAlias = Row
"""Of 32 bits an item, where memory is what counts."""
Bytes: TypeAlias = Row
Text: TypeAlias = bytes

_ZERO = array("q", [0])

sys.modules[f"cython.cimports.{__name__}"] = sys.modules[__name__]


def view(values: Ints) -> Row:
    """An array as a kernel takes it. Writes go through to it, unless it has gaps."""
    return np.ascontiguousarray(values).data


def view_flags(flags: Flags) -> Bytes:
    return flags.view(np.uint8).data


def filled(size: int, value: int = 0) -> Ints:
    """A new array. For a small one this is much quicker than `np.full`."""
    values = np.zeros(size, np.int64)
    if value:
        values.fill(value)
    return values


def row(size: int, value: int = 0) -> Row:
    """Room for a kernel to work in."""
    if size < 500:  # numpy takes longer to describe a small array than a kernel does to fill it.
        return memoryview(array("q", [value]) * size if value else _ZERO * size)
    return filled(size, value).data


def narrow_row(size: int) -> NarrowRow:
    return np.zeros(size, np.int32).data


def narrowed(values: Ints) -> NDArray[np.int32]:
    return values.astype(np.int32)


def byte_row(size: int) -> Bytes:
    return memoryview(bytearray(size))
