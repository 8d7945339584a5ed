"""How many pages does a DAG need?"""

from collections.abc import Callable, Iterable
from dataclasses import replace

from ube.book.constraints import Constraint, constraints_named
from ube.book.layout import Book, Layout
from ube.book.options import Embedding, Method
from ube.book.results import PageBounds
from ube.book.verifier import verified
from ube.budget import Budget
from ube.graph.named import GraphLike, unwrap
from ube.questions.explain import SHARE_FOR_SEARCH, explained
from ube.questions.question import book_to_start_from, question_of
from ube.search.bounds.linear import Bound
from ube.search.page_number import minimize


def page_number(
    graph: GraphLike,
    *,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    seed: int = 0,
    queues: int | str = 0,
    constraints: Iterable[Constraint] = (),
    explain: bool = False,
    threads: int = 1,
    on_progress: Callable[[PageBounds], None] | None = None,
    start: Layout | None = None,
    undirected: bool = False,
) -> PageBounds:
    """The least number of pages, or bounds on it if a limit is reached first.

    `on_progress` is called with the first bounds and with better ones, as long as they do not
    meet. With `explain`, a quarter of the time is kept for edges that show the lower bound. More
    `threads` run more local searches. The first `queues` pages are queues, and with "all" this is
    the queue number. With a layout to `start` from, the search goes on from there. If it is
    `undirected`, edges may point either way.

    Without `constraints` there is always a layout, however short the limit. Constraints that no
    number of pages can meet raise `ConstraintError`, and a limit that is reached before any layout
    meets them raises `ExhaustedError`.

    >>> page_number([("a", "b"), ("b", "c"), ("c", "d"), ("a", "c"), ("b", "d")]).page_number
    2
    """
    budget = Budget(time_limit, memory_limit)
    question = question_of(
        unwrap(graph, undirected), None, Embedding.FREE, queues, constraints, budget, seed, threads
    )

    def bounds(lower: Bound, book: Book) -> PageBounds:
        blame = f"under {constraints_named(lower.rules)}, " if lower.rules else ""
        return PageBounds(
            lower_bound=lower.pages,
            upper_bound=book.page_count,
            method=Method.SAT,
            reason=blame + lower.reason,
            layout=verified(question.graph, book, question.problem.on(book.page_count)),
        )

    def report(lower: Bound, book: Book) -> None:
        assert on_progress is not None
        on_progress(bounds(lower, book))

    share = budget.share(SHARE_FOR_SEARCH if explain else 1)
    first = book_to_start_from(start, question, may_cross=False)
    lower, book = minimize(
        question.problem, share, seed, question.threads, on_progress and report, first
    )
    found = bounds(lower, book)
    return (
        replace(found, **explained(question, lower, lower.pages - 1))
        if explain and lower.pages
        else found
    )
