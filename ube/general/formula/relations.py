"""What all formulas for one problem share, whatever their number of pages."""

from ube.book.problem import Problem
from ube.budget import Budget
from ube.general.formula.interleavings import Interleavings
from ube.general.formula.poset import Poset


class Relations:
    """With `every_order`, twins keep their freedom, so that no order of the spine is lost."""

    def __init__(self, problem: Problem, budget: Budget, *, every_order: bool = False) -> None:
        self.problem = problem
        self.poset = Poset(problem.graph, ~(problem.pinned() | every_order), budget)
        self.interleavings = Interleavings(problem.graph, self.poset, budget)
        self.twist = [] if problem.queues else self.interleavings.forced_twist()
        """Edges that need a page each."""
