"""The solver on a band around an order: each vertex stays within a few places of where it is.

Moves find a good order, but they leave stretches of the spine whose pages do not agree with those
of the next. With the order nearly fixed, the solver settles all pages at once and with little
search. It leaves out the few vertices that are far from where they belong, and moves put them back.
"""

from collections import Counter
from collections.abc import Generator

import numpy as np

from ube.book.layout import Book
from ube.book.problem import Problem
from ube.budget import Budget
from ube.graph.digraph import Digraph, inverse
from ube.kernel import Ints, byte_row
from ube.search.formula.formula import Formula, Purpose
from ube.search.formula.relations import Relations
from ube.search.heuristics.moves import WORK_PER_MICROSECOND
from ube.search.heuristics.moving import LocalSearch

_WIDTH, _FAR = 10, 30
_ROUNDS_WITHOUT_GAIN = 4
_MOST_EFFORT_FOR_A_CORE = 500_000
_BURSTS, _WORK_PER_EDGE_AND_BURST = 120, 300
_FEW_EDGES, _TRIES_FOR_FEW = 40, 4


def search(
    problem: Problem, order: Ints, budget: Budget, seed: int
) -> Generator[int, None, Book | None]:
    """Yields efforts, and goes on for as long as fewer and fewer edges are left out."""
    left_out: list[int] = []
    while not left_out or left_out.index(min(left_out)) + _ROUNDS_WITHOUT_GAIN >= len(left_out):
        book = yield from _Band(problem, order, budget, seed).solve()
        if book is None or book.page_count <= problem.pages:
            return book
        left_out.append(int((book.pages == problem.pages).sum()))
        order, fewest = book.order, None
        for _ in range(_TRIES_FOR_FEW if left_out[-1] <= _FEW_EDGES else 1):
            # In one long search, the weights would break up what the solver has put together.
            local = LocalSearch(problem, book, seed := seed + 1)
            for _ in range(_BURSTS):
                work = _WORK_PER_EDGE_AND_BURST * problem.graph.edge_count
                local.job(problem.pages)(work, byte_row(1))
                if local.best <= problem.pages:
                    return local.best_book()
                if local.crossings and (fewest is None or local.crossings < fewest):
                    order, fewest = local.drawing().order, local.crossings
                yield work // WORK_PER_MICROSECOND
    return None


class _Band:
    def __init__(self, problem: Problem, order: Ints, budget: Budget, seed: int) -> None:
        steps = range(_WIDTH, 2 * _WIDTH)
        lows = np.concatenate([order[:-step] for step in steps])
        band = Digraph(len(order), lows, np.concatenate([order[step:] for step in steps]))
        relations = Relations(problem, budget, every_order=True, implied=band)
        self._formula = Formula(relations, problem.pages, order, budget, seed, Purpose.PART)
        self._holds = dict(
            enumerate(_holds(problem.upward_along(order), order), self._formula.present)
        )
        self._blame, self._spent = Counter[int](), 0

    def solve(self) -> Generator[int, None, Book | None]:
        """A book for most vertices. The others' edges are on one page more, and may cross there.

        The second pass knows better whom to blame, and so takes back some of the first one's.
        """
        suspects, book = set(self._holds), None
        for _ in range(2 * self._formula.write_all()):
            book, suspects = yield from self._leave_out_some_of(suspects)
            if not book or len(suspects) < 2:
                break
        return book

    def _leave_out_some_of(
        self, suspects: set[int]
    ) -> Generator[int, None, tuple[Book | None, set[int]]]:
        formula, holds, left_out = self._formula, self._holds, set[int]()
        present, last_core = (
            sorted(holds, key=lambda literal: -holds[literal]),
            formula.solver.effort,
        )
        while not (book := formula.step(present)):
            effort = formula.solver.effort
            if formula.refuted:
                self._blame.update(core := formula.solver.failed_assumptions())
                culprit = min(
                    sorted(suspects.intersection(core)) or core,
                    key=lambda literal: holds[literal] / self._blame[literal],
                )
                present.remove(culprit)
                left_out.add(culprit)
                last_core = effort
            if effort - last_core > _MOST_EFFORT_FOR_A_CORE or len(left_out) > len(holds) // 10:
                break
            yield effort - self._spent
            self._spent = effort
        return book, left_out


def _holds(graph: Digraph, order: Ints) -> list[int]:
    """For each vertex, its edges and the vertices that it would have to carry to get far away."""
    position = inverse(order).tolist()

    def carried(vertex: int, neighbours: list[list[int]]) -> int:
        seen, stack, here = {vertex}, [vertex], position[vertex]
        while stack and len(seen) < _FAR:
            near = {v for v in neighbours[stack.pop()] if abs(position[v] - here) <= _FAR}
            stack += near - seen
            seen |= near
        return len(seen)

    return [
        degree + min(carried(vertex, graph.successors), carried(vertex, graph.predecessors))
        for vertex, degree in enumerate(graph.degrees.tolist())
    ]
