"""The methods, when each applies, and the choice among them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ube.book.constraints import Rule
from ube.book.decision import Decision
from ube.book.options import Method
from ube.book.problem import Problem
from ube.budget import Budget
from ube.embedding_types.decide import decide_st_graph, try_two_pages
from ube.errors import MethodError, counted, quote, quote_walk
from ube.general import decide as search
from ube.general import steering
from ube.general.one_page import decide_one_page
from ube.general.piece_search import TwoPageTest
from ube.graph.digraph import Ints, ints
from ube.graph.faces import forbidden_edges, named_faces
from ube.graph.named import NamedDigraph
from ube.graph.plane_st_graph import PlaneStGraph, not_an_st_graph
from ube.plane import construction, special_faces
from ube.plane.clauses import FaceClauses
from ube.plane.completion import book_from_pages
from ube.plane.formula import solve_faces, unmeetable_faces


@dataclass(frozen=True)
class Question:
    """Does this DAG fit? `embedding` is set if the layout must keep one."""

    graph: NamedDigraph
    pages: int
    embedding: PlaneStGraph | None
    budget: Budget
    seed: int
    queues: int = 0
    rules: Sequence[Rule] = ()

    @property
    def problem(self) -> Problem:
        return Problem(self.graph.digraph, self.pages, self.queues, self.rules, self.embedding)

    @property
    def plane(self) -> PlaneStGraph:
        assert self.embedding is not None
        return self.embedding


def select(question: Question, method: Method) -> tuple[Method, Callable[[Question], Decision]]:
    """The method that was asked for, or the cheapest that applies, and its function."""
    if method is Method.AUTO:
        method = next(name for name in _WAYS if not _objection(name, question))
        if method is Method.SAT:
            return method, partial(_sat, shortcut=try_two_pages)
    elif objection := _objection(method, question):
        raise MethodError(f"the method {method} does not apply: {objection}", field="method")
    return method, _WAYS[method].decide


def applicable(question: Question) -> tuple[Method, ...]:
    """The methods that apply, cheapest first."""
    return tuple(name for name in _WAYS if not _objection(name, question))


def _objection(method: Method, question: Question) -> str | None:
    if method is not Method.SAT and (question.queues or question.rules):
        return "it cannot honour constraints or queue pages"
    return _WAYS[method].objection(question)


def _needs_embedding(question: Question) -> str | None:
    return None if question.embedding else "it needs a given embedding, such as --embedding listed"


def _needs_faces(
    misfit: Callable[[PlaneStGraph], int | None], kinds: str
) -> Callable[[Question], str | None]:
    def objection(question: Question) -> str | None:
        if question.embedding is None or (face := misfit(question.plane)) is None:
            return _needs_embedding(question)
        (named,) = named_faces(question.plane, question.graph, ints([face]))
        paths = f"{quote_walk(*named.left_path)} and {quote_walk(*named.right_path)}"
        return f"it needs {kinds}, which fails at the face between {paths}"

    return objection


def _construction(question: Question) -> Decision:
    pages, theorem = construction.construct(question.plane)
    return Decision(book_from_pages(question.plane, pages), theorem)


def _unilateral(question: Question) -> Decision:
    if forbidden := _forbidden_configuration(question):
        return forbidden
    if book := special_faces.book_by_orientation(question.plane):
        return Decision(book, "the mixed graph has a unilateral orientation")
    # Only triangles force a page, and rhombi alone can always be met, so propagation must clash.
    faces = FaceClauses.of(question.plane).propagated_conflict()
    if faces is None:
        raise RuntimeError("a bug in ube: the face conditions do not confirm its no")
    return _unmeetable(faces, "the mixed graph has no unilateral orientation, and ")


def _faces(question: Question) -> Decision:
    if forbidden := _forbidden_configuration(question):
        return forbidden
    clauses = FaceClauses.of(question.plane)
    if (faces := clauses.propagated_conflict()) is not None:
        return _unmeetable(faces)
    if (pages := solve_faces(clauses, question.budget, question.seed)) is None:
        return _unmeetable(unmeetable_faces(clauses, question.budget, question.seed))
    return Decision(book_from_pages(question.plane, pages), "every face meets its conditions")


def _forbidden_configuration(question: Question) -> Decision | None:
    plane = question.plane
    for edge in forbidden_edges(plane)[:1].tolist():
        reason = (
            f"edge {quote_walk(*question.graph.edge(edge))} is in a forbidden configuration: "
            "it is a whole side of the faces on both sides of it"
        )
        faces = ints([plane.left_face[edge], plane.right_face[edge]])
        return Decision(None, reason, faces=faces, forbidden_edge=edge)
    return None


def _unmeetable(faces: Ints, preface: str = "") -> Decision:
    reason = f"{preface}the conditions of {counted(len(faces), 'face')} cannot all be met"
    return Decision(None, reason, faces=faces)


def _needs_st_graph(question: Question) -> str | None:
    if question.pages != 2:
        return f"it decides two pages, not {question.pages}"
    complaint = not_an_st_graph(question.graph.digraph, question.graph.names)
    return complaint and f"it needs an st-graph, but {complaint}"


def _spqr(question: Question, dp_only: bool = False) -> Decision:
    graph, given = question.graph, question.embedding
    decision = decide_st_graph(
        graph.digraph, given, question.budget, question.seed, dp_only=dp_only
    )
    if decision.part is None or decision.poles is None:
        return decision
    source, sink = (quote(graph.names[pole]) for pole in decision.poles)
    decision = replace(decision, reason=f"between {source} and {sink}, {decision.reason}")
    if given is None:
        return decision
    inside = np.intersect1d(given.left_face[decision.part], given.right_face[decision.part])
    return _forbidden_configuration(question) or replace(decision, faces=inside)


def _sat(question: Question, shortcut: TwoPageTest | None = None) -> Decision:
    if not question.problem.is_plain:
        return steering.decide(question.problem, question.budget, question.seed)
    graph = question.graph.digraph
    return search.decide(graph, question.pages, question.budget, question.seed, shortcut)


class _Way(NamedTuple):
    objection: Callable[[Question], str | None]
    decide: Callable[[Question], Decision]


# Cheapest first.
_WAYS = {
    Method.ONE_PAGE: _Way(
        lambda question: (
            None if question.pages == 1 else f"it decides one page, not {question.pages}"
        ),
        lambda question: decide_one_page(question.graph.digraph, question.budget),
    ),
    Method.CONSTRUCTION: _Way(
        _needs_faces(
            construction.misfit, "all rhombi, or all long right paths, or all long left paths"
        ),
        _construction,
    ),
    Method.UNILATERAL: _Way(
        _needs_faces(special_faces.misfit, "generalized triangles and rhombi only"), _unilateral
    ),
    Method.FACES: _Way(_needs_embedding, _faces),
    Method.SPQR: _Way(_needs_st_graph, _spqr),
    Method.SPHERE_CUT: _Way(_needs_st_graph, partial(_spqr, dp_only=True)),
    Method.SAT: _Way(lambda _: None, _sat),
}
