"""After a no for a given embedding: which faces are to blame."""

from contextlib import suppress
from itertools import pairwise

import numpy as np

from ube.budget import Budget, ExhaustedError
from ube.graph.digraph import ints
from ube.kernel import Ints, view
from ube.plane.clauses import PER_FACE, FaceClauses
from ube.sat.solver import Solver
from ube.sat.sparse import as_signed

# Dropping faces one at a time takes a search each, which pays only for a set that people can read.
_MOST_FACES_TO_SHRINK = 200


def unmeetable_faces(clauses: FaceClauses, budget: Budget, seed: int) -> Ints:
    """Faces that cannot all be met, as few as the budget allows."""
    face_count = len(clauses.choices.sizes) // PER_FACE
    solver = Solver(budget, seed)
    solver.new_variables(len(clauses.edges))
    first_face = solver.new_variables(face_count)
    blamed = list(range(first_face, first_face + face_count))
    literals = view(as_signed(clauses.choices.items))
    with suppress(ExhaustedError):
        solver.add(
            (-first_face - clause // PER_FACE, *literals[low:high])
            for clause, (low, high) in enumerate(pairwise(view(clauses.choices.start)))
            if low < high
        )
        solver.solve(blamed)
        blamed = solver.failed_assumptions()
        for face in blamed[:] if len(blamed) <= _MOST_FACES_TO_SHRINK else ():
            if face in blamed and not solver.solve([other for other in blamed if other != face]):
                blamed = solver.failed_assumptions()
    return np.sort(ints(blamed)) - first_face
