"""Walking the rows of pieces, one after the other."""

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Int, Row

from ube.graph.digraph import Digraph
from ube.kernel import Flags, Ints, filled, view, view_flags


def choose_ends(from_first: Row, from_second: Row, chosen: Row) -> Int:
    """Write the end, 0 or 1, at which to enter each row. Returns a row with no way on, or -1.

    The first two give, as a set of bits, where the next row can be entered after each end.
    """
    last = len(chosen) - 1
    with cython.nogil:
        index, chosen[0] = 0, 0b11  # On the way up, the set of ends that can be reached.
        while index < last and chosen[index]:
            ends = chosen[index]
            chosen[index + 1] = from_first[index] * (ends & 1) | from_second[index] * (ends >> 1)
            index += 1
        stuck = -1 if chosen[index] else index - 1
        chosen[last] = 1 - (chosen[last] & 1)
        for index in range(last - 1, -1, -1):
            chosen[index] = 1 - (chosen[index] & from_first[index] >> chosen[index + 1] & 1)
    return stuck


def walk_rows(bridges: Digraph, entrances: Ints) -> Flags:
    """Which bridges a walk along each row crosses from head to tail."""
    numbers = np.arange(1, bridges.edge_count + 1)
    sums = filled(bridges.vertex_count)  # Of the at most two bridges at a piece.
    np.add.at(sums, bridges.tails, numbers)
    np.add.at(sums, bridges.heads, numbers)
    backward = np.zeros(bridges.edge_count, dtype=np.bool_)
    _walk(
        view(bridges.tails), view(bridges.heads), sums.data, view(entrances), view_flags(backward)
    )
    return backward


def _walk(tails: Row, heads: Row, sums: Row, entrances: Row, backward: Bytes) -> None:
    with cython.nogil:
        for index in range(len(entrances)):
            here = entrances[index]
            number = sums[here]
            while number:
                backward[number - 1] = heads[number - 1] == here
                here = tails[number - 1] + heads[number - 1] - here
                number = sums[here] - number
