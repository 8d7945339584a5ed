"""Clauses that count."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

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
