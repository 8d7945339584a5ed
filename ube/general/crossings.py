"""An upward drawing on k pages with few crossings.

Pieces do not cross each other when they are put together, so their least numbers add up.
"""

import random
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from ube.book.layout import Book
from ube.budget import Budget, ExhaustedError
from ube.general.formula.crossing_formula import CrossingFormula
from ube.general.heuristics.local_search import LocalSearch
from ube.general.heuristics.orders import promising_orders
from ube.general.heuristics.paging import Spans
from ube.general.piece_search import PieceSearch, TwoPageTest
from ube.general.reductions.pieces import Pieces
from ube.graph.digraph import Digraph, ints

_MOST_EDGES_FOR_MOVES = 40_000
_MOST_EDGES_FOR_ZERO = 3_000
_MOST_EDGES_FOR_FORMULA = 150
_LARGEST_COUNTER = 1_000_000
_ORDERS = 6


class Drawn(NamedTuple):
    book: Book
    crossings: int
    lower_bound: int


def fewest_crossings(
    graph: Digraph, pages: int, budget: Budget, seed: int, shortcut: TwoPageTest
) -> Drawn:
    budget.keep_back((graph.vertex_count + graph.edge_count) * 1.5e-5)
    try:
        pieces = Pieces(graph, budget)
    except ExhaustedError:
        whole = _Piece(graph, pages, budget, seed)
        return Drawn(whole.book, whole.crossings, whole.lower)
    parts = [_Piece(shape, pages, budget, seed) for shape in pieces.shapes]
    ways = {way: (0.0, part) for part in parts for way in (part.moves(), part.proofs(shortcut))}
    with suppress(ExhaustedError):
        while ways := {way: own for way, own in ways.items() if own[1].lower < own[1].crossings}:
            for way, (spent, part) in sorted(ways.items(), key=lambda entry: entry[1][0])[
                : 1 + len(ways) // 4
            ]:
                budget.check_time()
                if part.lower < part.crossings and (effort := next(way, None)) is not None:
                    ways[way] = spent + effort, part
                else:
                    del ways[way]
    copies = Counter(pieces.shape_of_each())
    return Drawn(
        pieces.assemble([part.book for part in parts]),
        sum(part.crossings * copies[shape] for shape, part in enumerate(parts)),
        sum(part.lower * copies[shape] for shape, part in enumerate(parts)),
    )


class _Piece:
    """The best drawing of a piece, and a lower bound. Its generators yield their effort."""

    def __init__(self, graph: Digraph, pages: int, budget: Budget, seed: int) -> None:
        self._graph, self._pages, self._budget, self._seed = graph, pages, budget, seed
        self._search = PieceSearch(graph, budget, seed)
        self.book = self._folded(self._search.best())
        self.crossings = self._count(self.book)
        # Taking away an edge for each crossing leaves a book, which holds only so many.
        room = (pages + 1) * graph.vertex_count - 3 * pages
        self.lower = max(graph.edge_count - room, 0) if graph.vertex_count > 3 else 0

    def moves(self) -> Iterator[float]:
        """Descend from a few orders, and then shake and descend again from the best."""
        graph, rng = self._graph, random.Random(self._seed)
        orders, size = promising_orders(graph, self._seed), graph.edge_count
        best: LocalSearch | None = None
        for round in count():
            is_fresh = best is None or round < _ORDERS or not round % _ORDERS
            if size > _MOST_EDGES_FOR_MOVES:
                book = Spans(graph, next(orders)).tightest_fit()
                self._offer(self._folded(book or self.book))
                yield 8 * size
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

    def proofs(self, shortcut: TwoPageTest) -> Iterator[float]:
        """Settle whether a crossing is needed, and then, in a small piece, how many."""
        search, pages, size = self._search, self._pages, self._graph.edge_count
        search.try_bounds(pages)
        search.try_orders(pages, _ORDERS)
        if pages > 1:
            search.try_shortcut(pages, shortcut)
        while search.lower.pages <= pages and not search.fits(pages):
            if size > _MOST_EDGES_FOR_ZERO:
                return
            yield search.step(pages)
        if search.fits(pages):
            self.book, self.crossings = search.best(), 0
        else:
            self.lower = max(self.lower, 1)
        yield 30_000
        if size > _MOST_EDGES_FOR_FORMULA:
            return
        while self.crossings * size**2 > _LARGEST_COUNTER:  # The moves may yet bring it in reach.
            yield 100_000
        formula = CrossingFormula(
            search.relations(), pages, self.book, self.crossings, self._budget, self._seed
        )
        while True:
            before, target = formula.effort, self.crossings - 1
            found = formula.step(target)
            if isinstance(found, Book):
                self._offer(found)
            elif found is False:
                self.lower = target + 1
            yield formula.effort - before

    def _folded(self, book: Book) -> Book:
        return Book(book.order, book.pages % self._pages)

    def _count(self, book: Book) -> int:
        return Spans(self._graph, book.order).crossing_count(book.pages.tolist())

    def _offer(self, book: Book) -> None:
        if (crossings := self._count(book)) < self.crossings:
            self.book, self.crossings = book, crossings
