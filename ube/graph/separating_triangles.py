"""A triangulation cut along its separating triangles, into parts that form a tree.

Think of every triangle as a wall, and of the parts as the rooms between the walls. Around an edge,
the triangles that have it follow each other like the leaves of a book, with a room between each
two. So the sides of the triangles fall into classes, and those are the parts.
"""

from dataclasses import dataclass

import numpy as np

from ube.graph.degeneracy import densest_first
from ube.graph.digraph import Digraph, Groups, inverse
from ube.graph.orbits import components, orbits
from ube.graph.triangulation import Triangulation
from ube.kernel import Ints, filled

_MOST_EARLIER_NEIGHBOURS = 5
"""Every planar graph has a vertex with at most so many edges."""


@dataclass(frozen=True, eq=False)
class Parts:
    """Each part is a triangulation that no three vertices cut apart."""

    vertices: Groups
    tree: Digraph
    """It has an edge for each separating triangle, between the parts on its two sides."""
    corners: Ints
    """A row for each of those triangles."""


def parts_of(plane: Triangulation) -> Parts:
    """For a triangulation with four vertices or more."""
    darts, count = _triangles(plane), plane.graph.vertex_count
    # Triangle t has the side 2t with its darts, and the side 2t + 1 with their reverses.
    sides = np.stack([darts, darts[:, ::-1] ^ 1], axis=1).reshape(-1, 3)
    along, towards = sides.ravel(), np.roll(sides, 1, axis=1).ravel() ^ 1
    place = inverse(orbits(plane.after, np.arange(len(plane.after))).items)
    angles = (place[towards] - place[along]) % len(place)
    leaves = np.argsort(along * len(place) + angles)
    (facing,) = (along[leaves[:-1]] == along[leaves[1:]]).nonzero()
    room = components(Digraph(len(sides), leaves[facing] // 3, (leaves[facing + 1] // 3) ^ 1))
    is_part = np.bincount(room) > 1  # The outer side of a face is alone.
    part, part_count = np.where(is_part, is_part.cumsum() - 1, -1)[room], int(is_part.sum())
    members = np.unique((part[:, None] * count + plane.heads[sides])[part >= 0])
    separates = (part[0::2] >= 0) & (part[1::2] >= 0)
    return Parts(
        Groups.of(members // count, part_count, members % count),
        Digraph(part_count, part[0::2][separates], part[1::2][separates]),
        plane.heads[darts[separates]],
    )


def _triangles(plane: Triangulation) -> Ints:
    """Each as three darts that follow each other. It is found from its last vertex in an order
    in which every vertex has few neighbours before it."""
    heads, count = plane.heads, plane.graph.vertex_count
    tails, rank = heads[np.arange(len(heads)) ^ 1], inverse(densest_first(plane.graph))
    (back,) = (rank[heads] < rank[tails]).nonzero()
    back = Groups.of(tails[back], count, back).items
    by_ends = np.argsort(keys := tails * count + heads)
    found = [filled(0).reshape(0, 3)]
    for step in range(1, _MOST_EARLIER_NEIGHBOURS):
        (pairs,) = (tails[back[:-step]] == tails[back[step:]]).nonzero()
        one, other = back[pairs], back[pairs + step]
        wanted = heads[one] * count + heads[other]
        third = by_ends[keys.searchsorted(wanted, sorter=by_ends) % len(keys)]
        found.append(np.column_stack([one, third, other ^ 1])[keys[third] == wanted])
    return np.concatenate(found)
