"""The face conditions of a plane st-graph as clauses, and what follows from them without search."""

from dataclasses import dataclass

import numpy as np

from ube.graph.digraph import Groups, ints
from ube.graph.plane_st_graph import PlaneStGraph
from ube.kernel import Ints, view
from ube.plane.conditions import CONDITIONS, FIRST, LAST, LEFT, RIGHT

PER_FACE = len(CONDITIONS)


@dataclass(frozen=True, eq=False)
class FaceClauses:
    """Clause 4f + c is condition c of face f, and is empty if the face is exempt from it.

    The choice 2e + p says that edge e is on page p. A clause needs one of its choices.
    """

    choices: Groups
    edge_count: int

    @classmethod
    def of(cls, plane: PlaneStGraph) -> "FaceClauses":
        both = {LEFT: plane.left_paths, RIGHT: plane.right_paths}
        every_face = np.arange(plane.face_count)
        clauses, choices = [], []
        for number, (flag, sides, for_inner_of) in enumerate(CONDITIONS):
            for side in sides:
                paths = both[side]
                faces, edges = paths.keys, paths.items
                if flag in (FIRST, LAST):
                    faces, edges = every_face, paths.firsts if flag == FIRST else paths.lasts
                if for_inner_of is not None:
                    applies = both[for_inner_of].sizes[faces] > 1
                    faces, edges = faces[applies], edges[applies]
                clauses.append(PER_FACE * faces + number)
                choices.append(2 * edges + side)
        groups = Groups.of(
            np.concatenate(clauses), PER_FACE * plane.face_count, np.concatenate(choices)
        )
        return cls(groups, plane.graph.edge_count)

    def propagated_conflict(self) -> Ints | None:
        """Faces that cannot all be met, if forced choices alone lead to a clash. Linear time."""
        start, choices = view(self.choices.start), view(self.choices.items)
        holders = Groups.of(self.choices.items, 2 * self.edge_count, self.choices.keys)
        holder_start, holder = view(holders.start), view(holders.items)
        still_possible = view(self.choices.sizes)
        forced_by: dict[int, int] = {}
        queue: list[int] = np.flatnonzero(self.choices.sizes == 1).tolist()
        for clause in queue:
            options = choices[start[clause] : start[clause + 1]]
            choice = next((option for option in options if option ^ 1 not in forced_by), None)
            if choice is None:
                return self._faces_behind(clause, forced_by)
            if choice in forced_by:
                continue
            forced_by[choice] = clause
            for other in holder[holder_start[choice ^ 1] : holder_start[(choice ^ 1) + 1]]:
                still_possible[other] -= 1
                if still_possible[other] == 1:
                    queue.append(other)
        return None

    def _faces_behind(self, clash: int, forced_by: dict[int, int]) -> Ints:
        blamed = [clash]
        for clause in blamed:
            for choice in self.choices[clause].tolist():
                if choice ^ 1 in forced_by:
                    blamed.append(forced_by.pop(choice ^ 1))
        return np.unique(ints(blamed) // PER_FACE)
