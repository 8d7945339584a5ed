"""Families of plane st-graphs. Each vertex's out-edges are listed from left to right."""

import numpy as np

from ube.graph.digraph import Digraph


def grid(rows: int, columns: int) -> Digraph:
    """Vertex r * columns + c has an edge to the next row and one to the next column."""
    count = rows * columns
    tails = np.repeat(np.arange(count), 2)
    heads = tails + np.tile([columns, 1], count)
    inside = np.where(np.arange(2 * count) % 2, heads % columns > 0, heads < count)
    return Digraph(count, tails[inside], heads[inside])
