"""Every order of the spine that has a layout."""

from collections.abc import Iterator
from itertools import pairwise

from ube.book.layout import Book
from ube.book.problem import Problem
from ube.budget import Budget
from ube.sat.solver import TRUE
from ube.search.formula.formula import Formula
from ube.search.formula.relations import Relations
from ube.search.reductions.page_map import PageMap


def every_order(problem: Problem, budget: Budget, seed: int) -> Iterator[Book]:
    """One book for each. The reductions would lose orders, so the formula gets the whole graph."""
    pages = PageMap(problem, problem.graph.edge_count)
    problem = pages.problem
    relations = Relations(problem, budget, every_order=True)
    formula = Formula(relations, problem.pages, problem.graph.topological_order, budget, seed)
    while book := formula.solve():
        yield pages.lift(book)
        swapped = (formula.order.before(high, low) for low, high in pairwise(book.order.tolist()))
        formula.bind_order([[-TRUE, *swapped]])
