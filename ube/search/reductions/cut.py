"""Where a DAG can be cut so that the page numbers of its pieces are independent.

Components are independent. Blocks in general are not: two that each fit k pages can need more when
glued. But a block that hangs by one vertex, which is its only source, starts at that vertex in
every layout, so the rest of it can go right above that vertex, where it crosses nothing. The same
holds below an only sink. Peeling such blocks removes all trees and splits an st-graph completely.

Without directions a stack layout can be rotated to start at any vertex, so every block is peeled.
"""

import numpy as np

from ube.graph.blocks import blocks
from ube.graph.digraph import Digraph, Groups
from ube.kernel import Flags, Ints, filled, view, view_flags
from ube.search.reductions.peeling import ANY, peel, splice


class Cut:
    """The peeled blocks, each before the piece that it hangs from, and then the components' cores.

    No block with a vertex that `stays` is peeled. The cores of all components with a vertex that
    is `together` form one more piece, which is the last. A piece may be empty. Linear time.
    """

    def __init__(
        self, graph: Digraph, stays: Flags, together: Flags, undirected: bool = False
    ) -> None:
        found = blocks(graph)
        count, (homed,) = len(found.top), (found.home >= 0).nonzero()
        # A block's vertices: first those of all homes, and then the tops.
        owners = np.concatenate([found.home[homed], np.arange(count)])
        members = np.concatenate([homed, found.top])
        may_go = np.bincount(owners[stays[members]], minlength=count) == 0

        def only_one_not_among(ends: Ints) -> Ints:
            is_met = np.zeros(graph.vertex_count + count, dtype=np.bool_)
            is_top = ends == found.top[found.of_edge]
            is_met[np.where(is_top, graph.vertex_count + found.of_edge, ends)] = True
            unmet = ~np.concatenate([is_met[homed], is_met[graph.vertex_count :]])
            vertex = filled(count)
            vertex[owners[unmet]] = members[unmet]
            return np.where(may_go & (np.bincount(owners[unmet], minlength=count) == 1), vertex, -1)

        if undirected:
            source = sink = np.where(may_go, ANY, -1)
        else:
            source, sink = only_one_not_among(graph.heads), only_one_not_among(graph.tails)
        anchor = filled(count)
        peeled = peel(
            owners.data, members.data, source.data, sink.data, graph.vertex_count, anchor.data
        )
        cores = len(peeled) + np.arange(found.component.max(initial=-1) + 2)
        cores[found.component[together]] = cores[-1]
        piece = cores[found.component[found.top]]
        piece[peeled] = np.arange(len(peeled))

        self.of_edge: Ints = piece[found.of_edge]
        self.home: Ints = np.where(graph.degrees == 0, cores[found.component], 0)
        """For each vertex, the one piece that has it and does not hang by it."""
        np.maximum.at(self.home, members, piece[owners])
        self.piece_count = int(cores[-1]) + 1
        self.anchors = np.concatenate([anchor[peeled], filled(len(cores), -1)])
        """The vertex by which each piece hangs, or -1."""
        self._goes_above = np.append((anchor == source)[peeled], np.zeros(len(cores), np.bool_))

    def spine(self, vertices: Ints, homes: Ints) -> Ints:
        """The order of the whole, from all vertices listed so that each home's are in its order."""
        runs = Groups.of(homes, self.piece_count, vertices)
        order, goes_above = filled(len(vertices)), view_flags(self._goes_above)
        splice(view(runs.start), view(runs.items), view(self.anchors), goes_above, order.data)
        return order
