"""Adding the evidence that was asked for to a no."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ube.book.decision import Decision
from ube.book.options import Method
from ube.book.problem import Problem
from ube.book.results import Answer
from ube.budget import Budget, ExhaustedError
from ube.general.bounds.linear import Bound
from ube.graph.named import NamedDigraph
from ube.graph.planarity import is_planar
from ube.kernel import Ints
from ube.questions.explanations.obstruction import shrink
from ube.questions.explanations.proof import prove
from ube.questions.methods import select
from ube.questions.question import Question

SHARE_FOR_SEARCH = 0.75
"""Of the time, where a search that could use it all is to be explained afterwards."""


def with_evidence(answer: Answer, question: Question, decision: Decision, *, proof: bool) -> Answer:
    """The no with its obstruction, and perhaps a proof. Running out of time leaves it a no."""
    graph = question.graph
    budget = question.budget
    problem = under(question.problem, decision.rules)
    edges, is_minimal, names = np.arange(graph.digraph.edge_count), False, list(graph.names)
    if problem.kept is None:
        share = budget.share(0.5 if proof else 1)
        edges, is_minimal = obstruction(problem, decision.part, share, question.seed)
        problem, vertices = problem.on_edges(edges)
        names = graph.named(vertices)
    elif decision.faces is not None:
        # Most subgraphs are no plane st-graphs, so here the faces are the obstruction.
        sides = problem.kept.left_face, problem.kept.right_face
        edges = np.flatnonzero(np.isin(sides, decision.faces).any(axis=0))
    answer = replace(answer, obstruction=graph.edges(edges), obstruction_minimal=is_minimal)
    try:
        return (
            replace(answer, proof=prove(problem, names, budget, question.seed)) if proof else answer
        )
    except ExhaustedError as stop:
        return replace(answer, reason=f"{answer.reason}; there is no proof, as {stop}")


def explained(question: Question, bound: Bound, pages: int) -> dict[str, Any]:
    """The fields of a result for edges that do not fit these pages, which the bound rules out."""
    problem = under(question.problem, bound.rules).on(pages)
    if pages:
        edges, is_minimal = obstruction(problem, bound.edges, question.budget, question.seed)
    else:
        edges, is_minimal = np.arange(1), True
    return {"obstruction": question.graph.edges(edges), "obstruction_minimal": is_minimal}


def under(problem: Problem, numbers: Sequence[int]) -> Problem:
    return replace(problem, rules=[problem.rules[number] for number in numbers])


def obstruction(
    problem: Problem, part: Ints | None, budget: Budget, seed: int
) -> tuple[Ints, bool]:
    """For a no, or a part that is one: edges that are a no, and whether each is needed."""

    def is_no(fewer: Problem, share: Budget) -> bool:
        asked = Question(
            NamedDigraph(("",) * fewer.graph.vertex_count, fewer.graph), fewer, share, seed
        )
        return select(asked, Method.AUTO)[1](asked).book is None

    edges = np.arange(problem.graph.edge_count) if part is None else part
    if problem.is_plain and problem.pages <= 2 and not is_planar(problem.graph.only(edges)):
        # Planarity alone finds a small no, where large planar parts would need the solver.
        edges, _ = shrink(problem, edges, lambda fewer, _: not is_planar(fewer.graph), budget)
    return shrink(problem, edges, is_no, budget)
