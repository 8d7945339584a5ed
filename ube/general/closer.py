"""The ways to narrow the gap between a piece's best book and its best lower bound."""

from itertools import count

from ube.book.options import ENDLESS
from ube.book.problem import Problem
from ube.budget import Budget
from ube.general import windows
from ube.general.bounds.subgraphs import around_widest_gap, biclique_bounds, growing_subgraphs
from ube.general.descent import Descent
from ube.general.heuristics.local_search import can_move
from ube.general.piece_search import PieceSearch
from ube.general.turns import Spent, Turns, Way, way_of
from ube.graph.degeneracy import densest_first
from ube.kernel import Ints

_MOST_EDGES_IN_A_CORE = 3_000
_MOST_EDGES_TO_MINIMIZE_EXACTLY = 12_000
_BICLIQUE_STARTS = 300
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
        ways = [self._exactly(search)] if decides else [self._from_below(), self._from_above()]
        if self._lanes:
            ways.append(way_of(self._lanes[0], lambda: threads * self._price_of_moves()))
            ways.append(self._windows())
        elif not decides:
            ways.append(self._orders())
        if not search.problem.queues:
            ways.append(self._bicliques())
        if not decides or self._graph.edge_count > _MOST_EDGES_IN_A_CORE // 10:
            ways.append(self._cores(by_degree=True))
            ways.append(self._cores(by_degree=False))
        self._turns = Turns(ways, self._lanes[1:], budget)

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
        """When the gap is small and they have long been stuck, a proof is the likelier end."""
        stuck = self._lanes[0].work_since_gain / (2_000_000 * self._graph.edge_count)
        return 1 + min(stuck, 4) * (self._gap <= 2)

    def _orders(self) -> Way:
        """Fresh orders matter at first, and less with each that brings nothing."""
        self._search.allow_endless_orders()
        for tries in count():
            self._search.try_orders(self._floor, 1)
            yield Spent(300 + self._graph.edge_count, 1 + tries / 10)

    def _windows(self) -> Way:
        while self._graph.vertex_count > 2 * windows.WIDTH and self._search.problem.is_plain:
            local = self._lanes[0].local
            if (
                local
                and local.best <= self._search.ceiling
                and 0 < (local.crossings or 0) <= _MOST_CROSSINGS_TO_REPAIR
            ):
                book, effort = windows.repair(
                    self._graph, local.drawing(), local.best - 1, self._budget, self._seed
                )
                self._search.improve(book)
                yield Spent(effort, 30)
            else:
                yield Spent(1, 30_000)

    def _exactly(self, search: PieceSearch) -> Way:
        """The formula for the floor. A large one waits until as much has been spent otherwise."""
        yield _cost_of_relations(search.graph.edge_count)
        while True:
            yield Spent(search.step(self._floor))

    def _from_above(self) -> Way:
        """The formula for one page fewer, which pays mostly when the gap is small."""
        search = self._search
        yield _cost_of_relations(self._graph.edge_count, 20_000)
        while self._graph.edge_count <= _MOST_EDGES_TO_MINIMIZE_EXACTLY or not self._lanes:
            if self._gap > 3 and self._lanes:
                yield Spent(1, 20_000)
            else:
                yield Spent(search.step(search.ceiling - 1), min(self._gap, 3) ** 2)

    def _from_below(self) -> Way:
        """Forced twists, and then the formula for the fewest pages that are still open."""
        if self._graph.edge_count > _MOST_EDGES_TO_MINIMIZE_EXACTLY:
            return
        yield _cost_of_relations(self._graph.edge_count)
        self._search.relations()
        while self._gap > 1:
            yield Spent(self._search.step(self._floor), self._price_of_bounds())

    def _price_of_bounds(self) -> float:
        return 3 + self._graph.edge_count / 1_000

    def _bicliques(self) -> Way:
        for _, bound in zip(range(_BICLIQUE_STARTS), biclique_bounds(self._graph), strict=False):
            self._search.raise_lower(bound)
            yield Spent(200 + self._graph.edge_count // 30, 20)

    def _cores(self, by_degree: bool) -> Way:
        """Exact answers for ever larger parts: the densest, or stretches of the best spine."""
        search, graph = self._search, self._graph
        yield Spent(1, 5_000 + 10 * graph.edge_count)
        if by_degree:
            vertices: Ints = densest_first(graph)
        else:
            vertices = around_widest_gap(graph, search.guess())
        whole = Problem(graph, ENDLESS, search.problem.queues)
        for edges in growing_subgraphs(graph, vertices):
            if len(edges) > _MOST_EDGES_IN_A_CORE:
                return
            core = PieceSearch(whole.on_edges(edges)[0], self._budget, self._seed)
            core.try_orders(self._floor, 2)
            where = f"in a subgraph of {core.graph.vertex_count:,} vertices"
            lane = Descent(core, self._seed, self._floor)
            ways = [way_of(lane, lambda: 2)] * can_move(core.problem) + [self._exactly(core)]
            turns = Turns(ways, (), self._budget)
            effort = 1_000.0 + graph.edge_count // 100
            while core.ceiling > self._floor:
                lane.floor = self._floor
                effort += turns.play_round(lambda: not core.is_open(self._floor))  # noqa: B023
                reason = f"{where}, {core.lower.reason}"
                search.raise_lower(core.lower._replace(reason=reason, edges=edges))
                yield Spent(effort, self._price_of_bounds())
                effort = 0


def _cost_of_relations(edge_count: int, more: int = 0) -> Spent:
    """A wait that is as long as working them out will be."""
    return Spent(1, edge_count**2 / 20 + more)
