"""Sets of numbers below 63, as the bits of an integer. Compiled, kernels get `bits.pxd`."""

import sys

sys.modules[f"cython.cimports.{__name__}"] = sys.modules[__name__]


def bit(member: int) -> int:
    return 1 << member


def lowest(members: int) -> int:
    """The least member. There must be one."""
    return (members & -members).bit_length() - 1


def highest(members: int) -> int:
    return members.bit_length() - 1


def size(members: int) -> int:
    return members.bit_count()
