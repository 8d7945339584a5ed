"""A formula that every upward planar DAG meets. It has no pages, so a no comes much sooner.

An upward drawing has an order of the vertices' heights, and each edge passes on one side of each
vertex between its ends. Two edges that do not cross lie the same way round at the bottom and
at the top of the heights that they share.
"""

import numpy as np

from ube.budget import Budget
from ube.graph.digraph import Digraph
from ube.sat.solver import Solver
from ube.search.formula.poset import Poset
from ube.search.formula.spine_order import SpineOrder


def upward_formula(graph: Digraph, budget: Budget) -> Solver:
    """Its size is quadratic in the edges, and cubic in the vertices."""
    solver, count, edges = Solver(budget, minisat=True), graph.vertex_count, graph.edge_count
    order = SpineOrder(Poset(graph, budget), solver, graph.topological_order.tolist(), budget)
    passes_left = solver.new_variables(edges * count) + np.arange(edges * count).reshape(
        edges, count
    )
    ends = np.column_stack([graph.tails, graph.heads])
    ones, others = (ends[:, None, :, None] != ends[None, :, None, :]).all(axis=(2, 3)).nonzero()
    (a, b), (c, d) = ends[ones].T, ends[others].T
    begin_to_share, other_ends_first = np.hsplit(order.literals((a, c), (c, b), (d, b)), [2])
    at_the_bottom = passes_left[ones, c]
    for case, at_the_top in (1, passes_left[ones, d]), (-1, -passes_left[others, b]):
        for way in 1, -1:
            sides = way * at_the_bottom, -way * at_the_top
            solver.add(np.column_stack([-begin_to_share, -case * other_ends_first, *sides]))
    solver.add(order.cover_clauses())
    solver.add(order.antichain_clauses())
    return solver
