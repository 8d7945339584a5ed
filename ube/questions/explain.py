"""Adding the evidence that was asked for to a no."""

from dataclasses import replace

import numpy as np

from ube.book.decision import Decision
from ube.book.options import Method
from ube.book.problem import Problem
from ube.book.results import Answer
from ube.budget import Budget, ExhaustedError
from ube.graph.named import NamedDigraph
from ube.graph.planarity import is_planar
from ube.questions.explanations.obstruction import shrink, subproblem
from ube.questions.explanations.proof import prove
from ube.questions.methods import select
from ube.questions.question import Question


def with_evidence(answer: Answer, question: Question, decision: Decision, *, proof: bool) -> Answer:
    """The no with its obstruction, and perhaps a proof. Running out of time leaves it a no."""
    graph, budget, seed = question.graph, question.budget, question.seed
    problem = replace(
        question.problem, rules=[question.problem.rules[number] for number in decision.rules]
    )

    def is_no(part: Problem, share: Budget) -> bool:
        nameless = NamedDigraph(("",) * part.graph.vertex_count, part.graph)
        asked = Question(nameless, part, share, seed)
        return select(asked, Method.AUTO)[1](asked).book is None

    edges, is_minimal = np.arange(graph.digraph.edge_count), False
    names = list(graph.names)
    if problem.kept is None:
        edges = edges if decision.part is None else decision.part
        if problem.is_plain and problem.pages <= 2 and not is_planar(problem.graph.only(edges)):
            # Planarity alone finds a small no, where large planar parts would need the solver.
            edges, _ = shrink(problem, edges, lambda part, _: not is_planar(part.graph), budget)
        edges, is_minimal = shrink(problem, edges, is_no, budget.share(0.5 if proof else 1))
        problem, vertices = subproblem(problem, edges)
        names = graph.named(vertices)
    elif decision.faces is not None:
        # Most subgraphs are no plane st-graphs, so here the faces are the obstruction.
        sides = problem.kept.left_face, problem.kept.right_face
        edges = np.flatnonzero(np.isin(sides, decision.faces).any(axis=0))
    obstruction = tuple(map(graph.edge, edges.tolist()))
    answer = replace(answer, obstruction=obstruction, obstruction_minimal=is_minimal)
    try:
        return replace(answer, proof=prove(problem, names, budget, seed)) if proof else answer
    except ExhaustedError as stop:
        return replace(answer, reason=f"{answer.reason}; there is no proof, as {stop}")
