"""Which angles can be large. The first face condition by itself is a flow."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ube.budget import Budget
from ube.graph.digraph import Digraph, Groups, ints
from ube.graph.plane_dag import PlaneDag
from ube.graph.strong_components import strong_components
from ube.kernel import Flags, Ints, filled


@dataclass(frozen=True, eq=False)
class LargeAngles:
    """One choice that meets the condition, and the angles on which such choices differ."""

    is_large: Flags
    doubtful: Ints

    def groups(self, plane: PlaneDag) -> Iterator[tuple[int, Ints]]:
        """Doubtful angles of which any choice has as many large as this one.

        Those of a face come with its number, and those of a vertex with -1.
        """
        vertices, faces = plane.vertices[self.doubtful], plane.faces[self.doubtful ^ 1]
        some_face = filled(plane.graph.vertex_count)
        some_face[vertices] = faces
        has_choice = np.isin(vertices, vertices[faces != some_face[vertices]])
        for _, angles in _grouped(vertices, self.doubtful):
            yield -1, angles
        yield from _grouped(faces[has_choice], self.doubtful[has_choice])


def large_angles(plane: PlaneDag, budget: Budget) -> LargeAngles | Ints:
    """Or else faces that have less room than the sources and sinks on them alone need."""
    angles = np.flatnonzero(plane.is_pole[plane.vertices])
    vertices, faces = plane.vertices[angles], plane.faces[angles ^ 1]
    count, face_count = plane.graph.vertex_count, len(plane.is_outer)
    home = filled(count, -1)
    home[vertices] = faces
    has_choice = np.bincount(vertices[faces != home[vertices]], minlength=count) > 0
    settled = np.bincount(home[(home >= 0) & ~has_choice], minlength=face_count)
    if ((room := plane.switch_counts // 2 - 1 + 2 * plane.is_outer - settled) < 0).any():
        return np.flatnonzero(room < 0)[:1]
    options: dict[int, list[int]] = defaultdict(list)
    is_free = has_choice[vertices]
    for vertex, face in zip(vertices[is_free].tolist(), faces[is_free].tolist(), strict=True):
        options[vertex].append(face)
    guests: dict[int, set[int]] = defaultdict(set)
    for vertex in options:
        if full := _house(vertex, options, guests, room, home):
            return ints(sorted(full))
        budget.check_time()
    # A vertex can move to another of its faces exactly if others can make way in a circle.
    is_home, nodes = faces == home[vertices], count + faces
    moves = Digraph(
        count + face_count, np.where(is_home, nodes, vertices), np.where(is_home, vertices, nodes)
    )
    component = strong_components(moves)
    is_possible = is_home | (component[vertices] == component[nodes])
    chosen, is_large = filled(count, -1), np.zeros(len(plane.vertices), np.bool_)
    chosen[vertices[is_home]] = angles[is_home]
    is_large[chosen[chosen >= 0]] = True
    has_several = np.bincount(vertices[is_possible], minlength=count) > 1
    return LargeAngles(is_large, angles[is_possible & has_several[vertices]])


def _house(
    newcomer: int,
    options: dict[int, list[int]],
    guests: dict[int, set[int]],
    room: Ints,
    home: Ints,
) -> list[int]:
    """Find it a face, moving others along a shortest path. Else return the faces in reach."""
    comer_to: dict[int, int] = {}
    movers = [[newcomer]]
    for vertex in (vertex for group in movers for vertex in group):
        for face in options[vertex]:
            if face in comer_to:
                continue
            comer_to[face] = vertex
            if not room[face]:
                movers.append(list(guests[face]))
                continue
            room[face] -= 1
            while (mover := comer_to[face]) != newcomer:
                guests[face].add(mover)
                home[mover], face = face, int(home[mover])
                guests[face].remove(mover)
            guests[face].add(newcomer)
            home[newcomer] = face
            return []
    return list(comer_to)


def _grouped(keys: Ints, items: Ints) -> Iterator[tuple[int, Ints]]:
    distinct, numbers = np.unique(keys, return_inverse=True)
    groups = Groups.of(numbers, len(distinct), items)
    return ((key, groups[number]) for number, key in enumerate(distinct.tolist()))
