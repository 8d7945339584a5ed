"""The bits of nauty's formats: six a letter, the highest first, counted from "?"."""

import cython
import numpy as np
from cython.cimports.ube.kernel import Int, Row, Text

from ube.kernel import Ints


def matrix_edges(letters: Text, vertex_count: Int) -> tuple[Ints, Ints]:
    """The rows and the columns of the ones in an adjacency matrix."""
    count = 0
    for place in range(len(letters)):
        bits = letters[place] - ord("?")
        while bits > 0:
            bits, count = bits & bits - 1, count + 1
    ends = np.zeros((2, count), np.int64)
    both: Row = ends.ravel().data
    with cython.nogil:
        written = 0
        for place in range(len(letters)):
            bits = letters[place] - ord("?")
            for cell in range(
                6 * place, min(6 * place + 6, vertex_count * vertex_count) if bits > 0 else 0
            ):
                if bits >> 5 - cell % 6 & 1:
                    both[written], both[count + written] = cell // vertex_count, cell % vertex_count
                    written += 1
    return ends[0, :written], ends[1, :written]
