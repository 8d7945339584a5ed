"""The depth-first search that both planarity testing and triconnectivity start from."""

from dataclasses import dataclass

import numpy as np

from ube.graph.digraph import Digraph, Groups, Ints, stable_order, view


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
    size: Ints
    """The number of vertices in each subtree."""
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


def palm_tree(graph: Digraph, first_root: int = 0) -> PalmTree:
    """Search a graph without self-loops. Linear time."""
    count = graph.vertex_count
    incidence, far_ends = graph.incidence()
    edge_at, far_end, start = view(incidence.items), view(far_ends), view(incidence.start)
    numbers = np.full(count, -1, dtype=np.int64)
    arrays = np.zeros((5, count), dtype=np.int64)
    number = view(numbers)
    found, entry, size, low, second_low = map(view, arrays)
    total = 0
    for root in (first_root, *range(count)) if count else ():
        if number[root] >= 0:
            continue
        number[root], found[total], entry[total] = total, root, -1
        # The search stands at `here`, has read its slots up to `slot`, and has seen lows a <= b.
        here = a = b = total
        slot, stop = start[root], start[root + 1]
        total += 1
        path: list[tuple[int, int, int, int, int]] = []
        while True:
            if slot < stop:
                other = far_end[slot]
                c = d = number[other]
                slot += 1
                if c < 0:
                    path.append((here, slot, stop, a, b))
                    number[other], found[total], entry[total] = total, other, edge_at[slot - 1]
                    here = a = b = total
                    slot, stop = start[other], start[other + 1]
                    total += 1
                    continue
                if c > here or edge_at[slot - 1] == entry[here]:
                    continue
                d = here
            else:
                size[here], low[here], second_low[here] = total - here, a, b
                if not path:
                    break
                c, d = a, b
                here, slot, stop, a, b = path.pop()
            if c < a:
                a, b = c, (a if a < d else d)
            elif c == a:
                b = b if b < d else d
            elif c < b:
                b = c
    ends = numbers[graph.tails], numbers[graph.heads]
    lower, upper = np.minimum(*ends), np.maximum(*ends)
    is_tree_edge = arrays[1][upper] == np.arange(graph.edge_count)
    tails, heads = np.where(is_tree_edge, lower, upper), np.where(is_tree_edge, upper, lower)
    return PalmTree(arrays[0], tails, heads, *arrays[1:])
