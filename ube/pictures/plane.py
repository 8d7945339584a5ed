"""The plane graph that a two-page layout embeds, drawn beside its book at the same heights."""

from collections.abc import Container, Sequence

import numpy as np

from ube.graph.digraph import Digraph, Groups, ints
from ube.graph.plane_st_graph import plane_st_graph
from ube.pictures.book import Arc, Spine
from ube.pictures.scene import Scene, line

_SPACE = 40


def add_plane_graph(
    scene: Scene, spine: Spine, arcs: Sequence[Arc], crossings: Container[int]
) -> None:
    """Each edge runs in the column of its left face, which is that face's depth in the dual.

    In this visibility drawing no other edge passes between a vertex's own, so they can all bend
    toward it within its row. At the positions of spine `crossings` there is no box.
    """
    graph = Digraph.of(len(spine.texts), [(low, high) for low, high, _, _ in arcs])
    rightward = ints([(high - low) * (-1 if page == 1 else 1) for low, high, page, _ in arcs])
    if not graph.is_st_graph:  # Unseen edges along the spine make it one.
        steps = np.setdiff1d(np.arange(graph.vertex_count - 1), graph.tails[abs(rightward) == 1])
        graph, rightward = graph.with_edges(steps, steps + 1), np.append(rightward, 0 * steps)
    in_order = np.argsort(rightward, kind="stable")
    out = Groups.of(graph.tails[in_order], graph.vertex_count, in_order)
    plane = plane_st_graph(graph, out, spine.texts)
    depth = [0] * (plane.face_count + 2)
    for left, right in plane.dual.only(plane.sweep).edges:
        depth[right] = max(depth[right], depth[left] + 1)
    columns = [depth[face] for face in plane.left_face.tolist()]
    pitch = max(spine.breadth / 2 + 6, 16)
    bounds = scene.bounds()
    origin = bounds[1 if spine.horizontal else 0] - _SPACE - pitch * depth[plane.right_outside]
    homes = []
    for vertex, edges in enumerate(graph.incidence()[0].lists()):
        own = [columns[edge] for edge in edges] or [0]
        homes.append(origin + pitch * (min(own) + max(own)) / 2)
        if vertex not in crossings:
            scene.labels.append(spine.box(vertex, homes[-1]))
    for (low, high, _, pen), column in zip(arcs, columns, strict=False):
        lane = origin + pitch * column
        route = (low, homes[low]), (low + 0.5, lane), (high - 0.5, lane), (high, homes[high])
        scene.strokes.append(line([spine.at(*place) for place in route], pen))
