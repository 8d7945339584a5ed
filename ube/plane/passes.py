"""The loops of the two constructions."""

import cython
from cython.cimports.ube.kernel import Int, Row

from ube.plane.conditions import LEFT, RIGHT

_LEFT, _RIGHT = cython.declare(Int, LEFT), cython.declare(Int, RIGHT)


def copy_across(
    short_first: Row, short_last: Row, first: Row, second: Row, last: Row, pages: Row
) -> None:
    """Add the faces from left to right, given those edges of their short and their long paths.

    Of two consecutive edges on the right boundary, one is always on the left page. So a new face
    finds an open edge on its left path. Its right path copies the pages of the left one's ends, and
    if both are left it opens its second edge. With three edges, that keeps the invariant.
    """
    with cython.nogil:
        for face in range(len(first)):
            lower, upper = pages[short_first[face]], pages[short_last[face]]
            pages[first[face]], pages[last[face]] = lower, upper
            if lower == upper == _LEFT:
                pages[second[face]] = _RIGHT


def alternate(tails: Row, heads: Row, parities: Row) -> None:
    """Give each head the other parity than its tail, for edges that come from the bottom up."""
    with cython.nogil:
        for edge in range(len(tails)):
            parities[heads[edge]] = 1 - parities[tails[edge]]
