"""Which orders of the spine fit?"""

from collections.abc import Iterable, Iterator

from ube.book.constraints import Constraint
from ube.book.layout import Layout
from ube.book.options import Embedding, require_page_count
from ube.book.verifier import verified
from ube.budget import Budget
from ube.graph.named import GraphLike, unwrap
from ube.questions.question import question_of
from ube.search.enumeration import every_order


def enumerate_layouts(
    graph: GraphLike,
    pages: int = 2,
    *,
    embedding: Embedding | str = Embedding.FREE,
    queues: int | str = 0,
    constraints: Iterable[Constraint] = (),
    time_limit: float | None = None,
    memory_limit: int | None = None,
    seed: int = 0,
    undirected: bool = False,
) -> Iterator[Layout]:
    """One layout for each order of the spine that has any. Raises `ExhaustedError` at a limit.

    If it is `undirected`, an order's mirror image and its rotations each count as another order.

    >>> len(list(enumerate_layouts([("a", "b"), ("a", "c")], 1)))
    2
    """
    budget = Budget(time_limit, memory_limit)
    require_page_count(pages)
    question = question_of(
        unwrap(graph, undirected), pages, embedding, queues, constraints, budget, seed
    )
    books = every_order(question.problem, budget, seed)
    return (
        verified(question.graph, question.problem.on_first_pages(book), question.problem)
        for book in books
    )
