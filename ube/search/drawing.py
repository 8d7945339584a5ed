"""The best drawing of one piece, a lower bound on its crossings, and the ways to better both."""

from functools import cached_property

import numpy as np

from ube.book.constraints import never_met
from ube.book.layout import Book
from ube.book.problem import Problem
from ube.book.verifier import conflict_count
from ube.budget import Budget
from ube.errors import counted
from ube.kernel import Flags, Ints
from ube.search.bounds.linear import Bound, capacity
from ube.search.formula.counting import Counting
from ube.search.formula.formula import Formula, Purpose
from ube.search.heuristics.moving import LocalSearch, can_move, seeds, while_it_gains
from ube.search.heuristics.orders import promising_orders
from ube.search.heuristics.paging import page_freely
from ube.search.piece import PieceSearch
from ube.search.scheduler import Lane, Spent, Turns, Way, way_of

_MOST_EDGES_FOR_ZERO = 3_000
_MOST_EDGES_FOR_FORMULA = 150
_LARGEST_COUNTER = 1_000_000
_PATIENCE_PER_EDGE = 300_000
_ORDERS = 6


class PieceDrawing:
    def __init__(self, problem: Problem, budget: Budget, seed: int, threads: int) -> None:
        self.problem, self._graph, self._pages = problem, problem.graph, problem.pages
        self._budget, self._seed, self._threads = budget, seed, threads
        self._search = PieceSearch(problem, budget, seed)
        self.book = self.folded(self._search.guess())
        if not problem.admits(self.book):
            self.book = self._meeting_rules()
        self.crossings = conflict_count(self.book, problem)
        # Taking away an edge for each conflict leaves a book, which holds only so many.
        room = capacity(self._graph.vertex_count, problem.pages, problem.kinds)
        self.lower = max(self._graph.edge_count - room, 0)
        if self.crossings:
            self._search.try_linear_bounds()
            self._heed_search()

    @property
    def witness(self) -> Bound:
        return self._search.lower

    def play_round(self) -> float:
        return self._turns.play_round(lambda: self.lower >= self.crossings)

    def folded(self, order: Ints) -> Book:
        """A drawing with this order, in which the pages beyond the last start over."""
        pages = page_freely(self._graph, order, self.problem.kinds).pages
        return Book(order, pages % self._pages)

    def offer(self, book: Book, crossings: int | None = None) -> None:
        crossings = conflict_count(book, self.problem) if crossings is None else crossings
        if crossings < self.crossings and self.problem.admits(book):
            self.book, self.crossings = book, crossings

    @cached_property
    def _turns(self) -> Turns:
        if not can_move(self.problem):
            return Turns([self._orders(endless=True), self._proofs()], (), self._budget)
        lanes = [self._lane(self._seed + 101 * lane) for lane in range(self._threads)]
        ways = [
            self._orders(endless=False),
            way_of(lanes[0], lambda: self._threads),
            self._proofs(),
        ]
        return Turns(ways, lanes[1:], self._budget)

    def _lane(self, seed: int) -> Lane:
        """Local searches, from the best drawing of all lanes and from a fresh order in turn."""
        orders, least = (
            promising_orders(self.problem, seed),
            _PATIENCE_PER_EDGE * self._graph.edge_count,
        )
        for attempt, own_seed in enumerate(seeds(seed)):
            is_fresh = attempt % 2 == 1 and self.problem.is_plain
            start = self.folded(next(orders)) if is_fresh else self.book
            local = LocalSearch(self.problem, start, own_seed, self._pages)
            offered = None
            for job in while_it_gains(local, lambda: self.lower, lambda work: work + least):
                yield job
                if offered != local.best < self.crossings:
                    self.offer(local.best_book(), offered := local.best)

    def _orders(self, endless: bool) -> Way:
        for tries, order in enumerate(promising_orders(self.problem, self._seed)):
            if tries == _ORDERS and not endless:
                return
            self.offer(self.folded(order))
            yield Spent(300 + self._graph.edge_count, tries // _ORDERS)

    def _proofs(self) -> Way:
        """Settle whether a crossing is needed, and then, in a small piece, how many."""
        search, pages, size = self._search, self._pages, self._graph.edge_count
        yield Spent(1, 2_000)
        if pages > 1:
            search.try_spqr(pages)
        while search.is_open(pages) and size <= _MOST_EDGES_FOR_ZERO:
            yield Spent(search.step(pages), 2)
        self._heed_search()
        yield Spent(1, 30_000)
        if size > _MOST_EDGES_FOR_FORMULA:
            return
        while self.crossings * size**2 > _LARGEST_COUNTER:  # The moves may yet bring it in reach.
            yield Spent(1, 100_000)
        formula = self._formula()
        counting = Counting(formula, self.crossings)
        while True:
            before, target = formula.effort, self.crossings - 1
            if found := counting.step(target):
                self.offer(found)
            elif formula.refuted:
                self.lower = target + 1
            yield Spent(formula.effort - before, 2)

    def _heed_search(self) -> None:
        """Without rules, one page more for each crossing would give a book."""
        if self._search.ceiling <= self._pages:
            self.offer(self._search.best(), 0)
        missing = self._search.lower.pages - self._pages
        self.lower = max(self.lower, missing if self.problem.is_plain else min(missing, 1))

    def _meeting_rules(self) -> Book:
        formula = self._formula(among=np.zeros(self._graph.edge_count, dtype=np.bool_))
        if (found := formula.solve()) is None:
            raise never_met(formula.blamed(), f"drawing on {counted(self._pages, 'page')}")
        return found

    def _formula(self, among: Flags | None = None) -> Formula:
        relations, guess = self._search.relations(), self.book.order
        return Formula(
            relations, self._pages, guess, self._budget, self._seed, Purpose.DRAWING, among
        )
