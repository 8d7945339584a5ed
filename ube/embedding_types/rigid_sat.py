"""An R-node's skeleton as a formula of linear size."""

from ube.budget import Budget
from ube.embedding_types.rigid import OUTER_GOALS, Rigid, Solutions
from ube.embedding_types.rigid_clauses import RigidClauses
from ube.embedding_types.types import TYPES
from ube.kernel import view_flags
from ube.sat.sparse import SparseFormula

_FLAGS = range(OUTER_GOALS)
_MOST_FLAGS_FIRST = sorted(TYPES, key=int.bit_count, reverse=True)


def solve_by_sat(
    rigid: Rigid, budget: Budget, seed: int, *, exact: bool, just_one: bool
) -> Solutions:
    """The node's types: all if `exact`, one if `just_one`, else at least the undominated ones."""
    clauses = RigidClauses(rigid.options.data, rigid.ports.data)
    formula = SparseFormula(*clauses.written(), clauses.variable_count, budget, seed)
    first = 2 * (clauses.variable_count - OUTER_GOALS)
    solutions: Solutions = {}
    for wanted in [0] if just_one else _MOST_FLAGS_FIRST:
        if not exact and any(found & wanted == wanted for found in solutions):
            continue
        assumed = [first + 2 * flag + 1 - (wanted >> flag & 1) for flag in _FLAGS]
        model = formula.solve(assumed if exact else [own for own in assumed if not own & 1])
        if model is not None:
            found = sum(is_set << flag for flag, is_set in enumerate(model[first::2].tolist()))
            solutions[found] = clauses.read(view_flags(model))
    return solutions
