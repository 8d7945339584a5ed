"""The depth-first search that both planarity testing and triconnectivity start from."""

from dataclasses import dataclass

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Row

from ube.graph.digraph import Digraph, Groups, stable_order
from ube.kernel import Flags, Ints, filled, row, view, view_flags


@dataclass(frozen=True, eq=False)
class PalmTree:
    """A depth-first forest of the underlying graph, with every edge directed along the search.

    Tree edges lead away from the root and the others, the fronds, lead back to an ancestor.
    Vertices are renumbered in the order found, so an ancestor has the lower number; `found` gives
    the original vertex of each number. Edges keep their numbers.
    """

    found: Ints
    tails: Ints
    heads: Ints
    entry: Ints
    """The tree edge into each vertex, or -1 at a root."""
    low: Ints
    """The lowest vertex among each vertex itself and the heads of its subtree's fronds."""
    second_low: Ints
    """The next lowest of those, or the vertex itself."""

    def edge_lows(self) -> tuple[Ints, Ints]:
        """The lowest and next lowest return point through each edge, at most its tail."""
        is_tree_edge = self.heads > self.tails
        low = np.where(is_tree_edge, self.low[self.heads], self.heads)
        second_low = np.where(is_tree_edge, self.second_low[self.heads], self.tails)
        return np.minimum(low, self.tails), np.minimum(second_low, self.tails)

    def out_edges_by(self, key: Ints) -> Groups:
        """The edges that leave each vertex, in rising order of `key`."""
        by_key = stable_order(key)
        return Groups.of(self.tails[by_key], len(self.found), by_key)


def palm_tree(graph: Digraph) -> PalmTree:
    """Search a graph without self-loops. Linear time."""
    incidence, far_ends = graph.incidence()
    number = filled(graph.vertex_count, -1)
    found, entry, low, second_low = np.zeros((4, graph.vertex_count), np.int64)
    _search(
        *map(
            view,
            (incidence.start, incidence.items, far_ends, number, found, entry, low, second_low),
        )
    )
    ends = number[graph.tails], number[graph.heads]
    lower, upper = np.minimum(*ends), np.maximum(*ends)
    is_tree_edge = entry[upper] == np.arange(graph.edge_count)
    tails, heads = np.where(is_tree_edge, lower, upper), np.where(is_tree_edge, upper, lower)
    return PalmTree(found, tails, heads, entry, low, second_low)


def _search(
    start: Row,
    edge_at: Row,
    far_end: Row,
    number: Row,
    found: Row,
    entry: Row,
    low: Row,
    second: Row,
) -> None:
    parent: Row = row(len(number))
    resume: Row = row(len(number))
    with cython.nogil:
        total = 0
        for root in range(len(number)):
            if number[root] >= 0:
                continue
            here = number[root] = low[total] = second[total] = total
            found[here], entry[here] = root, -1
            slot, stop, total = start[root], start[root + 1], total + 1
            while slot < stop or entry[here] >= 0:
                if slot == stop:  # Go back, and hand the two lows to the parent.
                    lowest, next_lowest, here = low[here], second[here], parent[here]
                    slot, stop = resume[here], start[found[here] + 1]
                else:
                    other, edge, slot = far_end[slot], edge_at[slot], slot + 1
                    lowest, next_lowest = number[other], here
                    if lowest < 0:
                        resume[here], parent[total] = slot, here
                        here = number[other] = low[total] = second[total] = total
                        found[here], entry[here] = other, edge
                        slot, stop, total = start[other], start[other + 1], total + 1
                        continue
                    if lowest > here or edge == entry[here]:
                        continue
                if lowest < low[here]:
                    low[here], second[here] = lowest, min(low[here], next_lowest)
                else:
                    second[here] = min(second[here], next_lowest if lowest == low[here] else lowest)


def nearest_marked(tree: PalmTree, is_marked: Flags) -> Ints:
    """For each vertex, the first marked one on its way to the root, or else that root."""
    nearest = np.arange(len(tree.found))
    _inherit(nearest.data, view_flags(is_marked), view(tree.entry), view(tree.tails))
    return nearest


def _inherit(nearest: Row, is_marked: Bytes, entry: Row, tails: Row) -> None:
    with cython.nogil:
        for vertex in range(len(nearest)):
            if entry[vertex] >= 0 and not is_marked[vertex]:
                nearest[vertex] = nearest[tails[entry[vertex]]]
