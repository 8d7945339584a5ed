"""Exact repair: the solver rearranges a short stretch of the spine, with all else left as it is."""

import numpy as np

from ube.book.constraints import ConstraintKind, Rule
from ube.book.kinds import STACKS
from ube.book.layout import Book
from ube.book.problem import Problem
from ube.budget import Budget
from ube.graph.digraph import Digraph, inverse
from ube.kernel import Ints
from ube.search.formula.formula import Formula
from ube.search.formula.relations import Relations
from ube.search.heuristics.paging import Spans

WIDTH = 30
_MOST_EDGES = 400
_MOST_EFFORT = 200_000


def repair(problem: Problem, drawing: Book, budget: Budget, seed: int) -> tuple[Book | None, int]:
    """A book without the drawing's few crossings, if each yields quickly, and the effort."""
    graph, effort = problem.graph, 0
    while True:
        lower, upper = Spans(graph, drawing.order).crossings(drawing.pages, 1)
        effort += 100 + graph.edge_count // 5
        if not len(lower):
            return drawing, effort
        pair = [lower[0], upper[0]]
        ends = np.sort(inverse(drawing.order)[np.append(graph.tails[pair], graph.heads[pair])])
        closest = int(np.diff(ends).argmin())
        if ends[closest + 1] - ends[closest] >= WIDTH:
            return None, effort
        first = max(int(ends[closest] + ends[closest + 1] + 1 - WIDTH) // 2, 0)
        mended, spent = _solve_window(problem, drawing, first, budget, seed)
        if mended is None:
            return None, effort + spent
        drawing, effort = mended, effort + spent


def _solve_window(
    problem: Problem, drawing: Book, first: int, budget: Budget, seed: int
) -> tuple[Book | None, int]:
    """Free the window's order and its inner edges. One that leaves keeps its page and its far end.

    Whether that one crosses an edge with no end in the window can then not change.
    """
    graph, pages = problem.graph, problem.pages
    position, stop = inverse(drawing.order), min(first + WIDTH, graph.vertex_count)
    ends = position[graph.tails], position[graph.heads]
    inside = [(first <= end) & (end < stop) for end in ends]
    (edges,) = (inside[0] | inside[1]).nonzero()
    if len(edges) > _MOST_EDGES:
        return None, 0
    places = np.union1d(np.append(ends[0][edges], ends[1][edges]), np.arange(first, stop))
    part = Digraph(len(places), *(places.searchsorted(end[edges]) for end in ends))
    low, high = places.searchsorted([first, stop]).tolist()
    inner = range(low, high)
    orders = [[*range(low), vertex, *range(high, len(places))] for vertex in inner]
    rules = [Rule(ConstraintKind.ORDER, order, [], [], 0) for order in orders[:1]]
    rules += (
        Rule(ConstraintKind.ORDER, order[max(low - 1, 0) : low + 2], [], [], 0) for order in orders
    )
    rules += (
        Rule(ConstraintKind.ALLOWED_PAGES, [], [index], [int(drawing.pages[edges[index]])], 0)
        for index in (inside[0] != inside[1])[edges].nonzero()[0].tolist()
    )
    relations = Relations(Problem(part, pages, STACKS, rules, None, problem.undirected), budget)
    formula = Formula(relations, pages, np.arange(len(places)), budget, seed)
    while not (found := formula.step()):
        if formula.refuted or formula.effort > _MOST_EFFORT:
            return None, formula.effort
    order: Ints = drawing.order.copy()
    order[places] = drawing.order[places[found.order]]
    page_of = drawing.pages.copy()
    page_of[edges] = found.pages
    return Book(order, page_of), formula.effort
