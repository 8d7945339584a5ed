"""The part of the formula that lets edges cross the spine."""

from dataclasses import replace

import numpy as np

from ube.book.biarcs import along_points
from ube.book.layout import Book
from ube.book.problem import Problem
from ube.budget import Budget
from ube.kernel import Ints
from ube.sat.cardinality import Counter
from ube.search.formula.formula import Formula, Purpose
from ube.search.formula.relations import Relations
from ube.search.parameters import Parameters


class Biarcs:
    """Each edge is there twice: as two arcs on different pages, and as one. Only one way counts."""

    def __init__(self, problem: Problem, budget: Budget, seed: int, parameters: Parameters) -> None:
        graph, self._edges = problem.graph, np.arange(problem.graph.edge_count)
        self._vertex_count, count = graph.vertex_count, graph.edge_count
        both = graph.subdivided(self._edges).with_edges(graph.tails, graph.heads)
        relations = Relations(
            replace(problem, graph=both), budget, every_order=True, parameters=parameters
        )
        self.formula = formula = Formula(
            relations, 2, both.topological_order, budget, seed, Purpose.DRAWING
        )
        solver, on, before = formula.solver, formula.choice.on, formula.order.before
        self._is_plain = solver.new_variables(count) + self._edges
        is_absent = np.concatenate([self._is_plain, self._is_plain, -self._is_plain])

        def excuse(ones: Ints, others: Ints) -> Ints:
            return np.column_stack([is_absent[ones], is_absent[others]])

        formula.excuse(excuse)
        for edge, (tail, head) in enumerate(graph.edges):
            solver.add((on(edge, page), on(count + edge, page)) for page in (0, 1))
            lower, upper = (
                before(tail, graph.vertex_count + edge),
                before(graph.vertex_count + edge, head),
            )
            solver.add([(lower, -upper), (-lower, upper)])  # Without directions, it still rises.
        self._counter = Counter((-self._is_plain).tolist(), solver)

    def step(self, most: int) -> Book | None:
        """The formula's step, towards a drawing with at most so many biarcs."""
        count, vertices = len(self._edges), self._vertex_count
        if not (book := self.formula.step([self._counter.at_most(most)])):
            return None
        is_biarc = ~np.array(self.formula.solver.model())[self._is_plain]
        position = book.order.argsort()
        graph = self.formula.problem.graph
        rises = position[graph.tails[:count]] < position[graph.heads[:count]]
        pages = np.where(is_biarc, book.pages[:count] ^ ~rises, book.pages[2 * count :])
        is_kept = np.append(np.ones(vertices, np.bool_), is_biarc)
        return along_points(book.order[is_kept[book.order]], vertices, self._edges, pages)
