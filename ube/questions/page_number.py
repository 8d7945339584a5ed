"""How many pages does a DAG need?"""

from collections.abc import Callable

from ube.book.layout import Book
from ube.book.options import Method, queue_count
from ube.book.problem import Problem
from ube.book.results import PageBounds
from ube.budget import Budget
from ube.embedding_types.decide import try_two_pages
from ube.general import steering
from ube.general.bounds.linear import Bound
from ube.general.page_number import minimize
from ube.graph.named import GraphLike, unwrap
from ube.questions.verify import verified


def page_number(
    graph: GraphLike,
    *,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    seed: int = 0,
    queues: int | str = 0,
    on_progress: Callable[[PageBounds], None] | None = None,
) -> PageBounds:
    """The least number of pages, or bounds on it if a limit is reached first.

    There is always a layout, however short the limit. `on_progress` is called with the first
    bounds and with each better pair, as long as they do not meet. The first `queues` pages are
    queues, and with "all" this is the queue number.

    >>> page_number([("a", "b"), ("b", "c"), ("c", "d"), ("a", "c"), ("b", "d")]).page_number
    2
    """
    budget = Budget(time_limit, memory_limit)
    named = unwrap(graph)
    named.require_acyclic()

    most_queues = queue_count(queues, None)

    def bounds(lower: Bound, book: Book) -> PageBounds:
        asked = Problem(named.digraph, book.page_count, min(most_queues, book.page_count))
        return PageBounds(
            lower_bound=lower.pages,
            upper_bound=book.page_count,
            method=Method.SAT,
            reason=lower.reason,
            layout=verified(named, book, asked),
        )

    def report(lower: Bound, book: Book) -> None:
        assert on_progress is not None
        on_progress(bounds(lower, book))

    if most_queues:
        return bounds(
            *steering.minimize(named.digraph, most_queues, budget, seed, on_progress and report)
        )
    return bounds(*minimize(named.digraph, budget, seed, try_two_pages, on_progress and report))
