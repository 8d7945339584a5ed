"""Closing the gap between a graph's best layout and its best lower bound."""

import random
from collections.abc import Callable, Iterator
from itertools import count

import numpy as np

from ube.book.layout import Book
from ube.book.options import ENDLESS
from ube.book.problem import Problem
from ube.budget import Budget, ExhaustedError
from ube.general.bounds.linear import Bound, has_one_order
from ube.general.bounds.subgraphs import biclique_bound, core_bound, cores
from ube.general.heuristics.local_search import LocalSearch
from ube.general.piece_search import PieceSearch
from ube.general.reductions.pieces import Pieces
from ube.general.reductions.twins import TwinKernel
from ube.general.repair import repair
from ube.graph.digraph import inverse

Report = Callable[[Bound, Book], None]

_LEAST_TURN = 10_000
_MOST_EDGES_FOR_MOVES = 40_000
_MOST_EDGES_FOR_FORMULAS = 12_000
_SECONDS_TO_DELIVER_AN_ITEM = 1.2e-5  # Assembling, verifying and sending a vertex or an edge.


def minimize(
    problem: Problem, budget: Budget, seed: int, report: Report | None
) -> tuple[Bound, Book]:
    """The best lower bound and book that the budget allows. Better ones are reported as found.

    Only under rules can the budget run out before there is a book.
    """
    graph = problem.graph
    budget.keep_back((graph.vertex_count + graph.edge_count) * _SECONDS_TO_DELIVER_AN_ITEM)
    state = _State(PieceSearch(problem, budget, seed), report)
    try:
        state.publish()
        if not state.is_closed:
            _search(state, budget, seed)
    except ExhaustedError as stop:
        if state.ceiling == ENDLESS:
            raise
        if not state.is_closed:
            return state.lower._replace(reason=f"{state.lower.reason}; then {stop}"), state.book()
    return state.lower, state.book()


class _State:
    """What is known of the whole graph, and of its pieces once it has been cut."""

    def __init__(self, whole: PieceSearch, report: Report | None) -> None:
        self.whole = whole
        self.searches: list[PieceSearch] = []
        self.assemble: Callable[[list[Book]], Book] = lambda books: whole.best()
        self._report = report
        self._published = 0, 0

    @property
    def lower(self) -> Bound:
        return max((each.lower for each in (*self.searches, self.whole)), key=lambda b: b.pages)

    @property
    def ceiling(self) -> int:
        own = self.whole.ceiling
        return min(own, max((each.ceiling for each in self.searches), default=own))

    @property
    def is_closed(self) -> bool:
        return self.lower.pages >= self.ceiling

    def book(self) -> Book:
        if self.ceiling < self.whole.ceiling:
            self.whole.improve(self.assemble([search.best() for search in self.searches]))
        return self.whole.best()

    def publish(self) -> None:
        bounds = self.lower.pages, self.ceiling
        if self._report and bounds[0] < bounds[1] < ENDLESS and self._published != bounds:
            self._published = bounds
            self._report(self.lower, self.book())


def _search(state: _State, budget: Budget, seed: int) -> None:
    problem = state.whole.problem
    state.whole.try_orders(state.lower.pages, 2)
    state.publish()
    if state.is_closed:
        return
    kernel = TwinKernel(problem, state.ceiling)
    pieces = Pieces(kernel.problem, budget)
    searches = []
    for shape in pieces.shapes:
        budget.check_time()
        searches.append(PieceSearch(shape, budget, seed))
    state.searches, state.assemble = searches, lambda books: kernel.lift(pieces.assemble(books))
    floor = state.lower.pages
    for search in sorted(searches, key=lambda search: -search.graph.edge_count):
        search.meet_rules()
        if problem.is_plain and search.ceiling > floor and not has_one_order(search.graph):
            reason = "a piece that cannot be cut further has no Hamiltonian path"
            search.raise_lower(Bound(2, reason))
        for pages in range(max(floor, search.lower.pages), 3):
            search.try_bounds(pages)
        floor = max(floor, search.lower.pages)
        search.try_orders(floor, 6)
        search.try_spqr(floor)
        floor = max(floor, search.lower.pages)
    closers: dict[PieceSearch, _Closer] = {}
    while not state.is_closed:
        state.publish()
        worst = max(searches, key=lambda search: search.ceiling)
        if worst not in closers:
            closers[worst] = _Closer(worst, budget, seed)
        closers[worst].take_turn(state.lower.pages)
        if worst.ceiling <= state.lower.pages:
            del closers[worst]


class _Closer:
    """The ways to narrow one piece's gap. Each is a generator that yields the effort it spent.

    The turn goes to the way that has spent least for its share.
    """

    def __init__(self, search: PieceSearch, budget: Budget, seed: int) -> None:
        self._search, self._budget, self._seed = search, budget, seed
        self._floor = 0
        edge_count = search.graph.edge_count
        # A turn is long enough that reporting after each would not dominate.
        self._turn = _LEAST_TURN + 40 * edge_count
        self._spent = {self._orders(): 0.0, self._from_below(): 0.0}
        if edge_count <= _MOST_EDGES_FOR_MOVES and search.problem.is_plain:
            self._spent[self._moves()] = 0
        if edge_count <= _MOST_EDGES_FOR_FORMULAS:
            self._spent[self._from_above()] = 0

    def take_turn(self, floor: int) -> None:
        self._budget.check_time()
        self._floor = floor
        way = min(self._spent, key=self._spent.__getitem__)
        try:
            self._spent[way] += next(way)
        except StopIteration:
            del self._spent[way]
        except ExhaustedError:  # If it is memory, the other ways can go on.
            del self._spent[way]
            self._budget.check_time()

    @property
    def _gap(self) -> int:
        return self._search.ceiling - self._floor

    def _orders(self) -> Iterator[float]:
        """Fresh orders matter at first, and less with each that brings nothing."""
        search = self._search
        search.allow_endless_orders()
        for tries in count():
            search.try_orders(self._floor, 1)
            yield (100 + 4 * search.graph.edge_count) * (1 + tries / 10)

    def _moves(self) -> Iterator[float]:
        """Spread the emptiest page over the others, and mend the crossings that this makes."""
        search, rng = self._search, random.Random(self._seed)
        while True:
            book = search.best()
            if book.page_count < 3:
                return
            by_size = inverse(np.argsort(-np.bincount(book.pages), kind="stable"))
            local = LocalSearch(
                search.graph, Book(book.order, by_size[book.pages]), book.page_count - 1, rng
            )
            for turn in count(1):
                began = local.effort
                while local.crossings != 0 and local.effort < began + self._turn:
                    self._budget.check_time()
                    local.step()
                if local.crossings == 0:
                    search.improve(local.book())
                elif local.crossings and not turn % 16:
                    search.improve(repair(local, self._budget, self._seed))
                # When the gap is small and this has long been stuck, a proof is the likelier end.
                yield (local.effort - began) * (1 + turn / 50 * (self._gap <= 2))
                if search.best() is not book:
                    break

    def _from_above(self) -> Iterator[float]:
        """The formula for one page fewer, which pays mostly when the gap is small."""
        yield 2 * self._turn
        while True:
            if self._gap > 3 and self._search.problem.is_plain:
                yield self._turn
                continue
            yield self._search.step(self._search.ceiling - 1) * self._gap**2 / 2

    def _from_below(self) -> Iterator[float]:
        """Bounds without search, then exact answers for ever larger cores, and last for all."""
        search, graph = self._search, self._search.graph
        if not search.problem.queues:
            search.raise_lower(biclique_bound(graph, self._budget))
            yield 0
            search.raise_lower(core_bound(graph))
        if graph.edge_count <= _MOST_EDGES_FOR_FORMULAS:
            search.relations()
        yield 20 * graph.edge_count
        for core in cores(graph):
            if core.edge_count > _MOST_EDGES_FOR_FORMULAS:
                return
            part = PieceSearch(
                Problem(core, ENDLESS, search.problem.queues), self._budget, self._seed
            )
            part.try_orders(self._floor)
            while part.ceiling > self._floor:
                effort = part.step(self._floor)
                where = f"in a subgraph of {core.vertex_count:,} vertices, {part.lower.reason}"
                search.raise_lower(part.lower._replace(reason=where))
                yield effort * self._gap
        while graph.edge_count <= _MOST_EDGES_FOR_FORMULAS and self._gap > 1:
            yield search.step(self._floor) * self._gap
