"""Shrinking a no to an edge-minimal one."""

from collections.abc import Callable

import numpy as np

from ube.book.problem import Problem
from ube.budget import Budget, ExhaustedError
from ube.graph.digraph import ints, inverse
from ube.kernel import Ints

IsNo = Callable[[Problem, Budget], bool]

# One question gets this share of the time left, so that a hard one does not block the easy ones.
_SHARE = 0.25


def shrink(problem: Problem, start: Ints, is_no: IsNo, budget: Budget) -> tuple[Ints, bool]:
    """From edges that are a no, fewer that still are, and whether each of those is needed.

    Runs of edges are dropped, ever shorter ones. A subgraph of a yes is a yes, so an edge that is
    found to be needed once stays needed.
    """
    graph = problem.graph
    named = sorted({edge for rule in problem.rules for edge in rule.edges})
    spare = np.setdiff1d(start, named)
    # Along a depth-first order, a run of edges tends to be a connected part.
    edges: list[int] = spare[
        np.argsort(inverse(graph.topological_order)[graph.heads[spare]])
    ].tolist()
    length, is_minimal = len(edges), True
    while length := (length + 1) // 2:
        at = 0
        while at < len(edges):
            rest = edges[:at] + edges[at + length :]
            try:
                budget.check_time()
            except ExhaustedError:
                return ints(sorted(edges + named)), False
            try:
                can_go = is_no(problem.on_edges(ints(rest + named))[0], budget.share(_SHARE))
            except ExhaustedError:
                can_go, is_minimal = False, is_minimal and length > 1
            edges, at = (rest, at) if can_go else (edges, at + length)
        if length == 1:
            break
    return ints(sorted(edges + named)), is_minimal
