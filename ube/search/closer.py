"""The ways to narrow the gap between a piece's best book and its best lower bound."""

from itertools import count

from ube.book.options import ENDLESS
from ube.budget import Budget
from ube.search.bounds.subgraphs import biclique_bounds
from ube.search.formula.formula import MOST_EDGES_IF_SMALL
from ube.search.heuristics.moving import can_move
from ube.search.piece import PieceSearch
from ube.search.scheduler import Spent, Turns, Way, way_of
from ube.search.strategies import bands, windows
from ube.search.strategies import subgraphs as cores
from ube.search.strategies.embeddings import search_embeddings
from ube.search.strategies.local_search import Descent

_MOST_EDGES_TO_MINIMIZE_EXACTLY = 12_000
_BICLIQUE_STARTS = 300
_STUCK_PER_EDGE = 60_000
_MOST_CROSSINGS_TO_REPAIR = 4


class Closer:
    """Works until the piece fits on `floor` pages or is shown not to.

    If that is all it `decides`, books and bounds for other numbers of pages are only a means.
    """

    def __init__(
        self,
        search: PieceSearch,
        floor: int,
        budget: Budget,
        seed: int,
        threads: int,
        *,
        decides: bool = False,
    ) -> None:
        self._search, self._floor, self._budget, self._seed = search, floor, budget, seed
        self._graph, self._decides = search.graph, decides
        moves = can_move(search.problem) and search.ceiling < ENDLESS
        self._lanes = [Descent(search, seed + 101 * lane, floor) for lane in range(threads * moves)]
        ways = (
            [cores.exactly(search, lambda: self._floor)]
            if decides
            else [self._from_below(), self._from_above()]
        )
        if self._lanes:
            ways.append(way_of(self._lanes[0].jobs(), lambda: threads * self._price_of_moves()))
            ways += self._windows(), self._bands()
        elif not decides:
            ways.append(self._orders())
        if not (not search.problem.kinds.are_stacks or search.problem.undirected):
            ways.append(self._bicliques())
        if not decides or self._graph.edge_count > MOST_EDGES_IF_SMALL:
            ways.append(self._cores())
        if floor <= 2 and search.lower.pages <= 2 and search.problem.is_plain:
            ways.insert(0, self._embeddings())
        self._turns = Turns(ways, [lane.jobs() for lane in self._lanes[1:]], budget)

    def play_round(self, floor: int) -> float:
        """Work for a moment, and return the effort."""
        self._floor = floor
        for lane in self._lanes:
            lane.floor = floor
        return self._turns.play_round(lambda: not self._search.is_open(floor))

    @property
    def _gap(self) -> int:
        return 1 if self._decides else self._search.ceiling - self._floor

    def _price_of_moves(self) -> float:
        """When they have long been stuck, a proof is the likelier end."""
        return 1 + min(self._lanes[0].work_since_gain / (500_000 * self._graph.edge_count), 6)

    def _orders(self) -> Way:
        """Fresh orders matter at first, and less with each that brings nothing."""
        self._search.allow_endless_orders()
        for tries in count():
            self._search.try_orders(self._floor, 1)
            yield Spent(300 + self._graph.edge_count, 1 + tries / 10)

    def _embeddings(self) -> Way:
        """It mostly ends within its head start. The longer it takes, the less it gets."""
        search, spent, head_start = self._search, 0.0, 1_500 + 30 * self._graph.edge_count
        efforts = search_embeddings(search, self._budget, self._seed)
        while self._floor <= 2 < search.ceiling:
            if (effort := next(efforts, None)) is None:
                return
            spent += effort
            yield Spent(effort, min(max(spent - head_start, 0) / (10 * head_start), 2))

    def _windows(self) -> Way:
        while self._graph.vertex_count > 2 * windows.WIDTH and self._search.problem.is_plain:
            local = self._lanes[0].local
            if (
                local
                and local.best <= self._search.ceiling
                and 0 < (local.crossings or 0) <= _MOST_CROSSINGS_TO_REPAIR
            ):
                book, effort = windows.repair(
                    self._search.problem.on(local.best - 1),
                    local.drawing(),
                    self._budget,
                    self._seed,
                )
                self._search.improve(book)
                yield Spent(effort, 30)
            else:
                yield Spent(1, 30_000)

    def _bands(self) -> Way:
        """Once the moves are stuck close to the floor. Each failure makes the next try dearer."""
        search, lane, size = self._search, self._lanes[0], self._graph.edge_count
        price = 0.1 if self._decides else 1
        while (
            MOST_EDGES_IF_SMALL < size <= _MOST_EDGES_TO_MINIMIZE_EXACTLY
            and search.problem.is_plain
        ):
            if (
                not lane.local
                or lane.work_since_gain < _STUCK_PER_EDGE * size
                or search.ceiling > self._floor + 3
            ):
                yield Spent(1, 30_000)
                continue
            problem = search.problem.on(self._floor if self._decides else search.ceiling - 1)
            rounds = bands.search(problem, lane.local.drawing().order, self._budget, self._seed)
            try:
                while problem.pages < search.ceiling:
                    yield Spent(next(rounds), price)
            except StopIteration as end:
                search.improve(end.value)
                price *= 1 if end.value else 3
            yield Spent(1)

    def _from_above(self) -> Way:
        """The formula for one page fewer, which pays mostly when the gap is small."""
        search = self._search
        yield cores.cost_of_relations(self._search, 20_000)
        while self._graph.edge_count <= _MOST_EDGES_TO_MINIMIZE_EXACTLY or not self._lanes:
            if self._gap > 3 and self._lanes:
                yield Spent(1, 20_000)
            else:
                yield Spent(
                    search.step(search.ceiling - 1),
                    min(self._gap, 3) ** 2 * (1 + self._graph.edge_count // 1_000),
                )

    def _from_below(self) -> Way:
        """Forced twists, and then the formula for the fewest pages that are still open."""
        if self._graph.edge_count > _MOST_EDGES_TO_MINIMIZE_EXACTLY:
            return
        yield cores.cost_of_relations(self._search)
        self._search.relations()
        while self._gap > 1:
            yield Spent(
                self._search.step(self._floor),
                1 if self._graph.edge_count <= MOST_EDGES_IF_SMALL else 10,
            )

    def _bicliques(self) -> Way:
        for _, bound in zip(range(_BICLIQUE_STARTS), biclique_bounds(self._graph), strict=False):
            self._search.raise_lower(bound)
            yield Spent(200 + self._graph.edge_count // 30, 20)

    def _cores(self) -> Way:
        """In a small piece the formula for all of it is mostly as quick."""
        size = self._graph.edge_count
        yield Spent(1, 5_000 + 10 * size)
        price = 8 if size <= MOST_EDGES_IF_SMALL else 1 + self._decides * 5 + size / 5_000
        for effort in cores.raise_floor(
            self._search, lambda: self._floor, self._budget, self._seed
        ):
            yield Spent(effort, price)
