"""Walks that list a DAG from the bottom up. Each takes neighbours in the sequence given."""

import cython
from cython.cimports.ube.kernel import Bytes, Row

from ube.kernel import byte_row, row


def on_demand(up_start: Row, up: Row, down_start: Row, down: Row, sources: Row, order: Row) -> None:
    """Follow edges up, the last first, and place a vertex's missing ancestors just before it.

    This keeps a side branch together next to its merge, and a source near what it feeds.
    """
    wanted: Row = row(len(sources) + len(up))
    path: Row = row(len(order))
    looked_at: Row = row(len(order))
    is_placed: Bytes = byte_row(len(order))
    with cython.nogil:
        for index in range(len(sources)):
            wanted[index] = sources[index]
        waiting, placed = len(sources), 0
        while waiting:
            waiting -= 1
            path[0], depth = wanted[waiting], 0 if is_placed[wanted[waiting]] else 1
            while depth:
                vertex = path[depth - 1]
                slot = down_start[vertex] + looked_at[vertex]
                if slot < down_start[vertex + 1]:
                    looked_at[vertex] += 1
                    if not is_placed[down[slot]]:
                        path[depth], depth = down[slot], depth + 1
                    continue
                is_placed[vertex], order[placed] = True, vertex
                placed, depth = placed + 1, depth - 1
                for slot in range(up_start[vertex], up_start[vertex + 1]):
                    wanted[waiting], waiting = up[slot], waiting + 1


def longest_paths(tails: Row, heads: Row, lengths: Row) -> None:
    """Write the most edges on a path into each vertex, for edges in the order of their tails."""
    with cython.nogil:
        for edge in range(len(tails)):
            lengths[heads[edge]] = max(lengths[heads[edge]], lengths[tails[edge]] + 1)
