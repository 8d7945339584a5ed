"""How few crossings on k pages?"""

from ube.book.options import require_page_count
from ube.book.problem import Problem
from ube.book.results import Crossings
from ube.book.verifier import FaultKind, book_faults
from ube.budget import Budget
from ube.embedding_types.decide import try_two_pages
from ube.general.crossings import fewest_crossings
from ube.general.heuristics.paging import Spans
from ube.graph.named import GraphLike, unwrap


def crossings(
    graph: GraphLike,
    pages: int,
    *,
    time_limit: float | None = 60,
    memory_limit: int | None = None,
    seed: int = 0,
) -> Crossings:
    """An upward drawing on `pages` pages with as few crossings as the time allows.

    The search ends early only when its count is proved least.

    >>> crossings([("a", "b"), ("b", "c"), ("c", "d"), ("a", "c"), ("b", "d")], 1).crossings
    1
    """
    require_page_count(pages)
    budget = Budget(time_limit, memory_limit)
    named = unwrap(graph)
    named.require_acyclic()
    book, count, lower = fewest_crossings(named.digraph, pages, budget, seed, try_two_pages)
    first_fault = next(book_faults(named, book, Problem(named.digraph, pages)), None)
    is_sound = first_fault.kind is FaultKind.CROSSING if first_fault else count == 0
    if not is_sound or count != Spans(named.digraph, book.order).crossing_count(
        book.pages.tolist()
    ):
        raise RuntimeError("a bug in ube: its drawing is not upward, or is miscounted")
    return Crossings(crossings=count, lower_bound=lower, layout=book.named(named))
