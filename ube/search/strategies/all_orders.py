"""Two stacks for a tiny DAG, by trying all its orders. That is quicker than setting anything up."""

from ube.book.layout import Book
from ube.search.bounds.linear import Bound
from ube.search.heuristics.all_orders import try_all_orders
from ube.search.piece import Piece, Strategy


def _applies(piece: Piece) -> bool:
    return (
        piece.graph.vertex_count <= piece.parameters.tiny_vertices
        and piece.is_whole
        and piece.target == 2
        and piece.problem.is_plain
        and not piece.problem.undirected
    )


def _try(piece: Piece) -> None:
    if (tried := try_all_orders(piece.graph)) is True:
        piece.best.raise_lower(Bound(3, "every order of the spine was tried"))
    elif tried:
        piece.best.offer(Book(*tried))


STRATEGY = Strategy("all-orders", _applies, _try)
