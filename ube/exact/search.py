"""Running bounds, heuristics and formulas on all pieces of a graph, cheapest first."""

from collections.abc import Callable
from functools import cached_property
from itertools import islice

import numpy as np

from ube.budget import Budget, ExhaustedError
from ube.decision import Decision
from ube.errors import counted
from ube.exact.bounds import Bound, density_bound, has_one_order, topological_bound
from ube.exact.formula import Formula, Relations
from ube.exact.orders import promising_orders
from ube.exact.paging import Spans
from ube.exact.pieces import Pieces
from ube.graph.digraph import Digraph, ints
from ube.layout import Book
from ube.options import Method

HEURISTIC_ORDERS = 18
_ORDERS_BEFORE_CUTTING = 2

# A formula holds on to memory, so only this many pieces are worked on at a time.
_PIECES_AT_ONCE = 4

_LONE_EDGE = Book(ints([0, 1]), ints([0]))


TwoPageTest = Callable[[Digraph, Budget, int], Decision | None]
"""A method that may settle two pages for a piece before a formula is built."""


def decide(
    graph: Digraph, pages: int, budget: Budget, seed: int, shortcut: TwoPageTest | None = None
) -> Decision:
    """Whether a DAG fits on this many pages. Raises `ExhaustedError` if the budget runs out."""
    # Most graphs are settled by one order or one bound, which costs less than cutting them up.
    whole = _PieceSearch(graph, budget, seed)
    whole.try_bounds(pages)
    if whole.lower.pages > pages:
        return Decision(None, whole.lower.reason)
    whole.try_orders(pages, _ORDERS_BEFORE_CUTTING)
    if whole.fits(pages):
        return Decision(whole.best(), "a heuristic found a layout")
    pieces = Pieces(graph, budget)
    searches = [_PieceSearch(shape, budget, seed) for shape in pieces.shapes]
    undecided = sorted(searches, key=lambda search: search.graph.edge_count)
    for search in undecided:
        search.try_orders(pages)
        if search.lower.pages > pages:
            return Decision(None, search.lower.reason)
    reason, method = "a heuristic found a layout", None
    for search in undecided:
        if shortcut and pages > 1 and (found := search.try_shortcut(pages, shortcut)):
            if search.lower.pages > pages:
                return Decision(None, found.reason, method=Method.SPQR)
            reason, method = (found.reason, Method.SPQR) if found.book else (reason, method)
    while undecided := [search for search in undecided if not search.fits(pages)]:
        reason, method = "the solver found a layout", None
        for search in undecided[:_PIECES_AT_ONCE]:
            search.step(pages)
            if search.lower.pages > pages:
                return Decision(None, search.lower.reason)
    return Decision(pieces.assemble([search.best() for search in searches]), reason, method=method)


def minimize(
    graph: Digraph,
    budget: Budget,
    seed: int,
    on_stall: Callable[[Bound, Book], None],
    shortcut: TwoPageTest,
) -> tuple[Bound, Book]:
    """The best lower bound and the best book that the budget allows.

    `on_stall` gets the result so far before the solver starts, and again when it improves.
    """
    lower = Bound(0, "the graph has no edges")
    if not graph.edge_count:
        return lower, Book(graph.topological_order, np.zeros(0, dtype=np.int64))
    try:
        pieces = Pieces(graph, budget)
    except ExhaustedError as stop:
        lower = density_bound(graph)
        return _cut_short(lower, _PieceSearch(graph, budget, seed).best(), stop)
    searches = [_PieceSearch(shape, budget, seed) for shape in pieces.shapes]

    def state() -> tuple[Bound, Book]:
        bound = max((search.lower for search in searches), key=lambda bound: bound.pages)
        return bound, pieces.assemble([search.best() for search in searches])

    try:
        floor = max(search.lower.pages for search in searches)
        for search in searches:
            search.try_bounds(floor)
            while search.lower.pages > floor:
                search.try_bounds(floor := search.lower.pages)
        for search in searches:
            search.try_orders(floor)
        for search in searches:
            search.try_shortcut(floor, shortcut)
            floor = max(floor, search.lower.pages)
        reported = None
        while undecided := [search for search in searches if not search.fits(floor)]:
            worst = max(undecided, key=lambda search: search.best().page_count)
            ceiling = worst.best().page_count
            if reported != (floor, ceiling):
                reported = floor, ceiling
                on_stall(*state())
            # Work from both ends, so that one hard question does not block the other.
            worst.step(ceiling - 1)
            if worst.lower.pages <= floor < ceiling - 1 and not worst.fits(floor):
                worst.step(floor)
            floor = max(floor, worst.lower.pages)
    except ExhaustedError as stop:
        return _cut_short(*state(), stop)
    return state()


def _cut_short(lower: Bound, book: Book, stop: ExhaustedError) -> tuple[Bound, Book]:
    if lower.pages < book.page_count:
        lower = lower._replace(reason=f"{lower.reason}; then {stop}")
    return lower, book


class _PieceSearch:
    """The best bound and the best book known for one piece."""

    def __init__(self, graph: Digraph, budget: Budget, seed: int) -> None:
        self.graph = graph
        self.lower = density_bound(graph)
        self._budget, self._seed = budget, seed
        self._book = _LONE_EDGE if graph.vertex_count == 2 and graph.edges == [(0, 1)] else None
        # A small formula costs about as much as a few dozen orders, and a large one far more.
        tries = min(6 + graph.edge_count // 16, HEURISTIC_ORDERS)
        self._orders = islice(promising_orders(graph, seed), tries)
        self._relations: Relations | None = None
        self._formulas: dict[int, Formula] = {}

    def best(self) -> Book:
        """The best book so far. There is always one, whatever the budget."""
        if self._book is None:
            self._book = self._first_order.two_pages or self._first_order.tightest_fit()
            assert self._book is not None
        return self._book

    def fits(self, pages: int) -> bool:
        if self._book is None and pages <= 2 and self._first_order.two_pages is None:
            return False
        return self.best().page_count <= pages

    def try_bounds(self, pages: int) -> None:
        """Try to rule out this number of pages in linear time, unless the first order fits."""
        self._budget.check_time()
        if self.lower.pages > pages or pages > 2 or self.fits(pages):
            return
        if has_one_order(self.graph):
            # Paging an order is exact up to two pages, and there is no other order.
            too_few = counted(pages, "page")
            self.lower = Bound(pages + 1, f"the order is forced, and {too_few} cannot hold it")
        elif bound := topological_bound(self.graph, pages):
            self.lower = bound

    def try_orders(self, pages: int, most: int | None = None) -> None:
        """Try promising orders until one fits this number of pages."""
        self._budget.check_time()
        orders = islice(self._orders, most)
        while self.lower.pages <= pages and not self.fits(pages):
            self._budget.check_time()
            if (order := next(orders, None)) is None:
                return
            spans = Spans(self.graph, order)
            book = spans.two_pages if self.lower.pages <= 2 else None
            if book is None and pages > 2:
                book = spans.tightest_fit(self.best().page_count - 1)
            self._improve(book)

    def try_shortcut(self, pages: int, shortcut: TwoPageTest) -> Decision | None:
        """Ask about two pages, if that is open and would help with this many."""
        if self.lower.pages > 2 or self.fits(max(pages, 2)):
            return None
        found = shortcut(self.graph, self._budget, self._seed)
        if found and found.book:
            self._improve(found.book)
        elif found:
            self.lower = Bound(3, found.reason)
        return found

    def step(self, pages: int) -> None:
        """Work exactly on this number of pages for a moment."""
        if self._relations is None:
            self._relations = Relations(self.graph, self._budget)
            size = len(self._relations.twist)
            if size > self.lower.pages:
                self.lower = Bound(size, f"{size} edges are forced to cross pairwise")
        if self.lower.pages > pages:
            return
        if pages not in self._formulas:
            guess = self.best().order.tolist()
            self._formulas[pages] = Formula(self._relations, pages, guess, self._budget, self._seed)
        formula = self._formulas[pages]
        self._improve(formula.step())
        if formula.refuted:
            reason = f"the solver proved that no layout on {counted(pages, 'page')} exists"
            self.lower = Bound(pages + 1, reason)
        still_open = range(self.lower.pages, self.best().page_count)
        self._formulas = {k: self._formulas[k] for k in self._formulas if k in still_open}

    def _improve(self, book: Book | None) -> None:
        if book is not None and book.page_count > 2:
            book = Book(book.order, np.unique(book.pages, return_inverse=True)[1])
        if book is not None and not self.fits(book.page_count):
            self._book = book

    @cached_property
    def _first_order(self) -> Spans:
        return Spans(self.graph, self.graph.topological_order)
