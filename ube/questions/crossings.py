"""How few crossings on k pages?"""

from collections.abc import Callable, Iterable
from dataclasses import replace

from ube.book.constraints import Constraint
from ube.book.layout import Layout
from ube.book.options import Embedding, require_page_count
from ube.book.results import Crossings
from ube.book.verifier import conflict_count, drawing_faults
from ube.budget import Budget
from ube.errors import counted
from ube.graph.named import GraphLike, unwrap
from ube.questions.explain import SHARE_FOR_SEARCH, explained
from ube.questions.question import book_to_start_from, question_of
from ube.search.crossings import Drawn, fewest_crossings


def crossings(
    graph: GraphLike,
    pages: int,
    *,
    time_limit: float | None = 60,
    memory_limit: int | None = None,
    seed: int = 0,
    queues: int | str = 0,
    constraints: Iterable[Constraint] = (),
    explain: bool = False,
    threads: int = 1,
    on_progress: Callable[[Crossings], None] | None = None,
    start: Layout | None = None,
    undirected: bool = False,
) -> Crossings:
    """An upward drawing on `pages` pages with as few crossings as the time allows.

    The search ends early only when its count is proved least. On the first `queues` pages it is
    nestings that count. Constraints that no drawing meets raise `ConstraintError`, and a limit
    that is reached before any drawing meets them raises `ExhaustedError`. The last five
    arguments are as for `page_number`.

    >>> crossings([("a", "b"), ("b", "c"), ("c", "d"), ("a", "c"), ("b", "d")], 1).crossings
    1
    """
    require_page_count(pages)
    budget = Budget(time_limit, memory_limit)
    question = question_of(
        unwrap(graph, undirected), pages, Embedding.FREE, queues, constraints, budget, seed, threads
    )
    named, problem = question.graph, question.problem

    def checked(drawn: Drawn) -> Crossings:
        book, count, lower, witness = drawn
        if any(drawing_faults(named, book, problem)) or count != conflict_count(book, problem):
            raise RuntimeError("a bug in ube: its drawing is not as asked, or is miscounted")
        if not lower:
            reason = "no crossing is shown to be needed"
        else:
            reason = f"it needs {counted(witness.pages, 'page')} or more, as {witness.reason}"
        layout = book.named(named, problem.kinds.queues)
        return Crossings(crossings=count, lower_bound=lower, layout=layout, reason=reason)

    def report(drawn: Drawn) -> None:
        assert on_progress is not None
        on_progress(checked(drawn))

    share = budget.share(SHARE_FOR_SEARCH if explain else 1)
    first = book_to_start_from(start, question, may_cross=True)
    drawn = fewest_crossings(problem, share, seed, question.threads, on_progress and report, first)
    if explain and drawn.witness.pages > pages:
        return replace(checked(drawn), **explained(question, drawn.witness, pages))
    return checked(drawn)
