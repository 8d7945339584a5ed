"""Clauses that count."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from ube.sat.interrupts import ctrl_c_left_to_python
from ube.sat.solver import TRUE, Clause, Sink


def at_most(most: int, literals: Sequence[int], solver: Sink) -> Iterator[Clause]:
    """Sinz's counter: `more_than[i]` follows if more than i of the literals so far hold."""
    if len(literals) <= most:
        return
    more_than = [-TRUE] * most
    for literal in literals[:-1]:
        yield -literal, -more_than[-1]
        earlier, more_than = more_than, [solver.new_variables() for _ in more_than]
        for fewer, before, now in zip([TRUE, *earlier], earlier, more_than, strict=False):
            yield from ((-before, now), (-fewer, -literal, now))
    yield -literals[-1], -more_than[-1]


def exactly_one(literals: Sequence[int], solver: Sink) -> Iterator[Clause]:
    yield literals
    yield from at_most(1, literals, solver)


def tally(literals: Sequence[int], solver: Sink) -> list[int]:
    """Literals of which number i follows if exactly i of these hold."""
    exactly = [TRUE]
    for literal in literals:
        earlier, exactly = exactly, [solver.new_variables() for _ in range(len(exactly) + 1)]
        for before, (same, more) in zip(earlier, pairwise(exactly), strict=True):
            solver.add([(-before, literal, same), (-before, -literal, more)])
    return exactly


class Counter:
    """Bounds on how many of some literals hold. Clauses are written as bounds are asked for."""

    def __init__(self, literals: Sequence[int], solver: Sink) -> None:
        self.size, self._literals, self._solver = len(literals), list(literals), solver
        self._totalizer: Any = None

    def at_most(self, most: int) -> int:
        """The literal under which at most so many hold."""
        from pysat.card import ITotalizer

        solver, counter = self._solver, self._totalizer
        if most >= self.size:
            return TRUE
        if counter is None or most > counter.ubound:
            written = len(counter.cnf.clauses) if counter else 0
            with ctrl_c_left_to_python():
                if counter:
                    counter.increase(most, solver.variable_count)
                else:
                    counter = ITotalizer(self._literals, most, solver.variable_count)
            solver.new_variables(max(counter.top_id - solver.variable_count, 0))
            solver.add(counter.cnf.clauses[written:])
            self._totalizer = counter
        return -int(counter.rhs[most])
