"""Running bounds, heuristics and formulas on all pieces of a graph, cheapest first."""

from ube.book.decision import Decision
from ube.book.options import Method
from ube.budget import Budget
from ube.general.piece_search import PieceSearch, TwoPageTest
from ube.general.reductions.pieces import Pieces
from ube.general.reductions.twins import TwinKernel
from ube.graph.digraph import Digraph

_ORDERS_BEFORE_CUTTING = 2

# A formula holds on to memory, so only this many pieces are worked on at a time.
_PIECES_AT_ONCE = 4


def decide(
    graph: Digraph, pages: int, budget: Budget, seed: int, shortcut: TwoPageTest | None = None
) -> Decision:
    """Whether a DAG fits on this many pages. Raises `ExhaustedError` if the budget runs out."""
    # Most graphs are settled by one order or one bound, which costs less than cutting them up.
    whole = PieceSearch(graph, budget, seed)
    whole.try_bounds(pages)
    if whole.lower.pages > pages:
        return Decision(None, whole.lower.reason)
    whole.try_orders(pages, _ORDERS_BEFORE_CUTTING)
    if whole.fits(pages):
        return Decision(whole.best(), "a heuristic found a layout")
    kernel = TwinKernel(graph, pages)
    pieces = Pieces(kernel.graph, budget)
    searches = [PieceSearch(shape, budget, seed) for shape in pieces.shapes]
    undecided = sorted(searches, key=lambda search: search.graph.edge_count)
    for search in undecided:
        search.try_orders(pages)
        if search.lower.pages > pages:
            return Decision(None, search.lower.reason)
    reason, method = "a heuristic found a layout", None
    for search in undecided:
        if shortcut and pages > 1 and (found := search.try_shortcut(pages, shortcut)):
            if search.lower.pages > pages:
                return Decision(None, found.reason, method=Method.SPQR)
            reason, method = (found.reason, Method.SPQR) if found.book else (reason, method)
    while undecided := [search for search in undecided if not search.fits(pages)]:
        reason, method = "the solver found a layout", None
        for search in undecided[:_PIECES_AT_ONCE]:
            search.step(pages)
            if search.lower.pages > pages:
                return Decision(None, search.lower.reason)
    return Decision(
        kernel.lift(pieces.assemble([search.best() for search in searches])), reason, method=method
    )
