"""Failing as few wishes as possible, by cores.

A *core* is a set of wishes that cannot all hold, so one of them fails. They give way to the wish
that no second one does. This is the method OLL of Morgado, Dodaro and Marques-Silva.
"""

from collections.abc import Iterable

from ube.sat.cardinality import Counter
from ube.sat.solver import Solver


class Cores:
    """The wishes are literals, and the solver's clauses have a model."""

    def __init__(self, solver: Solver, wishes: Iterable[int]) -> None:
        self.least = 0
        """So many of the wishes in `blamed` fail in every model."""
        self.blamed: list[int] = []
        self.is_done = False
        """Whether the last model fails no more than that."""
        self.is_hard = False
        """Whether the last step ended with neither a core nor a model."""
        self._solver, self._waiting = solver, list[list[int]]()
        self._wishes: dict[int, tuple[Counter, int] | None] = dict.fromkeys(wishes)
        self._counted: dict[int, tuple[Counter, int] | None] = {}

    def step(self) -> list[bool] | None:
        """Search for a moment. Returns a model if one is found."""
        is_met = self._solver.solve_slice(list(self._wishes))
        self.is_hard = is_met is None
        if is_met is False:
            core = self._solver.failed_assumptions()
            assert core
            self._counted |= {wish: self._wishes.pop(wish) for wish in core}
            self.least += 1
            self.blamed += core
            self._waiting.append(core)
        if not is_met:
            return None
        # Counters come in only once no core is left without them, which keeps the cores small.
        model, wished = self._solver.model(), len(self._wishes)
        while self._waiting:
            self._relax(self._waiting.pop())
        self.is_done = len(self._wishes) == wished
        return model

    def _relax(self, core: list[int]) -> None:
        bounds = [bound for wish in core if (bound := self._counted.pop(wish))]
        if len(core) > 1:
            bounds.append((Counter([-wish for wish in core], self._solver), 0))
        for counter, most in bounds:
            if most + 1 < counter.size:
                self._wishes[counter.at_most(most + 1)] = counter, most + 1
