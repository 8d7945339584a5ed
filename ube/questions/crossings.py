"""How few crossings on k pages?"""

from collections.abc import Iterable

from ube.book.constraints import Constraint
from ube.book.options import Embedding, require_page_count
from ube.book.results import Crossings
from ube.book.verifier import conflict_count, drawing_faults
from ube.budget import Budget
from ube.general.crossings import fewest_crossings
from ube.graph.named import GraphLike
from ube.questions.question import question_of


def crossings(
    graph: GraphLike,
    pages: int,
    *,
    time_limit: float | None = 60,
    memory_limit: int | None = None,
    seed: int = 0,
    queues: int | str = 0,
    constraints: Iterable[Constraint] = (),
) -> Crossings:
    """An upward drawing on `pages` pages with as few crossings as the time allows.

    The search ends early only when its count is proved least. On the first `queues` pages it is
    nestings that count. Constraints that no drawing meets raise `ConstraintError`, and a limit
    that is reached before any drawing meets them raises `ExhaustedError`.

    >>> crossings([("a", "b"), ("b", "c"), ("c", "d"), ("a", "c"), ("b", "d")], 1).crossings
    1
    """
    require_page_count(pages)
    budget = Budget(time_limit, memory_limit)
    question = question_of(graph, pages, Embedding.FREE, queues, constraints, budget, seed)
    named, problem = question.graph, question.problem
    book, count, lower = fewest_crossings(problem, budget, seed)
    if any(drawing_faults(named, book, problem)) or count != conflict_count(book, problem):
        raise RuntimeError("a bug in ube: its drawing is not as asked, or is miscounted")
    return Crossings(crossings=count, lower_bound=lower, layout=book.named(named, problem.queues))
