"""A planar graph with a new vertex in each long face, so that all faces are triangles."""

from dataclasses import dataclass

import numpy as np

from ube.graph.digraph import Digraph, inverse
from ube.graph.orbits import orbits
from ube.graph.planarity import planar_rotation
from ube.graph.plane_dag import next_darts
from ube.kernel import Ints, filled


@dataclass(frozen=True, eq=False)
class Triangulation:
    """Edge e has the darts 2e from its tail and 2e + 1 from its head. What is new comes last."""

    graph: Digraph
    heads: Ints
    """The vertex that each dart leads to."""
    after: Ints
    """The next dart around the vertex that it leaves."""


def triangulated(graph: Digraph) -> Triangulation | None:
    """For a planar graph that no vertex cuts apart, with three vertices or more."""
    count = graph.vertex_count
    if count < 3 or graph.degrees.min() < 2 or (rotation := planar_rotation(graph)) is None:
        return None
    after = next_darts(graph, rotation)
    own = np.arange(len(after))
    faces, heads = orbits(after[own ^ 1], own), _heads(graph)
    corners = faces.keys * count + heads[faces.items]
    is_connected = count - graph.edge_count + len(faces.sizes) == 2
    if not is_connected or len(np.unique(corners)) < len(corners):
        return None
    # Each dart of a long face gets a new edge, from its head to the face's new vertex.
    is_long = faces.sizes > 3
    sides, of_face = faces.items[is_long[faces.keys]], faces.keys[is_long[faces.keys]]
    centres = count + (is_long.cumsum() - 1)[of_face]
    whole = Digraph(count + int(is_long.sum()), graph.tails, graph.heads)
    whole = whole.with_edges(heads[sides], centres)
    spokes, before_on_face = filled(len(own)), inverse(after[own ^ 1])
    spokes[sides] = len(own) + 2 * np.arange(len(sides))
    after = np.append(after, filled(2 * len(sides)))
    after[spokes[sides]], after[sides ^ 1] = after[sides ^ 1], spokes[sides]
    after[spokes[sides] + 1] = spokes[before_on_face[sides]] + 1
    return Triangulation(whole, _heads(whole), after)


def _heads(graph: Digraph) -> Ints:
    return np.column_stack([graph.heads, graph.tails]).ravel()
