"""What all formulas for one problem share, whatever their number of pages."""

from ube.book.problem import Problem
from ube.budget import Budget
from ube.general.formula.interleavings import Interleavings
from ube.general.formula.poset import Poset
from ube.graph.digraph import Digraph


class Relations:
    """With `every_order`, twins keep their freedom, so that no order of the spine is lost.

    Only those orders count in which the edges of `implied` point up too.
    """

    def __init__(
        self,
        problem: Problem,
        budget: Budget,
        *,
        every_order: bool = False,
        implied: Digraph | None = None,
    ) -> None:
        reserve_for_relations(problem.graph, budget)
        self.problem = problem
        self.poset = Poset(problem.graph, ~(problem.pinned() | every_order), budget, implied)
        self.interleavings = Interleavings(problem.graph, self.poset, budget)
        self.twist = [] if problem.queues else self.interleavings.forced_twist()
        """Edges that need a page each."""


def reserve_for_relations(graph: Digraph, budget: Budget) -> None:
    """They are bitsets over all vertices and over all edges."""
    n, m = graph.vertex_count, graph.edge_count
    budget.reserve(
        n * n // 2 + (6 * n + m) * m // 7, f"the formula for {n:,} vertices and {m:,} edges"
    )
