"""The local search as its callers see it: on a problem, with books going in and out."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from ube.book.constraints import ConstraintKind as Kind
from ube.book.layout import Book
from ube.book.problem import Problem
from ube.book.verifier import conflict_count
from ube.general.heuristics.moves import PINNED, WALL, Moves, Spine
from ube.kernel import Bytes, Ints, filled

Job = Callable[[int, Bytes], None]
"""Does so much work without the GIL, counted and not timed, unless a flag is set before."""


def can_move(problem: Problem) -> bool:
    """The moves know only stacks, and keep a rule by leaving alone what it names."""
    is_special = problem.queues or problem.kept or problem.has(Kind.MATCHING, Kind.FOREST)
    return bool(problem.graph.edge_count) and not is_special


class Order:
    """An order of the spine that can be improved. Inside, vertices are numbered along it."""

    def __init__(self, problem: Problem, order: Ints, seed: int) -> None:
        graph, self.edges = problem.graph.along(order)
        self._vertices, self.numbers = order, _narrow(np.arange(len(order)))
        holds = problem.pinned().astype(np.uint8) * np.uint8(PINNED)
        for rule in problem.rules:
            if rule.kind in (Kind.CONSECUTIVE, Kind.FIRST, Kind.LAST):
                holds[rule.vertices] = WALL
        incidence, far_ends = graph.incidence()
        columns = incidence.start, incidence.items, far_ends, graph.tails, graph.heads
        start, edge_at, far, tails, heads = (_narrow(column).data for column in columns)
        self.spine = Spine(
            start, edge_at, far, tails, heads, self.numbers.data, holds[order].data, seed
        )

    def named(self, numbers: NDArray[np.int32] | None = None) -> Ints:
        """The graph's own vertices for these numbers, or else as they lie now."""
        return self._vertices[self.numbers if numbers is None else numbers]


class LocalSearch:
    """It starts from a book, and `best` is the fewest pages so far without a crossing.

    With `page_count` it starts from any drawing on those, and `best` is the fewest crossings.
    """

    def __init__(
        self, problem: Problem, book: Book, seed: int, page_count: int | None = None
    ) -> None:
        self._order, self._drops_pages = Order(problem, book.order, seed), page_count is None
        crossings = conflict_count(book, problem) if page_count else 0
        best, count = crossings if page_count else book.page_count, page_count or book.page_count
        self._pages = _narrow(book.pages[self._order.edges])
        self._best = self._order.numbers.copy(), self._pages.copy()
        kept = self._best[0].data, self._best[1].data
        self._moves = Moves(self._order.spine, self._pages.data, count, crossings, best, *kept)

    @property
    def best(self) -> int:
        return self._moves.best

    @property
    def work(self) -> int:
        return self._order.spine.work

    @property
    def crossings(self) -> int | None:
        """Of the drawing as it is now, once every edge is placed."""
        return None if self._moves.unplaced else self._moves.crossings

    def job(self, floor: int) -> Job:
        """The search, which ends early if `best` reaches the floor."""
        return partial(self._moves.drop_pages if self._drops_pages else self._moves.uncross, floor)

    def best_book(self) -> Book:
        return self._book(*self._best)

    def drawing(self) -> Book:
        """As it is now."""
        return self._book(self._order.numbers, self._pages)

    def _book(self, order: NDArray[np.int32], pages: NDArray[np.int32]) -> Book:
        own = filled(len(pages))
        own[self._order.edges] = pages
        return Book(self._order.named(order), own)


def _narrow(values: Ints) -> NDArray[np.int32]:
    return values.astype(np.int32)
