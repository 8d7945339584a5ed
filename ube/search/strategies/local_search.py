"""A lane of the search for fewer pages: a start, local searches, and a restart if they stall."""

from collections.abc import Callable, Generator
from functools import partial
from itertools import count, islice

from ube.book.layout import Book
from ube.search.heuristics.ejections import Ejections
from ube.search.heuristics.moving import Job, LocalSearch, seeds, while_it_gains
from ube.search.heuristics.orders import promising_orders
from ube.search.heuristics.paging import page_freely
from ube.search.heuristics.shortening import Shortening, spread
from ube.search.piece import PieceSearch
from ube.search.scheduler import Lane

_PATIENCE_PER_EDGE = 30_000
_PATIENCE_GROWTH = 1.3
_FIRST_ORDERS = 8
_MOST_WORK_TO_SHORTEN = 1_500_000_000
_FEWEST_PAGES_TO_EJECT = 60


class Descent:
    """It starts from a fresh order and from the best book of all lanes in turn.

    `floor` is the number of pages at which to stop.
    """

    def __init__(self, search: PieceSearch, seed: int, floor: int) -> None:
        self.floor = floor
        self.local: LocalSearch | None = None
        self.work_since_gain = 0
        """Of the moves, since the best book of all lanes last got better."""
        self._search, self._graph, self._seeds = search, search.graph, seeds(seed)
        self._orders = promising_orders(search.problem, seed)

    def jobs(self) -> Lane:
        search = self._search
        for attempt in count():
            is_fresh = attempt % 2 == search.is_resumed and search.problem.is_plain
            book = (yield from self._fresh_start(attempt)) if is_fresh else search.best()
            self.local = LocalSearch(search.problem, book, next(self._seeds))
            least = (
                _PATIENCE_PER_EDGE * self._graph.edge_count * _PATIENCE_GROWTH ** min(attempt, 99)
            )
            yield from self._descend(self.local, lambda work: max(3 * work, least))  # noqa: B023
            self.local = None

    def _fresh_start(self, attempt: int) -> Generator[Job, None, Book]:
        """An order with short edges. If it is dense, ejections get rid of most pages first."""
        graph, size = self._graph, self._graph.edge_count
        orders = islice(self._orders, 1 if attempt else _FIRST_ORDERS)
        order = min(orders, key=partial(spread, graph))
        work = min(60 * size * size * (1 + attempt), _MOST_WORK_TO_SHORTEN)
        shortening = Shortening(self._search.problem, order, work, next(self._seeds))
        while shortening.work < work:
            yield shortening.run
        book = page_freely(graph, shortening.order())
        self._search.improve(book)
        if book.page_count < _FEWEST_PAGES_TO_EJECT or size < 2 * graph.vertex_count:
            return book
        ejections = Ejections(
            self._search.problem.upward_along(book.order), book, next(self._seeds)
        )
        yield from self._descend(ejections, lambda work: work / 3 + _PATIENCE_PER_EDGE * size)
        return ejections.best_book()

    def _descend(self, local: LocalSearch | Ejections, patience: Callable[[int], float]) -> Lane:
        search, offered = self._search, local.best
        for job in while_it_gains(local, lambda: max(self.floor, 1), patience):
            ceiling, work = search.ceiling, local.work
            yield job
            if local.best < min(search.ceiling, offered):
                offered, book = local.best, local.best_book()
                search.improve(book if search.problem.admits(book) else None)
            self.work_since_gain += local.work - work
            self.work_since_gain *= ceiling == search.ceiling
