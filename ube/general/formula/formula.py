"""The formula for "this graph fits k pages", written out only as far as it pays."""

from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto

import numpy as np

from ube.book.layout import Book
from ube.budget import Budget
from ube.general.formula.conflicts import Conflicts, Excuse
from ube.general.formula.embedding import embedding_clauses
from ube.general.formula.page_choice import PageChoice, interchangeable_pages
from ube.general.formula.relations import Relations
from ube.general.formula.rules import Rules
from ube.general.formula.spine_order import SpineOrder
from ube.general.heuristics.paging import page_order
from ube.graph.degeneracy import densest_first
from ube.graph.digraph import ints, inverse, stable_order
from ube.graph.plane_dag import as_plane_dag
from ube.kernel import Flags, Ints
from ube.sat.solver import BYTES_PER_CLAUSE, BYTES_PER_VARIABLE, Clause, Solver

# Easy instances need few of the clauses, and hard ones are solved much faster with all. So a family
# of clauses is written in full once the search has cost about as much as writing it would.
FREE_CLAUSES = 20_000
MOST_CLAUSES = 3_000_000
_CLAUSES_PER_CONFLICT = 30
_CLAUSES_PER_EDGE_AND_ROUND = 10
MOST_EDGES_IF_SMALL = 400


class Purpose(Enum):
    """What a formula is for, which sets how much it may take for granted."""

    LAYOUT = auto()
    DRAWING = auto()
    """Conflicts may yet be excused, so edges that always cross need not be on different pages."""
    PROOF = auto()
    """A checker's reader has to trust each clause, so each speaks of vertices and pages alone."""
    PART = auto()
    """Vertex v's edges need pages only if the variable `present` + v holds."""


class Formula:
    """A relaxation of the full encoding, which grows by the clauses that its models violate.

    Every clause is true of some layout, if there is any. So a relaxation without a model proves a
    no, and a model that violates nothing is a layout. With `among`, other edges may be in conflict.
    """

    def __init__(
        self,
        relations: Relations,
        pages: int,
        guess: Ints,
        budget: Budget,
        seed: int,
        purpose: Purpose = Purpose.LAYOUT,
        among: Flags | None = None,
    ) -> None:
        self.problem = problem = relations.problem.on(pages)
        self.refuted = False
        graph, is_proof = problem.graph, purpose is Purpose.PROOF
        budget.reserve((graph.edge_count + 1) * pages * BYTES_PER_VARIABLE, "the formula")
        # "Lucky" assignments would throw away the last model, and with it all progress.
        # Simplifying a large formula takes seconds that no budget of conflicts can cut short.
        is_small, is_part = graph.edge_count <= MOST_EDGES_IF_SMALL, purpose is Purpose.PART
        is_lean = (is_small and purpose is Purpose.LAYOUT) or is_part
        self.solver = Solver(
            budget, seed, lean=is_lean, record=is_proof, lucky=0, inprocessing=int(is_small)
        )
        self.present = self.solver.new_variables(graph.vertex_count * is_part)
        absent = -self.present - np.column_stack([graph.tails, graph.heads]) if is_part else None
        spelled_out = is_proof or is_part or (is_lean and pages > 2)
        self.choice = PageChoice(self.solver, graph.edge_count, pages, spelled_out, absent)
        start = (relations.symmetries.standard if relations.symmetries else list)(guess.tolist())
        self.order = SpineOrder(relations.poset, self.solver, start, budget)
        counting = np.ones(graph.edge_count, dtype=np.bool_) if among is None else among
        self.conflicts = Conflicts(relations, self.order, self.choice, counting)
        self.rules = Rules(problem, self.solver, self.order.before, self.choice.on)
        if problem.kept:
            plane = as_plane_dag(problem.kept)
            self.solver.add(
                embedding_clauses(plane, self.solver, self.order.before, self.choice.on)
            )
        is_strict = purpose is Purpose.LAYOUT and among is None and problem.pages_are_alike
        self._break_symmetry(relations.twist, is_strict)
        self._budget, self._rounds = budget, 0
        self._binds_order = bool(problem.rules or problem.kept)
        self._are_conflicts_excused = False
        self._families = self._plan(relations)

    @property
    def effort(self) -> int:
        """Roughly the microseconds spent so far."""
        each_round = 200 + 5 * self.problem.graph.edge_count + self.solver.variable_count // 3
        return self.solver.effort + self._rounds * each_round

    def bind_order(self, clauses: Iterable[Clause]) -> None:
        """Add clauses on the order. A model with a cycle then stands for no order near it."""
        self._binds_order = True
        self.solver.add(clauses)

    def excuse(self, excuse: Excuse) -> None:
        """Before the first step: allow each conflict under a literal of its own."""
        self._are_conflicts_excused = self._binds_order = True
        self._write(self._conflicts_and_covers(excuse))
        del self._families[0]

    def write_all(self) -> bool:
        """Write now what would else be written once it pays, unless that is too much."""
        if sum(size for size, _ in self._families) > 2 * MOST_CLAUSES:
            return False
        while self._families:
            self._write(self._families.pop(0)[1](self))
        return True

    def step(self, assumptions: Clause = ()) -> Book | None:
        """Search for a moment. Returns a book if one is found, and sets `refuted` on a no."""
        self._write_what_pays()
        satisfiable = self.solver.solve_slice([*self.rules.switches, *assumptions])
        self.refuted = satisfiable is False
        if not satisfiable:
            return None
        model = self.solver.model()
        order, cycles = self.order.read(model)
        book = Book(ints(order), self.choice.read(model))
        shown = [] if self._are_conflicts_excused else self.conflicts.shown_by(book)
        unmet = self.rules.unmet_by(book)
        if not (cycles and self._binds_order):
            if not unmet and not any(len(edges) for edges, _ in shown):
                return book
            if repaged := page_order(self.problem, book.order, self.problem.pages):
                return repaged
        self.solver.add([*cycles, *unmet])
        self._write(self.conflicts.clauses_against(shown))
        return None

    def solve(self) -> Book | None:
        """Search to the end: a book, or None for a no."""
        while (book := self.step()) is None and not self.refuted:
            pass
        return book

    def _break_symmetry(self, twist: list[int], is_strict: bool) -> None:
        """A long twist takes the first pages, and edges in the densest part number the rest.

        That part is where a proof is hard. Telling pages apart anywhere else would not shorten it.
        """
        graph, pages = self.problem.graph, self.problem.pages
        pinned = twist[:pages] if is_strict and 2 * len(twist) > pages + 1 else []
        self.solver.add([self.choice.on(edge, page)] for page, edge in enumerate(pinned))
        rank = inverse(densest_first(graph))
        edges = stable_order(np.maximum(rank[graph.tails], rank[graph.heads])).tolist()
        inmost = [edge for edge in edges if edge not in pinned]
        for alike in interchangeable_pages(self.problem):
            self.solver.add(self.choice.numbered_as_used(alike[len(pinned) :], inmost))

    def _plan(
        self, relations: Relations
    ) -> list[tuple[int, Callable[["Formula"], Iterable[Ints]]]]:
        """The families of clauses that are not written at once, with their rough sizes."""
        poset = relations.poset
        freedom = [poset.incomparable(v).bit_count() for v in range(poset.graph.vertex_count)]
        covers = sum(min(freedom[tail], freedom[head]) for tail, head in poset.graph.edges)
        antichains = sum(count * count for count in freedom) // 3
        return [
            (self.conflicts.clause_count + covers, Formula._conflicts_and_covers),
            (antichains, Formula._antichains),
        ]

    def _conflicts_and_covers(self, excuse: Excuse | None = None) -> Iterator[Ints]:
        yield from self.conflicts.all_clauses(excuse)
        yield self.order.cover_clauses()

    def _antichains(self) -> Iterator[Ints]:
        yield self.order.antichain_clauses()

    def _write_what_pays(self) -> None:
        spent = (
            self.solver.conflict_count * _CLAUSES_PER_CONFLICT
            + self._rounds * (self.problem.graph.edge_count + 1) * _CLAUSES_PER_EDGE_AND_ROUND
        )
        self._rounds += 1
        # The first family often settles the matter alone, so only that one gets a head start.
        allowance = min(spent + FREE_CLAUSES * (not self.conflicts.are_all_written), MOST_CLAUSES)
        if self._families and self._families[0][0] <= allowance:
            size, family = self._families.pop(0)
            if self._budget.fits(size * (BYTES_PER_CLAUSE + BYTES_PER_VARIABLE)):
                self._write(family(self))
            else:
                self._families.clear()

    def _write(self, matrices: Iterable[Ints]) -> None:
        for clauses in matrices:
            self.solver.add(clauses)
