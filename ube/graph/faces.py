"""Kinds of faces, forbidden configurations, and faces by name."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from ube.graph.named import NamedDigraph
from ube.graph.plane_st_graph import PlaneStGraph
from ube.kernel import Flags, Ints


class FaceKind(StrEnum):
    """An internal face, by the number of edges on its left and right paths."""

    TRIANGLE = "triangle"
    """A generalized triangle: one of the paths is a single edge."""
    RHOMBUS = "rhombus"
    """Two and two."""
    LONG_RIGHT = "long-right"
    """Two, and three or more."""
    LONG_LEFT = "long-left"
    """Three or more, and two."""
    LONG_BOTH = "long-both"
    """Three or more on both sides."""


@dataclass(frozen=True)
class Face:
    """An internal face: the vertices of its two paths, from its source to its sink."""

    kind: FaceKind
    left_path: tuple[str, ...]
    right_path: tuple[str, ...]


KINDS = tuple(FaceKind)


def face_kinds(plane: PlaneStGraph) -> Ints:
    """Each face's kind, as an index into `KINDS`."""
    left, right = plane.left_paths.sizes, plane.right_paths.sizes
    return np.where(np.minimum(left, right) == 1, 0, 1 + (right > 2) + 2 * (left > 2))


def is_among(plane: PlaneStGraph, *kinds: FaceKind) -> Flags:
    """Which faces are of one of these kinds."""
    return np.array([kind in kinds for kind in KINDS])[face_kinds(plane)]


def forbidden_edges(plane: PlaneStGraph) -> Ints:
    """The edges that are a whole path of the faces on both sides. One rules out two pages."""
    is_left_path = np.append(plane.left_paths.sizes == 1, [False, False])
    is_right_path = np.append(plane.right_paths.sizes == 1, [False, False])
    return np.flatnonzero(is_left_path[plane.right_face] & is_right_path[plane.left_face])


def named_faces(plane: PlaneStGraph, graph: NamedDigraph, faces: Ints) -> tuple[Face, ...]:
    def vertices(edges: Ints) -> tuple[str, ...]:
        return graph.names[plane.graph.tails[edges[0]]], *graph.named(plane.graph.heads[edges])

    return tuple(
        Face(KINDS[kind], vertices(plane.left_paths[face]), vertices(plane.right_paths[face]))
        for face, kind in zip(faces.tolist(), face_kinds(plane)[faces].tolist(), strict=True)
    )
