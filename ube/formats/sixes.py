"""The bits of nauty's formats: six a letter, the highest first, counted from "?"."""

import cython
import numpy as np
from cython.cimports.ube.kernel import Int, Row, Text

from ube.kernel import Ints


def matrix_edges(letters: Text, vertex_count: Int, is_triangle: cython.bint) -> tuple[Ints, Ints]:
    """The rows and the columns of the ones: row by row, or above the diagonal column by column."""
    count = 0
    for place in range(len(letters)):
        bits = letters[place] - ord("?")
        while bits > 0:
            bits, count = bits & bits - 1, count + 1
    ends = np.zeros((2, count), np.int64)
    both: Row = ends.ravel().data
    with cython.nogil:
        written, line, within = 0, 1 if is_triangle else 0, 0
        for cell in range(6 * len(letters)):
            if line < vertex_count and letters[cell // 6] - ord("?") >> 5 - cell % 6 & 1:
                both[written] = within if is_triangle else line
                both[count + written] = line if is_triangle else within
                written += 1
            within += 1
            if within == (line if is_triangle else vertex_count):
                line, within = line + 1, 0
    return ends[0, :written], ends[1, :written]


def listed_edges(letters: Text, vertex_count: Int, width: Int) -> tuple[Ints, Ints]:
    """Each entry is a bit that moves on to the next vertex, and a number of this many bits.

    A higher number is a vertex to jump to, and any other a neighbour. Past the last, it is padding.
    """
    count = 6 * len(letters) // (width + 1)
    ends = np.zeros((2, count), np.int64)
    both: Row = ends.ravel().data
    with cython.nogil:
        written, vertex = 0, 0
        for entry in range(count):
            first, other = entry * (width + 1), 0
            vertex += letters[first // 6] - ord("?") >> 5 - first % 6 & 1
            for cell in range(first + 1, first + width + 1):
                other = 2 * other + (letters[cell // 6] - ord("?") >> 5 - cell % 6 & 1)
            if other > vertex:
                vertex = other
            elif vertex < vertex_count:
                both[written], both[count + written], written = other, vertex, written + 1
    return ends[0, :written], ends[1, :written]
