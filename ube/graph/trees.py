"""Sums over the subtrees of a forest."""

import cython
import numpy as np
from cython.cimports.ube.kernel import Int, Row

from ube.graph.digraph import Digraph, inverse
from ube.graph.orbits import breadth_first_search
from ube.kernel import Ints, filled


def rooted(forest: Digraph, roots: Ints) -> tuple[Ints, Ints]:
    """Its nodes from the roots down, and the parent of each, or -1."""
    order, _ = breadth_first_search(forest, roots)
    position, parent = inverse(order), filled(forest.vertex_count, -1)
    children = np.where(position[forest.tails] > position[forest.heads], forest.tails, forest.heads)
    parent[children] = forest.tails + forest.heads - children
    return order, parent


def gather(order: Row, parent: Row, values: Row) -> None:
    """From the leaves up, add each positive value to that of the parent."""
    with cython.nogil:
        for index in range(len(order) - 1, -1, -1):
            node: Int = order[index]
            if parent[node] >= 0 and values[node] > 0:
                values[parent[node]] += values[node]
