"""The best bound and the best book known for one piece, and the steps that improve them."""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice

import numpy as np

from ube.book.decision import Decision
from ube.book.layout import Book
from ube.budget import Budget
from ube.errors import counted
from ube.general.bounds.linear import Bound, density_bound, has_one_order, topological_bound
from ube.general.formula.formula import Formula, Relations
from ube.general.heuristics.orders import promising_orders
from ube.general.heuristics.paging import Spans
from ube.graph.digraph import Digraph, ints

HEURISTIC_ORDERS = 18

_LONE_EDGE = Book(ints([0, 1]), ints([0]))

TwoPageTest = Callable[[Digraph, Budget, int], Decision | None]
"""A method that may settle two pages for a piece before a formula is built."""


class PieceSearch:
    def __init__(self, graph: Digraph, budget: Budget, seed: int) -> None:
        self.graph = graph
        self.lower = density_bound(graph)
        self._budget, self._seed = budget, seed
        self._book = _LONE_EDGE if graph.vertex_count == 2 and graph.edges == [(0, 1)] else None
        # A small formula costs about as much as a few dozen orders, and a large one far more.
        tries = min(6 + graph.edge_count // 16, HEURISTIC_ORDERS)
        self._all_orders = promising_orders(graph, seed)
        self._orders: Iterator[list[int]] = islice(self._all_orders, tries)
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
            if book is None and (pages > 2 or self._orders is self._all_orders):
                book = spans.tightest_fit(self.best().page_count - 1)
            self.improve(book)

    def try_shortcut(self, pages: int, shortcut: TwoPageTest) -> Decision | None:
        """Ask about two pages, if that is open and would help with this many."""
        if self.lower.pages > 2 or self.fits(max(pages, 2)):
            return None
        found = shortcut(self.graph, self._budget, self._seed)
        if found and found.book:
            self.improve(found.book)
        elif found:
            self.lower = Bound(3, found.reason)
        return found

    def allow_endless_orders(self) -> None:
        self._orders = self._all_orders

    def raise_lower(self, bound: Bound) -> None:
        if bound.pages > self.lower.pages:
            self.lower = bound

    def relations(self) -> Relations:
        """What formulas are built from. Working it out finds the forced twists."""
        if self._relations is None:
            self._relations = Relations(self.graph, self._budget)
            size = len(self._relations.twist)
            self.raise_lower(Bound(size, f"{size} edges are forced to cross pairwise"))
        return self._relations

    def step(self, pages: int) -> int:
        """Work exactly on this number of pages for a moment, and return the effort."""
        relations = self.relations()
        if self.lower.pages > pages:
            return 0
        effort_before = self._formulas[pages].effort if pages in self._formulas else 0
        if pages not in self._formulas:
            guess = self.best().order.tolist()
            self._formulas[pages] = Formula(relations, pages, guess, self._budget, self._seed)
        formula = self._formulas[pages]
        self.improve(formula.step())
        if formula.refuted:
            reason = f"the solver proved that no layout on {counted(pages, 'page')} exists"
            self.lower = Bound(pages + 1, reason)
        still_open = range(self.lower.pages, self.best().page_count)
        self._formulas = {k: self._formulas[k] for k in self._formulas if k in still_open}
        return formula.effort - effort_before

    def improve(self, book: Book | None) -> None:
        if book is not None and book.page_count > 2:
            book = Book(book.order, np.unique(book.pages, return_inverse=True)[1])
        if book is not None and not self.fits(book.page_count):
            self._book = book

    @cached_property
    def _first_order(self) -> Spans:
        return Spans(self.graph, self.graph.topological_order)
