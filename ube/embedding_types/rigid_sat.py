"""An R-node's skeleton as a formula of linear size, for those too wide for the dynamic program."""

from collections.abc import Iterator
from functools import cache
from itertools import chain, combinations, compress

from ube.budget import Budget
from ube.embedding_types.rigid import NO_GOAL, OUTER_GOALS, Rigid, Solutions
from ube.embedding_types.types import TYPES, Type
from ube.graph.bitsets import members
from ube.sat.cadical import TRUE, Clause, Solver


def solve_by_sat(
    rigid: Rigid, budget: Budget, seed: int, *, exact: bool, just_one: bool
) -> Solutions:
    """The node's types: all if `exact`, one if `just_one`, else at least the undominated ones."""
    solver = Solver(budget, seed)
    flags = solver.new_variables(OUTER_GOALS)
    choices = [_choice_literals(solver, len(options)) for options in rigid.options]
    solver.add(_clauses(rigid, choices, flags))

    solutions: Solutions = {}
    impossible: list[set[int]] = []
    for wanted in [0] if just_one else sorted(TYPES, key=int.bit_count, reverse=True):
        assumed = [flags + bit if wanted >> bit & 1 else -flags - bit for bit in range(OUTER_GOALS)]
        if not exact:
            assumed = [literal for literal in assumed if literal > 0]
            if any(found & wanted == wanted for found in solutions):
                continue
        if any(core.issubset(assumed) for core in impossible):
            continue
        if not solver.solve(assumed):
            impossible.append(set(solver.failed_assumptions()))
            continue
        model = solver.model()
        holds = model + [not value for value in model[:0:-1]]  # By literal, negative ones too.
        found = sum(holds[flags + bit] << bit for bit in range(OUTER_GOALS))
        # Each child has exactly one true literal.
        chosen = map(holds.__getitem__, chain.from_iterable(choices))
        solutions[found] = list(compress(chain.from_iterable(rigid.options), chosen))
    return solutions


def _choice_literals(solver: Solver, count: int) -> Clause:
    """A literal for each option of a child."""
    if count == 1:
        return (TRUE,)
    first = solver.new_variables(1 if count == 2 else count)
    return (first, -first) if count == 2 else range(first, first + count)


def _clauses(rigid: Rigid, choices: list[Clause], flags: int) -> Iterator[Clause]:
    reached_by: dict[int, list[int]] = {goal: [] for goal in chain.from_iterable(rigid.ports)}
    for options, ports, literals in zip(rigid.options, rigid.ports, choices, strict=True):
        if len(literals) > 2:
            yield literals
            yield from ((-one, -other) for one, other in combinations(literals, 2))
        for flag, option in _flags_of(options):
            reached_by[ports[flag]].append(literals[option])
    reached_by.pop(NO_GOAL, None)
    for bit in range(OUTER_GOALS):
        literals = reached_by.pop(bit)
        yield -flags - bit, *literals
        yield from ((flags + bit, -literal) for literal in literals)
    yield from (literals or (-TRUE,) for literals in reached_by.values())


@cache
def _flags_of(options: tuple[Type, ...]) -> list[tuple[int, int]]:
    """Each flag beside the index of each option that has it."""
    return [(flag, index) for index, type in enumerate(options) for flag in members(type)]
