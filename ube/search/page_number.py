"""Closing the gap between a graph's best layout and its best lower bound."""

from collections.abc import Callable

from ube.book.layout import Book
from ube.book.options import ENDLESS
from ube.book.problem import Problem
from ube.budget import Budget, ExhaustedError
from ube.search.bounds.linear import Bound, has_one_order
from ube.search.closer import Closer
from ube.search.piece import PieceSearch
from ube.search.reductions.pieces import Pieces
from ube.search.reductions.twins import TwinKernel
from ube.search.reports import Reports, keep_time_to_deliver

Report = Callable[[Bound, Book], None]

_FIRST_ORDERS = 6


def minimize(
    problem: Problem,
    budget: Budget,
    seed: int,
    threads: int,
    report: Report | None,
    start: Book | None = None,
) -> tuple[Bound, Book]:
    """The best lower bound and book that the budget allows. Better ones are reported as found.

    Only under rules can the budget run out before there is a book.
    """
    keep_time_to_deliver(problem.graph, budget)
    state = _State(PieceSearch(problem, budget, seed), report)
    if start:
        state.whole.resume(start)
    try:
        state.whole.try_linear_bounds()
        state.publish()
        if not state.is_closed:
            _search(state, budget, seed, threads)
    except ExhaustedError as stop:
        if state.ceiling == ENDLESS:
            raise
        if not state.is_closed:
            lower = state.lower
            return lower._replace(reason=f"{lower.reason}; then {stop}"), state.book()
    return state.lower, state.book()


class _State:
    """What is known of the whole graph, and of its pieces once it has been cut."""

    def __init__(self, whole: PieceSearch, report: Report | None) -> None:
        self.whole = whole
        self.searches: list[PieceSearch] = []
        self._cut: tuple[TwinKernel, Pieces] | None = None
        self._reports = Reports(report and (lambda: report(self.lower, self.book())))

    def cut(self, budget: Budget, seed: int) -> None:
        kernel = TwinKernel(self.whole.problem, self.ceiling)
        pieces, searches = Pieces(kernel.problem, budget), []
        for shape in pieces.shapes:
            budget.check_time()
            searches.append(PieceSearch(shape, budget, seed))
        if self.whole.is_resumed:
            book = self.whole.best()
            parts = pieces.split(Book(book.order, book.pages[kernel.edges]))
            for search, part in zip(searches, parts, strict=True):
                search.resume(part)
        self.searches, self._cut = searches, (kernel, pieces)

    @property
    def floor(self) -> int:
        return max(search.lower.pages for search in (self.whole, *self.searches))

    @property
    def lower(self) -> Bound:
        """With its edges numbered as in the whole."""
        if self._cut is None or self.whole.lower.pages == (floor := self.floor):
            return self.whole.lower
        kernel, pieces = self._cut
        shape = [search.lower.pages for search in self.searches].index(floor)
        bound = self.searches[shape].lower
        return bound._replace(edges=kernel.edges[pieces.edges_of(shape, bound.edges)])

    @property
    def ceiling(self) -> int:
        own = self.whole.ceiling
        return min(own, max((search.ceiling for search in self.searches), default=own))

    @property
    def is_closed(self) -> bool:
        return self.floor >= self.ceiling

    def book(self) -> Book:
        if self._cut is None or self.ceiling == self.whole.ceiling:
            return self.whole.best()
        kernel, pieces = self._cut
        return kernel.lift(pieces.assemble([search.best() for search in self.searches]))

    def publish(self) -> None:
        if self.floor < self.ceiling < ENDLESS:
            self._reports.offer((self.floor, self.ceiling))


def _search(state: _State, budget: Budget, seed: int, threads: int) -> None:
    state.whole.try_orders(state.floor, 2)
    state.publish()
    if state.is_closed:
        return
    state.cut(budget, seed)
    floor = state.floor
    for search in sorted(state.searches, key=lambda search: -search.graph.edge_count):
        budget.check_time()
        search.meet_rules()
        if search.ceiling <= floor:
            continue
        problem = state.whole.problem
        if problem.is_plain and not problem.undirected and not has_one_order(search.graph):
            reason = "a piece that cannot be cut further has no Hamiltonian path"
            search.raise_lower(Bound(2, reason))
        for pages in range(floor, 3):
            search.try_bounds(pages)
        floor = max(floor, search.lower.pages)
        search.try_orders(floor, _FIRST_ORDERS)
        if floor <= 2:
            search.try_spqr(floor)
        floor = max(floor, search.lower.pages)
    closers: dict[PieceSearch, Closer] = {}
    while not state.is_closed:
        state.publish()
        worst, floor = max(state.searches, key=lambda search: search.ceiling), state.floor
        if worst not in closers:
            closers[worst] = Closer(worst, floor, budget, seed, threads)
        closers[worst].play_round(floor)
        if worst.ceiling <= state.floor:
            del closers[worst]
