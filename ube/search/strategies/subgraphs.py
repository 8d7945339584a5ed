"""Lower bounds from exact answers for parts of a piece."""

from collections.abc import Callable, Generator, Iterator
from dataclasses import replace
from itertools import zip_longest

from ube.book.options import ENDLESS
from ube.budget import Budget
from ube.graph.degeneracy import densest_first
from ube.kernel import Ints
from ube.search.bounds.subgraphs import around_hubs, around_widest_gap, growing_subgraphs
from ube.search.formula.formula import MOST_EDGES_IF_SMALL
from ube.search.heuristics.moving import can_move
from ube.search.piece import PieceSearch
from ube.search.scheduler import Spent, Turns, Way, way_of
from ube.search.strategies.local_search import Descent

MOST_EDGES = 3_000
_FIRST_ALLOWANCE = 700_000
_OPEN_CORES = 3


def raise_floor(
    search: PieceSearch, floor: Callable[[], int], budget: Budget, seed: int
) -> Iterator[float]:
    """Yields efforts. The cores are the densest parts, those at hubs, and stretches of the spine.

    A core that only just needs another page is the hardest to prove so. If one does not yield,
    larger ones are therefore tried before it gets more time.
    """
    graph, allowance = search.graph, _FIRST_ALLOWANCE
    fitted: set[tuple[int, int]] = set()
    order = search.guess()
    rankings = [densest_first(graph), around_widest_gap(search.problem.upward_along(order), order)]
    rankings += around_hubs(graph) if graph.edge_count > MOST_EDGES_IF_SMALL else ()
    while True:
        yield graph.edge_count // 5
        open_cores = [0] * len(rankings)
        for cores in zip_longest(*(growing_subgraphs(graph, each) for each in rankings)):
            for kind, edges in enumerate(cores):
                if (
                    edges is None
                    or len(edges) > MOST_EDGES
                    or open_cores[kind] == _OPEN_CORES
                    or (kind, len(edges)) in fitted
                ):
                    continue
                if (yield from fits(search, edges, floor, allowance, budget, seed)):
                    fitted.add((kind, len(edges)))
                else:
                    open_cores[kind] += 1
        if not any(open_cores):
            return
        allowance *= 3


def fits(
    search: PieceSearch,
    edges: Ints,
    floor: Callable[[], int],
    allowance: int,
    budget: Budget,
    seed: int,
) -> Generator[float, None, bool]:
    """Whether the core is seen to fit the floor, which rises with each no on the way."""
    problem = replace(search.problem, pages=ENDLESS, rules=(), kept=None).on_edges(edges)[0]
    core = PieceSearch(problem, budget, seed)
    core.try_orders(floor(), 2)
    lane = Descent(core, seed, floor())
    moves = [way_of(lane.jobs(), lambda: 1 + lane.work_since_gain / (50_000 * len(edges)))]
    turns = Turns(moves * can_move(problem) + [exactly(core, floor)], (), budget)
    yield 1_000 + search.graph.edge_count // 100
    spent = 0.0
    while core.ceiling > floor() and spent < allowance:
        lane.floor = floor()
        effort = turns.play_round(lambda: not core.is_open(floor()))
        spent = 0 if core.lower.pages > floor() else spent + effort
        reason = f"in a subgraph of {core.graph.vertex_count:,} vertices, {core.lower.reason}"
        search.raise_lower(core.lower._replace(reason=reason, edges=edges))
        yield effort
    return core.ceiling <= floor()


def exactly(search: PieceSearch, floor: Callable[[], int]) -> Way:
    """The formula for the floor. A large one waits until as much has been spent otherwise."""
    yield cost_of_relations(search)
    while True:
        yield Spent(search.step(floor()))


def cost_of_relations(search: PieceSearch, more: int = 0) -> Spent:
    """A wait that is as long as working them out will be."""
    return Spent(1, search.graph.edge_count**2 / 20 + more)
