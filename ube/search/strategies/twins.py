"""A drawing without crossings for a graph with many twins, from a layout for a few of them.

Other goals leave out spare twins from the start. For crossings, that is only right if there are
none, so it is a strategy of its own.
"""

from ube.search.driver import Search
from ube.search.goals import Fits
from ube.search.piece import Piece, Strategy
from ube.search.reductions.twins import TwinKernel
from ube.search.work import Ran, Steps


def _steps(piece: Piece) -> Steps:
    kernel = TwinKernel(piece.problem, piece.target)
    if kernel.problem is piece.problem:
        return
    search = Search(kernel.problem, Fits(piece.target), piece.settings.nested())
    for work in search.steps():
        yield Ran(work, 0)  # It does all that the others do, on a smaller graph.
    if (lower := search.lower()).pages > piece.target:
        edges = kernel.edges if lower.edges is None else kernel.edges[lower.edges]
        piece.best.raise_lower(lower._replace(edges=edges, strategy=""))
    elif found := search.layout():
        piece.best.offer(kernel.lift(found.book))


STRATEGY = Strategy("twins", lambda piece: piece.goal.counts_crossings, steps=_steps)
