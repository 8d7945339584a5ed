"""Connected components and blocks of a digraph's underlying graph."""

from dataclasses import dataclass

import numpy as np

from ube.graph.digraph import Digraph, inverse
from ube.graph.palm_tree import nearest_marked, palm_tree
from ube.kernel import Ints


@dataclass(frozen=True, eq=False)
class Blocks:
    """Each block hangs from its `top` vertex, and is the `home` of all its other vertices."""

    of_edge: Ints
    top: Ints
    home: Ints
    """The block of each vertex, or -1 for the one from which its whole component hangs."""
    component: Ints
    """Of each vertex, counted from 0."""


def blocks(graph: Digraph) -> Blocks:
    """By Hopcroft and Tarjan's rule, in linear time.

    A tree edge starts a block unless a frond from beyond it returns to a vertex before it.
    """
    tree = palm_tree(graph)
    is_root = tree.entry < 0
    parent = np.append(tree.tails, -1)[tree.entry]
    starts = ~is_root & (tree.low >= parent)
    home = np.where(is_root, -1, (starts.cumsum() - 1)[nearest_marked(tree, starts)])
    number = inverse(tree.found)
    return Blocks(
        of_edge=home[np.maximum(tree.tails, tree.heads)],
        top=tree.found[parent[starts]],
        home=home[number],
        component=(is_root.cumsum() - 1)[number],
    )
