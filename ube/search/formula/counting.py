"""The part of the formula that allows a number of conflicts."""

import numpy as np

from ube.book.layout import Book
from ube.kernel import Ints
from ube.sat.interrupts import ctrl_c_left_to_python
from ube.search.formula.formula import Formula


class Counting:
    """Each pair of edges has a variable that excuses its conflict, and a counter bounds those."""

    def __init__(self, formula: Formula, most: int) -> None:
        from pysat.card import ITotalizer

        self._formula, solver = formula, formula.solver
        keys = [self._keys(*pairs) for pairs in formula.conflicts.possible()]
        pairs = np.unique(np.concatenate(keys))
        # The solver tries true first, so a true variable says that its pair is not excused.
        excused = -solver.new_variables(len(pairs)) - np.arange(len(pairs))
        formula.excuse(lambda ones, others: excused[pairs.searchsorted(self._keys(ones, others))])
        with ctrl_c_left_to_python():
            counter = ITotalizer(excused.tolist(), ubound=most, top_id=solver.variable_count)
        with counter:
            solver.new_variables(counter.top_id - solver.variable_count)
            solver.add(counter.cnf.clauses)
            self._more_than: list[int] = list(counter.rhs)

    def step(self, most: int) -> Book | None:
        """The formula's step, towards a drawing with at most so many conflicts."""
        return self._formula.step([-self._more_than[most]])

    def _keys(self, ones: Ints, others: Ints) -> Ints:
        count = self._formula.problem.graph.edge_count
        ones, others = ones % count, others % count
        keys: Ints = np.minimum(ones, others) * count + np.maximum(ones, others)
        return keys
