"""Running bounds, heuristics and formulas on all pieces of a graph, cheapest first."""

from contextlib import suppress
from dataclasses import replace

from ube.book.constraints import constraints_named
from ube.book.decision import Decision
from ube.book.layout import Book
from ube.book.options import Method
from ube.book.problem import Problem
from ube.budget import Budget, ExhaustedError
from ube.search.closer import Closer
from ube.search.formula.relations import reserve_for_relations
from ube.search.heuristics.all_orders import try_all_orders
from ube.search.piece import PieceSearch
from ube.search.reductions.pieces import Pieces
from ube.search.reductions.twins import TwinKernel

_ORDERS_BEFORE_CUTTING = 2
# A formula holds on to memory, so only this many pieces are worked on at a time.
_PIECES_AT_ONCE = 4


def decide(
    problem: Problem, budget: Budget, seed: int, threads: int = 1, *, auto: bool = False
) -> Decision:
    """Whether there is a layout. Raises `ExhaustedError` if the budget runs out.

    With `auto`, tiny graphs and planar pieces go to methods of their own.
    A no blames rules that are enough for it and, if time allows, all needed.
    """
    decision = _decide(problem, budget, seed, threads, auto)
    if decision.book or not problem.rules:
        return decision
    with suppress(ExhaustedError):
        for number in decision.rules:
            if number in decision.rules:
                fewer = set(decision.rules) - {number}
                rules = [rule for rule in problem.rules if rule.number in fewer]
                without = _decide(replace(problem, rules=rules), budget, seed, threads, auto)
                decision = decision if without.book else without
    if not decision.rules:
        return replace(decision, reason=f"{decision.reason}, whatever the constraints")
    return replace(decision, reason=f"no layout meets {constraints_named(decision.rules)}")


def _decide(problem: Problem, budget: Budget, seed: int, threads: int, auto: bool) -> Decision:
    pages = problem.pages
    is_classic = pages == 2 and problem.is_plain and not problem.undirected
    if auto and is_classic and (tried := try_all_orders(problem.graph)):
        if tried is not True:
            return Decision(Book(*tried), "a search through the orders found a layout")
        return Decision(None, "every order of the spine was tried")
    # Most graphs are settled by one order or one bound, which costs less than cutting them up.
    whole = PieceSearch(problem, budget, seed)
    budget.check_time()
    if pages <= 2:
        whole.try_bounds(pages)
    elif whole.is_open(pages):
        whole.try_linear_bounds()
    whole.try_orders(pages, _ORDERS_BEFORE_CUTTING)
    if whole.lower.pages > pages:
        return replace(_no(whole), part=whole.lower.edges)
    if whole.ceiling <= pages:
        return Decision(whole.best(), "a heuristic found a layout")
    kernel = TwinKernel(problem, pages)
    pieces = Pieces(kernel.problem, budget)
    searches = [PieceSearch(shape, budget, seed) for shape in pieces.shapes]
    undecided = sorted(searches, key=lambda search: search.graph.edge_count)
    for search in undecided:
        search.try_orders(pages)
        if search.lower.pages > pages:
            return _no(search)
    reason, method = "a heuristic found a layout", None
    for search in undecided if auto and pages > 1 else ():
        if found := search.try_spqr(pages):
            if search.lower.pages > pages:
                return replace(_no(search), method=Method.SPQR)
            reason, method = (found.reason, Method.SPQR) if found.book else (reason, method)
    closers: dict[PieceSearch, Closer] = {}
    while undecided := [search for search in undecided if search.ceiling > pages]:
        closers = {
            search: closers.get(search) or _closer(search, budget, seed, threads)
            for search in undecided[:_PIECES_AT_ONCE]
        }
        for search, closer in closers.items():
            closer.play_round(pages)
            reason, method = search.reason, None
            if search.lower.pages > pages:
                return _no(search)
    book = kernel.lift(pieces.assemble([search.best() for search in searches]))
    return Decision(book, reason, method=method)


def _closer(search: PieceSearch, budget: Budget, seed: int, threads: int) -> Closer:
    if budget.is_endless:  # Only the formula is sure to end, so without room for it none begins.
        reserve_for_relations(search.graph, budget)
    return Closer(search, search.problem.pages, budget, seed, threads, decides=True)


def _no(search: PieceSearch) -> Decision:
    return Decision(None, search.lower.reason, rules=search.lower.rules)
