"""Two stacks for a tiny DAG, by trying all its orders. That is quicker than setting anything up."""

from ube.book.layout import Book
from ube.book.problem import Problem
from ube.search.bounds.linear import Bound
from ube.search.heuristics.all_orders import try_all_orders
from ube.search.parameters import Parameters
from ube.search.piece import Piece, Strategy

_NO = Bound(3, "every order of the spine was tried")


def applies_to(problem: Problem, parameters: Parameters) -> bool:
    is_tiny = problem.graph.vertex_count <= parameters.tiny_vertices
    return is_tiny and problem.pages == 2 and problem.is_plain and not problem.undirected


def settle(problem: Problem) -> Book | Bound | None:
    """A yes, a no, or neither if it gives up."""
    tried = try_all_orders(problem.graph)
    return _NO if tried is True else Book(*tried) if tried else None


def _opening(piece: Piece) -> None:
    if isinstance(found := settle(piece.problem), Bound):
        piece.best.raise_lower(found)
    else:
        piece.best.offer(found)


STRATEGY = Strategy(
    "all-orders",
    lambda piece: piece.is_whole and applies_to(piece.problem, piece.parameters),
    _opening,
)
