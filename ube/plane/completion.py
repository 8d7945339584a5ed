"""The HP-completion theorem.

A plane st-graph has a two-page layout that keeps its embedding exactly when edges can be added
inside its faces so that it gets a Hamiltonian path. That path is the spine.
"""

import numpy as np

from ube.book.layout import Book
from ube.graph.digraph import Groups, inverse
from ube.graph.plane_st_graph import PlaneStGraph
from ube.kernel import Flags, Ints
from ube.plane.conditions import LEFT, RIGHT


def book_from_pages(plane: PlaneStGraph, pages: Ints) -> Book:
    """The layout for pages that meet the face conditions. Linear time.

    In a face with inner vertices on both paths, the spine takes all of one path's together, under
    an open edge of the other. Entering and leaving that run adds at most two edges.
    """
    tails, heads = plane.graph.tails, plane.graph.heads
    left, right = plane.left_paths, plane.right_paths
    to_merge = (left.sizes > 1) & (right.sizes > 1)
    left_then_right = (pages[right.firsts] == RIGHT) & (pages[left.lasts] == LEFT)
    right_then_left = (pages[left.firsts] == LEFT) & (pages[right.lasts] == RIGHT)
    # Otherwise one path has both ends closed, and is host to the other in its middle.
    left_hosts = np.where(left_then_right | right_then_left, True, pages[left.firsts] == RIGHT)
    host = np.where(
        left_hosts, _an_open_edge(left, pages == LEFT), _an_open_edge(right, pages == RIGHT)
    )
    host = np.where(left_then_right, left.lasts, np.where(right_then_left, left.firsts, host))
    guest_first = np.where(left_hosts, right.firsts, left.firsts)
    guest_last = np.where(left_hosts, right.lasts, left.lasts)
    # Where the host is an end edge, one of the two is an edge already, which does no harm.
    return Book(
        plane.order_with(
            np.concatenate([tails[host][to_merge], tails[guest_last][to_merge]]),
            np.concatenate([heads[guest_first][to_merge], heads[host][to_merge]]),
        ),
        pages,
    )


def book_from_path(plane: PlaneStGraph, path: Ints) -> Book:
    """The layout for the Hamiltonian path of a completion that keeps the embedding. Linear time.

    An edge is on the left page if it leaves its tail to the left of the path.
    """
    graph, out = plane.graph, plane.left_to_right
    if not graph.edge_count:
        return Book(path, graph.tails)
    position, rank = inverse(path), inverse(out.items)
    # Where the path leaves by an added edge, that lies in the face right or left of the vertex.
    here, above = path[:-1], path[1:]
    left_of = np.full(graph.vertex_count, -1)
    has_out = out.sizes > 0
    left_of[has_out] = plane.left_face[out.items[out.start[:-1][has_out]]]
    goes_right = plane.right_face[out.items[out.start[here + 1] - 1]] == left_of[above]
    first_right = np.zeros(graph.vertex_count, dtype=np.int64)
    first_right[here] = out.start[here + goes_right]
    on_path = position[graph.heads] == position[graph.tails] + 1
    first_right[graph.tails[on_path]] = rank[on_path] + 1
    return Book(path, np.where(rank < first_right[graph.tails], LEFT, RIGHT))


def _an_open_edge(paths: Groups, is_open: Flags) -> Ints:
    """An open edge of each path, or any edge of a path that has none."""
    chosen = paths.firsts.copy()
    open_here = is_open[paths.items]
    chosen[paths.keys[open_here]] = paths.items[open_here]
    return chosen
