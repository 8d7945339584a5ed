"""Peeling blocks off a graph, and putting them back on a spine."""

import cython
from cython.cimports.ube.kernel import Bytes, Int, Row

from ube.kernel import Ints, filled, row

ANY = -2
"""As a block's source and sink: it may hang by any of its vertices."""
_ANY = cython.declare(Int, ANY)


def peel(
    blocks: Row, vertices: Row, source: Row, sink: Row, vertex_count: Int, anchor: Row
) -> Ints:
    """The blocks that can be peeled, in their sequence. Writes the vertex by which each hangs.

    The first two list each block beside each of its vertices. A block can go once it shares just
    one vertex with others, if that is its `source` or its `sink`.
    """
    # The blocks at a vertex, and the shared vertices of a block, are each known by number and sum.
    block_count: Row = row(vertex_count)
    block_sum: Row = row(vertex_count)
    shared_count: Row = row(len(anchor))
    shared_sum: Row = row(len(anchor))
    sequence = filled(len(anchor))
    peeled: Row = sequence.data
    with cython.nogil:
        for index in range(len(blocks)):
            block_count[vertices[index]] += 1
            block_sum[vertices[index]] += blocks[index]
        for index in range(len(blocks)):
            if block_count[vertices[index]] > 1:
                shared_count[blocks[index]] += 1
                shared_sum[blocks[index]] += vertices[index]
        total = 0
        for first in range(len(anchor)):
            block = first
            while shared_count[block] == 1:
                vertex = shared_sum[block]
                if vertex != source[block] and vertex != sink[block] and sink[block] != _ANY:
                    break
                anchor[block], shared_count[block] = vertex, 0
                peeled[total], total = block, total + 1
                block_count[vertex] -= 1
                block_sum[vertex] -= block
                if block_count[vertex] == 1:  # The last block there may now be a leaf.
                    block = block_sum[vertex]
                    shared_count[block] -= 1
                    shared_sum[block] -= vertex
    return sequence[:total]


def splice(start: Row, runs: Row, anchors: Row, goes_above: Bytes, order: Row) -> None:
    """Write the spine: each run, from the last, goes right beside its anchor or else on top."""
    end = len(order)  # A circular list, in which this number marks both ends.
    above: Row = row(end + 1, end)
    below: Row = row(end + 1, end)
    with cython.nogil:
        for piece in range(len(anchors) - 1, -1, -1):
            anchor = anchors[piece] if anchors[piece] >= 0 else end
            last = anchor if goes_above[piece] else below[anchor]
            following = above[last]
            for slot in range(start[piece], start[piece + 1]):
                above[last], below[runs[slot]] = runs[slot], last
                last = runs[slot]
            above[last], below[following] = following, last
        vertex = end
        for position in range(end):
            vertex = order[position] = above[vertex]
