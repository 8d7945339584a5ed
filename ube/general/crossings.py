"""An upward drawing on k pages with few crossings. On a queue, it is nestings that count.

Pieces do not cross each other when they are put together, so their least numbers add up.
"""

import random
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from typing import NamedTuple

import numpy as np

from ube.book.constraints import never_met
from ube.book.layout import Book
from ube.book.problem import Problem
from ube.book.verifier import conflict_count
from ube.budget import Budget, ExhaustedError
from ube.errors import counted
from ube.general.bounds.linear import capacity
from ube.general.formula.counting import Counting
from ube.general.formula.formula import Formula, Purpose
from ube.general.heuristics.local_search import LocalSearch
from ube.general.heuristics.orders import promising_orders
from ube.general.heuristics.paging import page_freely
from ube.general.piece_search import PieceSearch
from ube.general.reductions.pieces import Pieces
from ube.graph.digraph import ints
from ube.kernel import Flags, Ints

_MOST_EDGES_FOR_MOVES = 40_000
_MOST_EDGES_FOR_ZERO = 3_000
_MOST_EDGES_FOR_FORMULA = 150
_LARGEST_COUNTER = 1_000_000
_ORDERS = 6


class Drawn(NamedTuple):
    book: Book
    crossings: int
    lower_bound: int


def fewest_crossings(problem: Problem, budget: Budget, seed: int) -> Drawn:
    """The best drawing that the budget allows. Without rules there is always one."""
    budget.keep_back((problem.graph.vertex_count + problem.graph.edge_count) * 1.5e-5)
    try:
        pieces = Pieces(problem, budget)
    except ExhaustedError:
        whole = _Piece(problem, budget, seed)
        return Drawn(whole.book, whole.crossings, whole.lower)
    parts = [_Piece(shape, budget, seed) for shape in pieces.shapes]
    ways = {way: (0.0, part) for part in parts for way in (part.moves(), part.proofs())}
    with suppress(ExhaustedError):
        while ways := {way: own for way, own in ways.items() if own[1].lower < own[1].crossings}:
            by_effort = sorted(ways.items(), key=lambda entry: entry[1][0])
            for way, (spent, part) in by_effort[: 1 + len(ways) // 4]:
                budget.check_time()
                if part.lower < part.crossings and (effort := next(way, None)) is not None:
                    ways[way] = spent + effort, part
                else:
                    del ways[way]
    copies = list(pieces.copy_counts())
    return Drawn(
        pieces.assemble([part.book for part in parts]),
        sum(part.crossings * copies[shape] for shape, part in enumerate(parts)),
        sum(part.lower * copies[shape] for shape, part in enumerate(parts)),
    )


class _Piece:
    """The best drawing of a piece, and a lower bound. Its generators yield their effort."""

    def __init__(self, problem: Problem, budget: Budget, seed: int) -> None:
        self._problem, self._graph, self._pages = problem, problem.graph, problem.pages
        self._budget, self._seed = budget, seed
        self._search = PieceSearch(problem, budget, seed)
        self.book = self._folded(self._graph.topological_order)
        if not problem.admits(self.book):
            self.book = self._meeting_rules()
        self.crossings = self._count(self.book)
        # Taking away an edge for each conflict leaves a book, which holds only so many.
        room = capacity(self._graph.vertex_count, problem.pages, bool(problem.queues))
        self.lower = max(self._graph.edge_count - room, 0)

    def moves(self) -> Iterator[float]:
        """Descend from a few orders, and then shake and descend again from the best."""
        graph, rng = self._graph, random.Random(self._seed)
        orders, size = promising_orders(graph, self._seed), graph.edge_count
        best: LocalSearch | None = None
        for round in count():
            is_fresh = best is None or round < _ORDERS or not round % _ORDERS
            if size > _MOST_EDGES_FOR_MOVES or not self._problem.is_plain:
                self._offer(self._folded(ints(next(orders))))
                yield 100 + 8 * size
                continue
            if best is None or is_fresh:
                local = LocalSearch(
                    graph, Book(ints(next(orders)), ints([-1] * size)), self._pages, rng
                )
            else:
                local = best
            for weigh in (False,) if is_fresh else (True, False):
                local.forget_weights()
                least, patience = None, size
                while patience and local.crossings != 0:
                    self._budget.check_time()
                    local.step(weigh=weigh)
                    if (now := local.crossings) is not None:
                        least, patience = (
                            (now, size) if least is None or now < least else (least, patience - 1)
                        )
                        if now < self.crossings:
                            self.book, self.crossings, best = local.book(), now, local
                    if local.effort > 20_000:
                        yield local.effort
                        local.effort = 0
            best = best or local
            yield 1_000

    def proofs(self) -> Iterator[float]:
        """Settle whether a crossing is needed, and then, in a small piece, how many."""
        search, pages, size = self._search, self._pages, self._graph.edge_count
        search.try_bounds(pages)
        search.try_orders(pages, _ORDERS)
        if pages > 1:
            search.try_spqr(pages)
        while search.is_open(pages):
            if size > _MOST_EDGES_FOR_ZERO:
                return
            yield search.step(pages)
        if search.ceiling <= pages:
            self.book, self.crossings = search.best(), 0
        else:
            self.lower = max(self.lower, 1)
        yield 30_000
        if size > _MOST_EDGES_FOR_FORMULA:
            return
        while self.crossings * size**2 > _LARGEST_COUNTER:  # The moves may yet bring it in reach.
            yield 100_000
        formula = self._formula()
        counting = Counting(formula, self.crossings)
        while True:
            before, target = formula.effort, self.crossings - 1
            if found := counting.step(target):
                self._offer(found)
            elif formula.refuted:
                self.lower = target + 1
            yield formula.effort - before

    def _meeting_rules(self) -> Book:
        formula = self._formula(among=np.zeros(self._graph.edge_count, dtype=np.bool_))
        if (found := formula.solve()) is None:
            raise never_met(formula.rules.blamed(), f"drawing on {counted(self._pages, 'page')}")
        return found

    def _formula(self, among: Flags | None = None) -> Formula:
        relations, guess = self._search.relations(), self.book.order
        return Formula(
            relations, self._pages, guess, self._budget, self._seed, Purpose.DRAWING, among
        )

    def _folded(self, order: Ints) -> Book:
        return Book(
            order, page_freely(self._graph, order, self._problem.queues).pages % self._pages
        )

    def _count(self, book: Book) -> int:
        return conflict_count(book, self._problem)

    def _offer(self, book: Book) -> None:
        if (crossings := self._count(book)) < self.crossings and self._problem.admits(book):
            self.book, self.crossings = book, crossings
