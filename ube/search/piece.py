"""The best bound and the best book known for one piece, and the steps that improve them."""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice

import numpy as np

from ube.book.constraints import ConstraintKind as Kind
from ube.book.constraints import never_met
from ube.book.decision import Decision
from ube.book.kinds import Kinds
from ube.book.layout import Book
from ube.book.options import ENDLESS
from ube.book.problem import Problem
from ube.budget import Budget
from ube.embedding_types.decide import try_two_pages
from ube.errors import counted
from ube.graph.planarity import outerplanar_order
from ube.kernel import Ints
from ube.search.bounds.linear import Bound, density_bound, has_one_order, topological_bound
from ube.search.bounds.subgraphs import biclique_bounds, core_bound
from ube.search.formula.formula import Formula
from ube.search.formula.relations import Relations
from ube.search.heuristics.orders import promising_orders
from ube.search.heuristics.paging import page_freely, page_order

HEURISTIC_ORDERS = 18


class PieceSearch:
    """Lower bounds that pay no heed to the rules hold all the same. Books must meet them."""

    def __init__(self, problem: Problem, budget: Budget, seed: int) -> None:
        self.problem, self.graph = problem, problem.graph
        self.lower = density_bound(self.graph, problem.kinds)
        self.is_resumed = False
        self.reason = ""
        """For the best book, if a search found it."""
        self._budget, self._seed = budget, seed
        self._book = self._first if problem.admits(self._first) else None
        # A small formula costs about as much as a few dozen orders, and a large one far more.
        tries = min(6 + self.graph.edge_count // 16, HEURISTIC_ORDERS)
        self._all_orders = promising_orders(problem, seed)
        self._orders: Iterator[Ints] = islice(self._all_orders, tries)
        self._relations: Relations | None = None
        self._formulas: dict[int, Formula] = {}

    @property
    def ceiling(self) -> int:
        """The pages of the best book. Without rules there is always one, whatever the budget."""
        return self._book.page_count if self._book else ENDLESS

    def best(self) -> Book:
        """The best book so far, where `ceiling` shows that there is one."""
        assert self._book is not None
        return self._book

    def guess(self) -> Ints:
        return (self._book or self._first).order

    def is_open(self, pages: int) -> bool:
        return self.lower.pages <= pages < self.ceiling

    def try_bounds(self, pages: int) -> None:
        """Try to rule out one or two stacks in linear time, unless the first order fits."""
        if not self.problem.kinds.are_stacks or not self.lower.pages <= pages < min(
            self._first.page_count, 3
        ):
            return
        if self.problem.undirected and pages == 1:
            if (around := outerplanar_order(self.graph)) is None:
                self.lower = Bound(2, "the graph is not outerplanar")
            else:
                self.improve(page_order(self.problem, around))
        elif not self.problem.undirected and has_one_order(self.graph):
            # Paging an order is exact up to two pages, and there is no other order.
            too_few = counted(pages, "page")
            self.lower = Bound(pages + 1, f"the order is forced, and {too_few} cannot hold it")
        elif bound := topological_bound(self.problem, pages):
            self.lower = bound

    def try_linear_bounds(self) -> None:
        """All that need no search: for one and two pages, by density, and by a few bicliques."""
        for pages in 1, 2:
            self.try_bounds(pages)
        if self.problem.kinds.are_stacks and max(self.lower.pages, 3) < self._first.page_count:
            bicliques = islice(biclique_bounds(self.graph), 0 if self.problem.undirected else 2)
            for bound in core_bound(self.graph), *bicliques:
                self.raise_lower(bound)

    def try_orders(self, pages: int, most: int | None = None) -> None:
        """Try promising orders until one fits this number of pages."""
        self._budget.check_time()
        orders = islice(self._orders, most)
        while self.is_open(pages) and (order := next(orders, None)) is not None:
            self._budget.check_time()
            self.improve(page_order(self.problem, order, self.ceiling - 1))

    def try_spqr(self, pages: int) -> Decision | None:
        """Ask the SPQR tree about two stacks, if that is open and would help with this many."""
        is_open = self.lower.pages <= 2 and self.ceiling > max(pages, 2)
        if not self.problem.kinds.are_stacks or self.problem.undirected or not is_open:
            return None
        found = try_two_pages(self.graph, self._budget, self._seed)
        if found and not found.book:
            self.lower = Bound(3, found.reason)
        elif found and found.book and self.problem.admits(found.book):
            self.improve(found.book)
        else:
            return None
        return found

    def allow_endless_orders(self) -> None:
        self._orders = self._all_orders

    def raise_lower(self, bound: Bound) -> None:
        if bound.pages > self.lower.pages:
            self.lower = bound

    def relations(self) -> Relations:
        """What formulas are built from. Working it out finds the forced twists."""
        if self._relations is None:
            self._relations = Relations(self.problem, self._budget)
            size = len(self._relations.twist)
            self.raise_lower(Bound(size, f"{size} edges are forced to cross pairwise"))
        return self._relations

    def step(self, pages: int) -> int:
        """Work exactly on this number of pages for a moment, and return the effort."""
        relations = self.relations()
        if not self.is_open(pages):
            return 0
        effort_before = self._formulas[pages].effort if pages in self._formulas else 0
        if pages not in self._formulas:
            self._formulas[pages] = Formula(
                relations, pages, self.guess(), self._budget, self._seed
            )
        formula = self._formulas[pages]
        self.improve(formula.step())
        if formula.refuted:
            reason = f"the solver proved that no layout on {counted(pages, 'page')} exists"
            self.lower = Bound(pages + 1, reason, formula.blamed())
        self._formulas = {k: self._formulas[k] for k in self._formulas if self.is_open(k)}
        return formula.effort - effort_before

    def meet_rules(self) -> None:
        """Get a book on any number of pages, or else raise `ConstraintError`.

        Edges that no rule names can go on fresh pages. So the formula minds only the others, and
        has a page for each of those beyond all the pages that are special.
        """
        if self._book:
            return
        problem, named = self.problem, self.problem.named_edges()
        special = [page + 1 for rule in problem.rules for page in rule.pages]
        set_apart = max(0, problem.kinds.queues % ENDLESS, *special)
        if problem.has(Kind.TREE, Kind.LOCAL_PAGES):
            self._meet_rules_on_all_edges(set_apart)
            return
        pages = set_apart + int(named.sum()) + 1
        formula = Formula(
            self.relations(), pages, self._first.order, self._budget, self._seed, among=named
        )
        if (found := formula.solve()) is None:
            raise never_met(formula.blamed(), "layout on any number of pages")
        taken = max(0, *special, int(found.pages[named].max(initial=-1)) + 1)
        rest = page_freely(
            self.graph.only(~named),
            found.order,
            Kinds.with_queues(max(problem.kinds.queues - taken, 0)),
        )
        found.pages[~named] = taken + rest.pages
        self.improve(page_order(problem, found.order) or Book(found.order, found.pages))

    def resume(self, book: Book) -> None:
        """Go on from where an earlier search got to."""
        self.improve(book)
        self.is_resumed = True

    def improve(self, book: Book | None, reason: str = "the search found a layout") -> None:
        """Keep a book that meets the rules, if it has fewer pages."""
        if book is not None and book.page_count > 2 and self.problem.pages_are_alike:
            book = Book(book.order, np.unique(book.pages, return_inverse=True)[1])
        if book is not None and book.page_count < self.ceiling:
            self._book, self.reason = book, reason

    def _meet_rules_on_all_edges(self, set_apart: int) -> None:
        """On ever more pages. With one for each edge, more would be of no use."""
        spare, most = self._first.page_count, self.graph.edge_count
        while True:
            pages = set_apart + max(min(spare := 2 * spare, most), 1)
            formula = Formula(self.relations(), pages, self._first.order, self._budget, self._seed)
            if found := formula.solve():
                self.improve(found)
                return
            if spare >= most:
                raise never_met(formula.blamed(), "layout on any number of pages")

    @cached_property
    def _first(self) -> Book:
        return page_freely(self.graph, self.graph.topological_order, self.problem.kinds)
