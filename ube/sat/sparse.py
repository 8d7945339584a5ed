"""Formulas of linear size, given as arrays."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ube.budget import Budget
from ube.kernel import Flags, Ints, view
from ube.sat.learning import Learner
from ube.sat.solver import Solver

# A formula that takes more passes than this is a hard one, and is worth handing to CaDiCaL.
MOST_PASSES = 30
_WORK_PER_SLICE = 200_000
_BYTES_PER_LITERAL = 40
_MOST_ASSUMPTIONS = 8


class SparseFormula:
    """Clause c has `literals[start[c]:start[c + 1]]`, and one that has none is passed over.

    Literal 2v says that variable v is true, and 2v + 1 that it is false.
    """

    def __init__(
        self, start: Ints, literals: Ints, variable_count: int, budget: Budget, seed: int
    ) -> None:
        if len(literals) > _WORK_PER_SLICE:
            budget.reserve(len(literals) * _BYTES_PER_LITERAL, "the formula")
        self._start, self._literals, self._variable_count = start, literals, variable_count
        self._budget, self._seed = budget, seed
        self._learner = Learner(view(start), view(literals), variable_count, _MOST_ASSUMPTIONS)
        self._cadical: Solver | None = None

    def clash(self) -> list[int]:
        """Before any search: clauses whose forced literals alone lead to a conflict, if any do."""
        return self._learner.clash()

    def solve(self, assumptions: Sequence[int] = ()) -> Flags | None:
        """Whether each literal is true in a model, if there is one."""
        assert len(assumptions) <= _MOST_ASSUMPTIONS
        assumed, learner = np.array(assumptions, dtype=np.int64), self._learner
        learner.restart()
        patience = learner.work + MOST_PASSES * (self._variable_count + 1_000)
        while self._cadical is None and learner.work < patience and not learner.is_full:
            if (satisfiable := learner.search(assumed.data, _WORK_PER_SLICE)) is not None:
                return learner.model() if satisfiable else None
            self._budget.check_time()
        if self._cadical is None:
            self._cadical = Solver(self._budget, self._seed)
            self._cadical.new_variables(self._variable_count)
            signed, spans = as_signed(self._literals), pairwise(view(self._start))
            self._cadical.add(signed[low:high].tolist() for low, high in spans if low < high)
        if not self._cadical.solve(as_signed(assumed).tolist()):
            return None
        values = np.array(self._cadical.model()[2:], dtype=np.bool_)
        return np.column_stack([values, ~values]).ravel()


def as_signed(literals: Ints) -> Ints:
    """The literals for a `Solver` whose first variables are these."""
    variables = 2 + (literals >> 1)
    return np.where(literals & 1, -variables, variables)
