"""The fewest biarcs within windows of a formula, which the solver finds exactly.

With all outside a window left free, that is a lower bound. Bounds add up if no edge is blamed in
two windows. With all outside kept as it is, it is a model that may be better.
"""

from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from ube.budget import Budget
from ube.kernel import Flags, Ints, byte_row, filled
from ube.plane.biarcs import BiarcFormula
from ube.sat.cores import Cores
from ube.sat.solver import Solver
from ube.search.heuristics.mending import Mending
from ube.search.work import MICROSECOND

_WORK_PER_WISH = 150  # In each call of the solver.
_WORK_PER_CALL = 40 * MICROSECOND
_CALLS_PER_STEP = 50


class Windows:
    """Its passes yield their work. Nothing else may change the model while one is under way."""

    def __init__(self, formula: BiarcFormula, mending: Mending, budget: Budget, seed: int) -> None:
        self._partners, self._mending, self._budget = formula.partners, mending, budget
        self._dice, self._members = np.random.default_rng(seed), filled(len(formula.values) + 2)
        self._is_certain = _certain_biarcs(formula)
        self._written = filled(len(formula.clauses.items) + len(formula.clauses.start))

    def sweep(
        self, size: int, patience: int, on_bound: Callable[[int], None] | None
    ) -> Iterator[float]:
        """Over all biarcs, in windows of so many variables and so many conflicts for each.

        Without `on_bound` it only looks for better models.
        """
        values, partners = self._mending.values(), self._partners
        is_covered, is_blamed = byte_row(len(values)), self._is_certain.copy()
        (seeds,) = ((partners >= 0) & (values != values[partners]) & ~is_blamed).nonzero()
        least = int(np.count_nonzero(is_blamed)) // 2
        if on_bound:
            on_bound(least)
        for seed in np.roll(seeds, self._dice.integers(len(seeds) + 1)).tolist():
            if is_covered[seed]:
                continue
            members = self._members[
                : self._mending.window(seed, size, is_covered, self._members.data)
            ]
            ends = np.flatnonzero(partners[members] >= 0)[0::2]
            is_biarc = values[members[ends]] != values[members[ends + 1]]
            is_free, work, bound = ~is_blamed[members[ends]], patience * len(members), 0
            if on_bound:
                solver, before = self._solver(members, keeps_the_rest=False), self._mending.biarcs
                wishes = _wishes(solver, ends[is_free], is_biarc[is_free])
                cores, is_closed = Cores(solver, wishes.tolist()), self._mending.is_closed
                is_exact = is_closed and bool((is_free | self._is_certain[members[ends]]).all())
                for spent in self._search(cores, solver, members, ends[is_free], work, is_exact):
                    on_bound(least + cores.least)
                    yield spent
                blamed = ends[is_free][np.isin(wishes, cores.blamed)]
                is_blamed[members[blamed]], bound, least = True, cores.least, least + cores.least
                is_blamed[members[blamed + 1]] = True
                if is_exact or self._mending.biarcs < before:
                    continue
            if bound < is_biarc[is_free].sum():
                solver = self._solver(members, keeps_the_rest=True)
                is_open = ~self._is_certain[members[ends]]
                cores = Cores(solver, _wishes(solver, ends[is_open], is_biarc[is_open]).tolist())
                yield from self._search(cores, solver, members, ends[is_open], work, True)

    def _solver(self, members: Ints, keeps_the_rest: bool) -> Solver:
        """It tries false first, which is the model as it is."""
        solver = Solver(self._budget, minisat=True)
        solver.new_variables(len(members))
        length = self._mending.clauses(members.data, keeps_the_rest, self._written.data)
        written = self._written[:length]
        literals, zeros = written.tolist(), [-1, *np.flatnonzero(written == 0).tolist()]
        solver.add(literals[low + 1 : high] for low, high in pairwise(zeros))
        return solver

    def _search(
        self, cores: Cores, solver: Solver, members: Ints, ends: Ints, most: int, has_models: bool
    ) -> Iterator[float]:
        """If the window `has_models` of the whole formula, each that is no worse is taken."""
        values, calls, reported = self._mending.values(), 0, 0
        at_first = values[members]
        best = np.count_nonzero(at_first[ends] != at_first[ends + 1])
        while True:
            if (model := cores.step()) and has_models:
                found = at_first ^ np.array(model[2 : 2 + len(members)])
                if (biarcs := np.count_nonzero(found[ends] != found[ends + 1])) <= best:
                    self._mending.change(members[found != values[members]].data)
                    best = biarcs
            calls += 1
            is_done = cores.is_done or cores.least >= best
            if is_done or cores.is_hard or not calls % _CALLS_PER_STEP:
                work = solver.microseconds * MICROSECOND
                work += calls * (_WORK_PER_CALL + _WORK_PER_WISH * len(ends))
                yield work - reported
                reported = work
                if is_done or solver.conflict_count > most:
                    return


def _certain_biarcs(formula: BiarcFormula) -> Flags:
    """The variables of edges that must be open to both sides, as in a forbidden configuration."""
    clauses, is_wanted = formula.clauses, np.zeros(2 * len(formula.values), np.bool_)
    firsts = clauses.start[:-1][clauses.sizes == 2]
    ones, others = clauses.items[firsts], clauses.items[firsts + 1]
    of_one_edge = 2 * formula.partners[ones >> 1] + (ones & 1) == others
    is_wanted[ones[of_one_edge]] = is_wanted[others[of_one_edge]] = True
    return is_wanted[0::2] & is_wanted[1::2]


def _wishes(solver: Solver, ends: Ints, is_biarc: Flags) -> Ints:
    """A literal for each edge, under which its two ends have one page."""
    wishes = solver.new_variables(len(ends)) + np.arange(len(ends))
    one, other = ends + 2, np.where(is_biarc, -1, 1) * (ends + 3)
    solver.add(np.column_stack([-wishes, -one, other]))
    solver.add(np.column_stack([-wishes, one, -other]))
    return wishes
