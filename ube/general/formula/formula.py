"""The formula for "this DAG fits k pages", written out only as far as it pays."""

from collections.abc import Iterator

from ube.book.layout import Book
from ube.budget import Budget
from ube.general.formula.interleavings import Interleavings
from ube.general.formula.page_choice import PageChoice
from ube.general.formula.poset import Poset
from ube.general.formula.spine_order import SpineOrder
from ube.general.heuristics.paging import Spans
from ube.graph.bitsets import all_members
from ube.graph.digraph import Digraph, Ints, ints
from ube.sat.cadical import BYTES_PER_CLAUSE, BYTES_PER_VARIABLE, Solver

# Easy instances need few of the clauses, and hard ones are solved much faster with all. So a family
# of clauses is written in full once the search has cost about as much as writing it would.
FREE_CLAUSES = 20_000
MOST_CLAUSES = 3_000_000
_CLAUSES_PER_CONFLICT = 30
_CLAUSES_PER_EDGE_AND_ROUND = 10

_CROSSINGS_PER_EDGE = 4
_MOST_EDGES_TO_SIMPLIFY = 400


class Relations:
    """What all formulas for one DAG share, whatever their number of pages."""

    def __init__(self, graph: Digraph, budget: Budget) -> None:
        self.graph = graph
        self.poset = Poset(graph, budget)
        self.interleavings = Interleavings(graph, self.poset, budget)
        self.twist = self.interleavings.forced_twist()


class Formula:
    """A relaxation of the full encoding, which grows by the clauses that its models violate.

    Every clause is true of some layout, if there is any. So a relaxation without a model proves a
    no, and a model that violates nothing is a layout.
    """

    def __init__(
        self, relations: Relations, pages: int, guess: list[int], budget: Budget, seed: int
    ) -> None:
        self.refuted = False
        self._graph, self._pages = relations.graph, pages
        # "Lucky" assignments would throw away the last model, and with it all progress.
        # Simplifying a large formula takes seconds that no budget of conflicts can cut short.
        is_small = self._graph.edge_count <= _MOST_EDGES_TO_SIMPLIFY
        self._solver = Solver(budget, seed, lucky=0, inprocessing=int(is_small))
        self._choice = PageChoice(self._solver, self._graph.edge_count, pages)
        poset = relations.poset
        self._order = SpineOrder(poset, self._solver, poset.sort_twins(guess), budget)
        self._budget = budget
        self._rounds = 0
        self._lazy_pairs: set[tuple[int, int]] | None = set()
        self._families = self._plan(relations)

    @property
    def effort(self) -> int:
        """Roughly the microseconds spent so far."""
        return self._solver.effort + self._rounds * (
            200 + 5 * self._graph.edge_count + self._solver.variable_count // 3
        )

    def step(self) -> Book | None:
        """Search for a moment. Returns a book if one is found, and sets `refuted` on a no."""
        self._write_what_pays()
        satisfiable = self._solver.solve_slice()
        if not satisfiable:
            self.refuted = satisfiable is False
            return None
        model = self._solver.model()
        order, violated = self._order.read(model)
        pages = self._choice.read(model)
        spans = Spans(self._graph, order)
        crossings = list(spans.crossings(pages, _CROSSINGS_PER_EDGE))
        if not crossings:
            return Book(ints(order), ints(pages))
        book = spans.two_pages if self._pages == 2 else spans.tightest_fit(self._pages)
        if book is None:
            self._solver.add(violated)
            self._forbid(crossings)
        return book

    def _plan(self, relations: Relations) -> list[tuple[int, Iterator[Ints]]]:
        """Write the clauses on pages alone. Return the other families, with their rough sizes."""
        possible = relations.interleavings.possible
        edges = range(self._graph.edge_count)
        rivals = [possible(edge).bit_count() for edge in edges]
        busiest = sorted(set(edges) - set(relations.twist), key=lambda edge: -rivals[edge])
        self._solver.add(self._choice.some_page_clauses())
        self._solver.add(self._choice.symmetry_clauses(relations.twist, busiest))

        def crossings_and_covers() -> Iterator[Ints]:
            self._lazy_pairs = None
            yield from self._crossing_clauses(*all_members(map(possible, edges), len(edges)))
            yield self._order.cover_clauses()

        def antichains() -> Iterator[Ints]:
            yield self._order.antichain_clauses()

        vertices = range(self._graph.vertex_count)
        freedom = [relations.poset.incomparable(vertex).bit_count() for vertex in vertices]
        covers = sum(min(freedom[tail], freedom[head]) for tail, head in self._graph.edges)
        return [
            (sum(rivals) * self._choice.clauses_per_pair + covers, crossings_and_covers()),
            (sum(count * count for count in freedom) // 3, antichains()),
        ]

    def _write_what_pays(self) -> None:
        spent = (
            self._solver.conflict_count * _CLAUSES_PER_CONFLICT
            + self._rounds * self._graph.edge_count * _CLAUSES_PER_EDGE_AND_ROUND
        )
        self._rounds += 1
        # The first family often settles the matter alone, so only that one gets a head start.
        allowance = min(spent + FREE_CLAUSES * (self._lazy_pairs is not None), MOST_CLAUSES)
        if self._families and self._families[0][0] <= allowance:
            size, family = self._families.pop(0)
            if self._budget.fits(size * (BYTES_PER_CLAUSE + BYTES_PER_VARIABLE)):
                for clauses in family:
                    self._solver.add(clauses)
            else:
                self._families.clear()

    def _forbid(self, crossings: list[tuple[int, int]]) -> None:
        if self._lazy_pairs is not None:
            fresh = [pair for pair in crossings if pair not in self._lazy_pairs]
            self._lazy_pairs.update(fresh)
            pairs = Digraph.of(self._graph.edge_count, fresh)
            for clauses in self._crossing_clauses(pairs.tails, pairs.heads):
                self._solver.add(clauses)

    def _crossing_clauses(self, lower: Ints, upper: Ints) -> Iterator[Ints]:
        return self._choice.apart_unless(
            lower, upper, -self._order.interleaved(self._graph, lower, upper)
        )
