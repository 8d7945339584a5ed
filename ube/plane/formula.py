"""Any plane st-graph, by a formula with one variable an edge and at most four clauses a face."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ube.budget import Budget, ExhaustedError
from ube.graph.digraph import ints
from ube.kernel import Ints
from ube.plane.clauses import PER_FACE, FaceClauses
from ube.plane.conditions import RIGHT
from ube.sat.cadical import Solver

# Dropping faces one at a time takes a search each, which pays only for a set that people can read.
_MOST_FACES_TO_SHRINK = 200


def solve_faces(clauses: FaceClauses, budget: Budget, seed: int) -> Ints | None:
    """Pages that meet every face, if there are any."""
    solver = Solver(budget, seed)
    first = solver.new_variables(clauses.edge_count)
    for _, literals in _by_length(clauses, first):
        solver.add(literals)
    return ints(solver.model()[first:]) * RIGHT if solver.solve() else None


def unmeetable_faces(clauses: FaceClauses, budget: Budget, seed: int) -> Ints:
    """After a no: faces that cannot all be met, as few as the budget allows."""
    face_count = len(clauses.choices.sizes) // PER_FACE
    solver = Solver(budget, seed)
    first_edge = solver.new_variables(clauses.edge_count)
    first_face = solver.new_variables(face_count)
    blamed = list(range(first_face, first_face + face_count))
    with suppress(ExhaustedError):
        for faces, literals in _by_length(clauses, first_edge):
            solver.add(np.column_stack([-first_face - faces, literals]))
        solver.solve(blamed)
        blamed = solver.failed_assumptions()
        for face in blamed[:] if len(blamed) <= _MOST_FACES_TO_SHRINK else ():
            if face in blamed and not solver.solve([other for other in blamed if other != face]):
                blamed = solver.failed_assumptions()
    return np.sort(ints(blamed)) - first_face


def _by_length(clauses: FaceClauses, first: int) -> Iterator[tuple[Ints, Ints]]:
    """For each length, the clauses' faces and literals. A true variable means the right page."""
    choices = clauses.choices
    literals = (first + choices.items // 2) * np.where(choices.items % 2 == RIGHT, 1, -1)
    lengths = choices.sizes
    by_length = np.argsort(lengths, kind="stable")
    for group in np.split(by_length, np.flatnonzero(np.diff(lengths[by_length])) + 1):
        if len(group) and (length := lengths[group[0]]):
            yield group // PER_FACE, literals[choices.start[group, None] + np.arange(length)]
