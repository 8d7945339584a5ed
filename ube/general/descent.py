"""A lane of the search for fewer pages: a start, the local search, and a restart if it stalls."""

from ube.book.layout import Book
from ube.general.heuristics.local_search import Job, LocalSearch, Order
from ube.general.heuristics.orders import promising_orders
from ube.general.heuristics.paging import page_freely
from ube.general.piece_search import PieceSearch
from ube.graph.digraph import inverse
from ube.kernel import Ints

_PATIENCE_PER_EDGE = 30_000
_PATIENCE_GROWTH = 1.3
_LONGEST_TO_SHORTEN = 500_000_000


class Descent:
    """It starts from the best book of all lanes and from a fresh order in turn.

    In a sparse graph such as a history, the order's edges are first made short. `floor` is the
    number of pages at which to stop.
    """

    def __init__(self, search: PieceSearch, seed: int, floor: int) -> None:
        self.floor = floor
        self.local: LocalSearch | None = None
        self.work_since_gain = 0
        """Since the best book of all lanes last got better, as far as this one has seen."""
        self._seen = search.ceiling, 0
        self._search, self._seed = search, seed
        self._fresh = promising_orders(search.graph, seed)
        self._attempts = self._last_best = self._last_gain_at = 0
        self._start = search.best()
        self._shortening: Order | None = None
        self._length = self._next_look = 0

    def job(self) -> Job:
        if self.local is None and self._shortening is None:
            self._begin()
        if self._shortening:
            return self._shortening.spine.shorten
        assert self.local is not None
        return self.local.job(max(self.floor, 1))

    def collect(self) -> None:
        if self._shortening:
            self._review(self._shortening)
        elif local := self.local:
            ceiling, work = self._seen
            self.work_since_gain += local.work - work
            self.work_since_gain *= ceiling == self._search.ceiling
            self._seen = self._search.ceiling, local.work
            if local.best < self._last_best:
                self._last_best, self._last_gain_at = local.best, local.work
                self._offer(local.best_book() if local.best < self._search.ceiling else None)
            patience = _PATIENCE_PER_EDGE * self._search.graph.edge_count
            patience = max(3 * self._last_gain_at, int(patience * _PATIENCE_GROWTH**self._attempts))
            if local.work > self._last_gain_at + patience or local.best <= self.floor:
                self.local = None

    def _begin(self) -> None:
        search, graph = self._search, self._search.graph
        is_fresh = self._attempts % 2 == 1 and search.problem.is_plain
        self._start = page_freely(graph, next(self._fresh)) if is_fresh else search.best()
        self._attempts += 1
        self._length = self._total_length(self._start.order)
        is_sparse = (
            graph.edge_count < 1.6 * graph.vertex_count and self._length < _LONGEST_TO_SHORTEN
        )
        if is_sparse and search.problem.is_plain and (is_fresh or self._attempts == 1):
            self._shortening = Order(search.problem, self._start.order, self._next_seed())
            self._next_look = self._stint()
        else:
            self._descend(self._start)

    def _review(self, order: Order) -> None:
        """Shorten until a stint gains little. Short edges are worth a few pages at the start."""
        if order.spine.work < self._next_look:
            return
        before, self._length = self._length, self._total_length(order.named())
        self._next_look = order.spine.work + self._stint()
        if self._length > 0.98 * before:
            self._shortening, book = None, page_freely(self._search.graph, order.named())
            self._offer(book)
            is_near = book.page_count <= 1.2 * self._start.page_count + 1
            self._descend(book if is_near else self._start)

    def _descend(self, book: Book) -> None:
        self.local = LocalSearch(self._search.problem, book, self._next_seed())
        self._last_best, self._last_gain_at = book.page_count + 1, 0
        self._seen = self._seen[0], 0

    def _offer(self, book: Book | None) -> None:
        if book and self._search.problem.admits(book):
            self._search.improve(book)

    def _stint(self) -> int:
        return 3 * self._length + 200 * self._search.graph.edge_count

    def _total_length(self, order: Ints) -> int:
        position, graph = inverse(order), self._search.graph
        return int((position[graph.heads] - position[graph.tails]).sum())

    def _next_seed(self) -> int:
        return (self._seed * 1_000_003 + self._attempts * 7_919) % 2**31
