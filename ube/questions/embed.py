"""The main questions: does a DAG fit on k pages, how many does it need, and if not, how close?"""

from collections.abc import Callable, Iterable, Iterator

from ube.book.constraints import Constraint, rules_of
from ube.book.given_embedding import given_embedding
from ube.book.layout import Book, Layout
from ube.book.options import Embedding, Method, choose, queue_count, require_page_count
from ube.book.problem import Problem
from ube.book.results import Answer, Crossings, PageBounds, Verdict
from ube.book.verifier import FaultKind, book_faults
from ube.budget import Budget, ExhaustedError
from ube.embedding_types.decide import try_two_pages
from ube.general import steering
from ube.general.bounds.linear import Bound
from ube.general.crossings import fewest_crossings
from ube.general.heuristics.paging import Spans
from ube.general.page_number import minimize
from ube.graph.faces import named_faces
from ube.graph.named import GraphLike, NamedDigraph, unwrap
from ube.questions.explanations.explain import with_evidence
from ube.questions.methods import Question, select


def embed(
    graph: GraphLike,
    pages: int = 2,
    *,
    embedding: Embedding | str = Embedding.FREE,
    method: Method | str = Method.AUTO,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    seed: int = 0,
    queues: int | str = 0,
    constraints: Iterable[Constraint] = (),
    explain: bool = False,
    proof: bool = False,
) -> Answer:
    """Find an upward book embedding on at most `pages` pages, or show that none exists.

    The graph is a `Graph`, a networkx digraph or a list of edges. The limits are in seconds and
    bytes; on reaching one, the verdict is unknown. The same arguments give the same answer.
    The first `queues` pages, or "all", are queues. A no comes with an obstruction if `explain` is
    set, and with a proof for that obstruction too if `proof` is.

    >>> embed([("a", "b"), ("b", "c"), ("c", "d"), ("a", "c"), ("b", "d")], pages=1).verdict
    <Verdict.NO: 'no'>
    """
    method, budget = choose(Method, method), Budget(time_limit, memory_limit)
    question = _question(graph, pages, embedding, queues, constraints, budget, seed)
    named = question.graph
    method, decide = select(question, method)
    try:
        decision = decide(question)
    except ExhaustedError as stop:
        return Answer(verdict=Verdict.UNKNOWN, method=method, reason=str(stop))
    method = decision.method or method
    if decision.book is not None:
        layout = verified(named, decision.book, question.problem)
        return Answer(verdict=Verdict.YES, method=method, reason=decision.reason, layout=layout)
    faces, edge = decision.faces, decision.forbidden_edge
    answer = Answer(
        verdict=Verdict.NO,
        method=method,
        reason=decision.reason,
        conflicting_faces=() if faces is None else named_faces(question.plane, named, faces),
        forbidden_edge=None if edge is None else named.edge(edge),
        conflicting_constraints=tuple(index + 1 for index in decision.rules),
    )
    return with_evidence(answer, question, decision, proof=proof) if explain or proof else answer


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
) -> Iterator[Layout]:
    """One layout for each order of the spine that has any. Raises `ExhaustedError` at a limit.

    >>> len(list(enumerate_layouts([("a", "b"), ("a", "c")], 1)))
    2
    """
    budget = Budget(time_limit, memory_limit)
    question = _question(graph, pages, embedding, queues, constraints, budget, seed)
    books = steering.every_order(question.problem, budget, seed)
    return (verified(question.graph, book, question.problem) for book in books)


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


def verified(graph: NamedDigraph, book: Book, asked: Problem) -> Layout:
    """A book with its names, once the verifier has accepted it."""
    for fault in book_faults(graph, book, asked):
        raise RuntimeError(f"a bug in ube: the verifier rejected its layout, as {fault.message}")
    return book.named(graph, asked.queues)


def _question(
    graph: GraphLike,
    pages: int,
    embedding: Embedding | str,
    queues: int | str,
    constraints: Iterable[Constraint],
    budget: Budget,
    seed: int,
) -> Question:
    require_page_count(pages)
    named = unwrap(graph)
    named.require_acyclic()
    queues = queue_count(queues, pages)
    plane = given_embedding(named, choose(Embedding, embedding), pages, queues)
    return Question(
        named, int(pages), plane, budget, seed, queues, rules_of(constraints, named, pages)
    )
