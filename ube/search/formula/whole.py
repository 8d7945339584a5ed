"""The formula with every clause written out, for a solver that ube does not run."""

from ube.book.layout import Book
from ube.book.problem import Problem
from ube.budget import Budget
from ube.graph.digraph import ints
from ube.sat.dimacs import Transcript
from ube.search.formula.encoding import Encoding
from ube.search.formula.relations import Relations

_BYTES_TO_BUILD_A_CLAUSE = 80


class WholeFormula(Encoding):
    """It has a model just when there is a layout. The same problem always gives the same one."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.clauses = Transcript(budget)
        super().__init__(
            Relations(problem, budget),
            problem.pages,
            problem.graph.topological_order,
            self.clauses,
            budget,
            spelled_out=problem.pages <= 2,
            is_strict=True,
        )
        self.rules.write_all()
        self.clauses.add(zip(self.rules.switches))
        for size, family in self._families:
            budget.reserve(
                size * _BYTES_TO_BUILD_A_CLAUSE, f"a formula of {size:,} clauses or more"
            )
            for matrix in family(self):
                self.clauses.add(matrix)
        self.clauses.sign()

    def book_of(self, output: str) -> Book:
        """From a solver's output, which must have a model."""
        model = self.clauses.model_of(output)
        return Book(ints(self.order.read(model)[0]), self.choice.read(model))
