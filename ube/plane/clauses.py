"""The face conditions of a plane st-graph as clauses, and what follows from them without search."""

from dataclasses import dataclass

import numpy as np

from ube.budget import Budget
from ube.graph.digraph import Groups, ints, inverse
from ube.graph.plane_st_graph import PlaneStGraph
from ube.kernel import Ints
from ube.plane.conditions import CONDITIONS, FIRST, LAST, LEFT, RIGHT
from ube.sat.sparse import SparseFormula

PER_FACE = len(CONDITIONS)


@dataclass(frozen=True, eq=False)
class FaceClauses:
    """Clause 4f + c is condition c of face f, and is empty if the face is exempt from it.

    The choice 2i + p says that `edges[i]` is on page p. A clause needs one of its choices. The
    edges are in the order of the sweep, so that a solver works its way across the graph.
    """

    choices: Groups
    edges: Ints

    @classmethod
    def of(cls, plane: PlaneStGraph) -> "FaceClauses":
        both = {LEFT: plane.left_paths, RIGHT: plane.right_paths}
        every_face = np.arange(plane.face_count)
        clauses, choices, step_of = [], [], inverse(plane.sweep)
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
                choices.append(2 * step_of[edges] + side)
        groups = Groups.of(
            np.concatenate(clauses), PER_FACE * plane.face_count, np.concatenate(choices)
        )
        return cls(groups, plane.sweep)

    def formula(self, budget: Budget, seed: int) -> SparseFormula:
        """The choices are its literals."""
        return SparseFormula(self.choices.start, self.choices.items, len(self.edges), budget, seed)


def propagated_conflict(formula: SparseFormula) -> Ints | None:
    """Faces that cannot all be met, if forced choices alone lead to a clash. Linear time."""
    return np.unique(ints(clauses) // PER_FACE) if (clauses := formula.clash()) else None
