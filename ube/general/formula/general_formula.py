"""The formula that honours everything: constraints, queues and a given embedding."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise

import numpy as np

from ube.book.layout import Book
from ube.book.problem import Problem
from ube.budget import Budget
from ube.general.formula.poset import Poset
from ube.general.formula.rules import embedding_clauses, rule_clauses, violated_clauses
from ube.general.formula.spine_order import SpineOrder
from ube.general.heuristics.paging import Spans
from ube.general.heuristics.queues import nestings
from ube.graph.digraph import Digraph, Ints, ints
from ube.sat.cadical import TRUE, Clause, Solver

# Families of clauses up to this size are written in full, and larger ones as models violate them.
MOST_EAGER_CLAUSES = 400_000
_ORDERED_EDGES = 30


class GeneralFormula:
    """Each rule has a switch, so that a no can name the rules that it needs."""

    def __init__(
        self, problem: Problem, budget: Budget, seed: int, *, record: bool = False
    ) -> None:
        self._problem, graph = problem, problem.graph
        self.solver = solver = Solver(budget, seed, record=record, lucky=0)
        poset = Poset(graph, budget, order_twins=False)
        self.order = SpineOrder(poset, solver, graph.topological_order.tolist(), budget)
        self._first = solver.new_variables(graph.edge_count * problem.pages)
        self.switches = [solver.new_variables() for _ in problem.rules]
        solver.add(self._one_page_each())
        if not problem.kept and not any(rule.pages for rule in problem.rules):
            solver.add(self._numbered_as_used(range(problem.queues)))
            solver.add(self._numbered_as_used(range(problem.queues, problem.pages)))
        for switch, rule in zip(self.switches, problem.rules, strict=True):
            self._add_under(
                switch, rule_clauses(rule, graph, problem.pages, self.order.before, self.on)
            )
        if problem.kept:
            solver.add(embedding_clauses(problem.kept, self.order.before, self.on))
        self._owes_antichains = graph.vertex_count**3 // 3 <= MOST_EAGER_CLAUSES
        if (
            graph.edge_count * (graph.edge_count * problem.pages + graph.vertex_count)
            <= MOST_EAGER_CLAUSES
        ):
            pairs = np.indices((graph.edge_count,) * 2).reshape(2, -1)
            self._forbid(*pairs, nesting=False)
            self._forbid(*pairs, nesting=True)
            solver.add(self.order.cover_clauses())

    def on(self, edge: int, page: int) -> int:
        return self._first + edge * self._problem.pages + page

    def solve(self, rules: Iterable[int]) -> Book | None:
        """A book that meets the rules with these indices, if there is one."""
        rules, graph, count = list(rules), self._problem.graph, self._problem.pages
        while self.solver.solve([self.switches[index] for index in rules]):
            model, before = self.solver.model(), self.solver.clause_count
            order, cycles = self.order.read(model)
            rows = (self.on(edge, 0) for edge in range(graph.edge_count))
            pages = [model.index(True, row, row + count) - row for row in rows]
            self.solver.add(cycles)
            if cycles and self._owes_antichains:
                self._owes_antichains = False
                self.solver.add(self.order.antichain_clauses())
            for nesting, pairs in (
                (False, Spans(graph, order).crossings(pages, 4)),
                (True, nestings(graph, order, pages)),
            ):
                clashes = [
                    pair for pair in pairs if (pages[pair[0]] < self._problem.queues) == nesting
                ]
                both = Digraph.of(graph.edge_count, clashes)
                self._forbid(both.tails, both.heads, nesting=nesting)
            for index in rules:
                violated = violated_clauses(self._problem.rules[index], graph, pages, self.on)
                self._add_under(self.switches[index], violated)
            if self.solver.clause_count == before:
                return Book(ints(order), ints(pages))
        return None

    def blamed_rules(self) -> list[int]:
        """After a no: rules that are enough for it."""
        failed = set(self.solver.failed_assumptions())
        return [index for index, switch in enumerate(self.switches) if switch in failed]

    def exclude(self, order: Sequence[int]) -> None:
        self.solver.add([[-TRUE, *(self.order.before(high, low) for low, high in pairwise(order))]])

    def _add_under(self, switch: int, clauses: Iterable[Clause]) -> None:
        self.solver.add((-switch, *clause) for clause in clauses)

    def _one_page_each(self) -> Iterator[Clause]:
        for edge in range(self._problem.graph.edge_count):
            yield (row := range(self.on(edge, 0), self.on(edge + 1, 0)))
            if self._problem.rules or self._problem.kept:  # Else a second page does no harm.
                yield from ((-one, -other) for one, other in combinations(row, 2))

    def _numbered_as_used(self, alike: range) -> Iterator[Clause]:
        """Pages of one kind are interchangeable, as long as nothing names a page."""
        for page, following in pairwise(alike):
            for edge in range(min(self._problem.graph.edge_count, _ORDERED_EDGES)):
                yield (
                    -self.on(edge, following),
                    *(self.on(earlier, page) for earlier in range(edge)),
                )

    def _forbid(self, first: Ints, second: Ints, *, nesting: bool) -> None:
        """For edges (a, b) and (c, d): a < c < b < d on no stack, or a < c < d < b on no queue."""
        graph, queues = self._problem.graph, self._problem.queues
        pages = range(queues) if nesting else range(queues, self._problem.pages)
        a, b, c, d = (
            graph.tails[first],
            graph.heads[first],
            graph.tails[second],
            graph.heads[second],
        )
        apart = (a != c) & (a != d) & (b != c) & (b != d)
        if not (pages and apart.any()):
            return
        steps = [(a, c), (d, b)] if nesting else [(a, c), (c, b), (b, d)]
        pattern = self.order.literals(*((low[apart], high[apart]) for low, high in steps))
        rows = self._first + self._problem.pages * np.column_stack([first, second])[apart]
        possible = (pattern != -TRUE).all(axis=1)
        for page in pages:
            self.solver.add(-np.hstack([rows[possible] + page, pattern[possible]]))
