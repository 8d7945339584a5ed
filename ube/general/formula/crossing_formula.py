"""The formula for "this DAG has an upward drawing on k pages with at most c crossings"."""

import numpy as np

from ube.book.layout import Book
from ube.budget import Budget
from ube.general.formula.formula import Relations
from ube.general.formula.page_choice import PageChoice
from ube.general.formula.spine_order import SpineOrder
from ube.graph.bitsets import all_members
from ube.graph.digraph import ints
from ube.sat.cadical import Solver


class CrossingFormula:
    """Each pair of edges has a variable that excuses its crossing, and a counter bounds those."""

    def __init__(
        self, relations: Relations, pages: int, guess: Book, most: int, budget: Budget, seed: int
    ) -> None:
        from pysat.card import ITotalizer

        graph, poset, count = relations.graph, relations.poset, relations.graph.edge_count
        self._solver = solver = Solver(budget, seed, lucky=0)
        self._choice = PageChoice(solver, count, pages)
        self._order = SpineOrder(poset, solver, poset.sort_twins(guess.order.tolist()), budget)
        solver.add(self._choice.some_page_clauses())
        solver.add(self._choice.symmetry_clauses(relations.twist[:1], relations.twist[1:]))
        lower, upper = all_members(map(relations.interleavings.possible, range(count)), count)
        keys = np.minimum(lower, upper) * count + np.maximum(lower, upper)
        pairs, pair_of = np.unique(keys, return_inverse=True)
        # The solver tries true first, so a true variable says that its pair does not cross.
        crosses = -solver.new_variables(len(pairs)) - np.arange(len(pairs))
        excuses = np.column_stack([crosses[pair_of], -self._order.interleaved(graph, lower, upper)])
        for clauses in self._choice.apart_unless(lower, upper, excuses):
            solver.add(clauses)
        solver.add(self._order.cover_clauses())
        with ITotalizer(crosses.tolist(), ubound=most, top_id=solver.variable_count) as counter:
            solver.new_variables(counter.top_id - solver.variable_count)
            solver.add(counter.cnf.clauses)
            self._more_than: list[int] = list(counter.rhs)

    @property
    def effort(self) -> int:
        return self._solver.effort

    def step(self, most: int) -> Book | bool | None:
        """A drawing with at most so many crossings, False if there is none, None if open."""
        satisfiable = self._solver.solve_slice([-self._more_than[most]])
        if not satisfiable:
            return satisfiable
        model = self._solver.model()
        order, violated = self._order.read(model)
        self._solver.add(violated)
        return Book(ints(order), ints(self._choice.read(model)))
