"""The paper's two existence theorems. Each gives pages in linear time, with no solver."""

import numpy as np

from ube.graph.digraph import Groups
from ube.graph.faces import FaceKind, is_among
from ube.graph.plane_st_graph import PlaneStGraph
from ube.kernel import Ints, view
from ube.plane.conditions import LEFT, RIGHT

_FAMILIES = (
    (FaceKind.RHOMBUS,),
    (FaceKind.LONG_RIGHT, FaceKind.LONG_BOTH),
    (FaceKind.LONG_LEFT, FaceKind.LONG_BOTH),
)


def misfit(plane: PlaneStGraph) -> int | None:
    """The first face with which the faces so far belong to no one theorem, if there is one."""
    fitting = [is_among(plane, *kinds) for kinds in _FAMILIES]
    if any(fits.all() for fits in fitting):
        return None
    return max(int(fits.argmin()) for fits in fitting)


def construct(plane: PlaneStGraph) -> tuple[Ints, str]:
    """Pages for a graph with no `misfit`, and the theorem that gives them."""
    if is_among(plane, *_FAMILIES[0]).all():
        return _by_level(plane), "every face is a rhombus"
    faces = range(plane.face_count)
    if is_among(plane, *_FAMILIES[1]).all():
        pages = _face_by_face(plane, faces, plane.left_paths, plane.right_paths)
        return pages, "every face has a long right path"
    pages = _face_by_face(plane, faces[::-1], plane.right_paths, plane.left_paths)
    return RIGHT - pages, "every face has a long left path"


def _face_by_face(plane: PlaneStGraph, faces: range, short: Groups, long: Groups) -> Ints:
    """Add the faces from left to right, for paths of two edges or more and three or more.

    Of two consecutive edges on the right boundary, one is always on the left page. So a new face
    finds an open edge on its left path. Its right path copies the pages of the left one's ends, and
    if both are left it opens its second edge. With three edges, that keeps the invariant.
    """
    pages = np.full(plane.graph.edge_count, LEFT, dtype=np.int64)
    page = view(pages)
    short_first, short_last = view(short.firsts), view(short.lasts)
    first, second, last = view(long.firsts), view(long.items[long.start[:-1] + 1]), view(long.lasts)
    for face in faces:
        page[first[face]] = lower = page[short_first[face]]
        page[last[face]] = upper = page[short_last[face]]
        if lower == upper == LEFT:
            page[second[face]] = RIGHT
    return pages


def _by_level(plane: PlaneStGraph) -> Ints:
    """Among rhombi all paths to a vertex have one length, so pages can alternate by level.

    The paper adds rhombi greedily instead, which can get stuck.
    """
    graph = plane.graph
    parities = np.zeros(graph.vertex_count, dtype=np.int64)
    parity = view(parities)
    for tail, head in zip(
        view(graph.tails[plane.sweep]), view(graph.heads[plane.sweep]), strict=True
    ):
        parity[head] = 1 - parity[tail]
    return parities[graph.tails]
