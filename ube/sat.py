"""CaDiCaL, held to a budget of time and memory."""

from collections.abc import Iterable, Sequence
from itertools import islice

from ube.budget import Budget

Clause = Sequence[int]

# Generous averages, with room for the solver's watch lists and the copies that it simplifies.
BYTES_PER_CLAUSE = 200
BYTES_PER_VARIABLE = 400

_CLAUSES_PER_CHECK = 10_000


class Solver:
    """An incremental SAT solver.

    CaDiCaL cannot be interrupted, so it runs in slices of a number of conflicts. That number
    depends on the formula and never on the clock, so that a seed always gives the same model.
    """

    def __init__(self, budget: Budget, seed: int = 0, **options: int) -> None:
        from pysat.solvers import Cadical195  # Slow to import, and most answers never need it.

        self._cadical = Cadical195()
        self._cadical.configure({"seed": seed % 2**30, **options})
        self._budget = budget
        self._variables_reserved = 0
        self._has_run = False
        self.variable_count = 0
        self.clause_count = 0

    @property
    def conflict_count(self) -> int:
        """How many conflicts all searches so far have met: a measure of effort with no clock."""
        return int(self._cadical.accum_stats()["conflicts"]) if self._has_run else 0

    def new_variables(self, count: int = 1) -> int:
        """The first of `count` fresh, consecutive variables."""
        self.variable_count += count
        return self.variable_count - count + 1

    def add(self, clauses: Iterable[Clause]) -> None:
        """Add clauses as they are generated, stopping if time or memory runs out."""
        add_clause = self._cadical.add_clause
        remaining = iter(clauses)
        while chunk := list(islice(remaining, _CLAUSES_PER_CHECK)):
            self._budget.check_time()
            new_variables = self.variable_count - self._variables_reserved
            self._variables_reserved = self.variable_count
            needed = len(chunk) * BYTES_PER_CLAUSE + new_variables * BYTES_PER_VARIABLE
            self._budget.reserve(needed, "the formula")
            for clause in chunk:
                add_clause(clause)
            self.clause_count += len(chunk)

    def solve_slice(self, assumptions: Clause = ()) -> bool | None:
        """Search for a moment: whether the formula is satisfiable, or None if still open."""
        import pysolvers

        self._budget.check_time()
        self._budget.reserve(0, "the solver's learned clauses")
        self._cadical.conf_budget(max(200, min(5_000, 4 * 10**8 // (self.clause_count + 1))))
        self._has_run = True
        try:
            satisfiable: bool | None = self._cadical.solve_limited(list(assumptions))
        except pysolvers.error as error:  # The binding's way of reporting Ctrl-C.
            raise KeyboardInterrupt from error
        return satisfiable

    def solve(self, assumptions: Clause = ()) -> bool:
        """Whether the formula is satisfiable."""
        while (satisfiable := self.solve_slice(assumptions)) is None:
            pass
        return satisfiable

    def model(self) -> list[bool]:
        """The value of each variable after a yes. Index 0 is unused."""
        values = [False, *(literal > 0 for literal in self._cadical.get_model())]
        return values + [False] * (self.variable_count + 1 - len(values))

    def failed_assumptions(self) -> list[int]:
        """After a no, assumptions that cannot all hold."""
        return list(self._cadical.get_core() or ())
