"""Deciding, minimizing and enumerating with the general formula."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from ube.book.decision import Decision
from ube.book.layout import Book
from ube.book.problem import Problem
from ube.budget import Budget, ExhaustedError
from ube.errors import counted
from ube.general.bounds.linear import Bound
from ube.general.formula.general_formula import GeneralFormula
from ube.general.heuristics.orders import promising_orders
from ube.general.heuristics.queues import mixed_pages
from ube.graph.digraph import Digraph, view

_ORDERS = 6


def decide(problem: Problem, budget: Budget, seed: int) -> Decision:
    if not problem.rules and not problem.kept:
        book = _greedy(problem.graph, problem.queues, seed)
        if book.page_count <= problem.pages:
            return Decision(book, "a heuristic found a layout")
    formula = GeneralFormula(problem, budget, seed)
    if found := formula.solve(range(len(problem.rules))):
        return Decision(found, "the solver found a layout")
    blamed = formula.blamed_rules()
    with suppress(ExhaustedError):
        for index in blamed[:]:
            if index in blamed and not formula.solve(other for other in blamed if other != index):
                blamed = formula.blamed_rules()
    if not blamed:
        return Decision(
            None,
            "the solver proved that no layout exists"
            + ", whatever the constraints" * bool(problem.rules),
        )
    numbers = ", ".join(str(index + 1) for index in blamed[:10]) + ", ..." * (len(blamed) > 10)
    reason = f"no layout meets {'constraints' if blamed[1:] else 'constraint'} {numbers}"
    return Decision(None, reason, rules=tuple(blamed))


def minimize(
    graph: Digraph,
    queues: int,
    budget: Budget,
    seed: int,
    report: Callable[[Bound, Book], None] | None,
) -> tuple[Bound, Book]:
    """The fewest pages, where the first `queues` of them are queues."""
    book = _greedy(graph, queues, seed)
    # A queue holds at most 2n - 3 edges, and so does a stack.
    fewest = -(-graph.edge_count // max(2 * graph.vertex_count - 3, 1))
    lower = Bound(fewest, "a page holds at most 2n - 3 edges")
    try:
        while lower.pages < book.page_count:
            if report:
                report(lower, book)
            pages = (lower.pages + book.page_count) // 2
            problem = Problem(graph, pages, min(queues, pages))
            if found := GeneralFormula(problem, budget, seed).solve(()):
                book = found
            else:
                lower = Bound(
                    pages + 1, f"the solver proved that {counted(pages, 'page')} cannot do"
                )
    except ExhaustedError as stop:
        lower = lower._replace(reason=f"{lower.reason}; then {stop}")
    return lower, book


def every_order(problem: Problem, budget: Budget, seed: int) -> Iterator[Book]:
    """One book for each order of the spine that has any."""
    formula = GeneralFormula(problem, budget, seed)
    while book := formula.solve(range(len(problem.rules))):
        yield book
        formula.exclude(book.order.tolist())


def _greedy(graph: Digraph, queues: int, seed: int) -> Book:
    orders = [_breadth_first(graph), *islice(promising_orders(graph, seed), _ORDERS)]
    return min((mixed_pages(graph, order, queues) for order in orders), key=lambda b: b.page_count)


def _breadth_first(graph: Digraph) -> list[int]:
    """Edges then close in the order in which they open, which is what a queue wants."""
    waiting, order = view(graph.in_degrees.copy()), graph.sources.tolist()
    for vertex in order:
        for head in graph.successors[vertex]:
            waiting[head] -= 1
            if not waiting[head]:
                order.append(head)
    return list(order)
