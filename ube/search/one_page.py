"""One page for any DAG, in linear time, after Heath and Pemmaraju.

On one page a block is a Hamiltonian path with nested chords, so it has one order. Whatever hangs
from an inner vertex of that path must fit in a gap beside it, and so must hang by a source or sink,
block after block. Hence a one-page DAG falls apart completely when such blocks are peeled off, and
putting them back gives a layout. If that layout has a crossing, there is none without.

Without directions, one page holds exactly the outerplanar graphs (Bernhart and Kainen).
"""

import numpy as np

from ube.book.decision import Decision
from ube.book.layout import Book
from ube.book.problem import Problem
from ube.budget import Budget
from ube.graph.planarity import outerplanar_order
from ube.kernel import filled
from ube.search.heuristics.paging import Spans
from ube.search.reductions.cut import Cut


def decide_one_page(problem: Problem, budget: Budget) -> Decision:
    graph = problem.graph
    if graph.edge_count > 2 * graph.vertex_count:
        return Decision(None, "the graph has too many edges for one page")
    if problem.undirected:
        if (around := outerplanar_order(graph)) is None:
            return Decision(None, "the graph is not outerplanar")
        return Decision(Book(around, filled(graph.edge_count)), "the graph is outerplanar")
    upward, none = graph.topological_order, np.zeros(graph.vertex_count, dtype=np.bool_)
    graph, _ = graph.along(upward)
    cut = Cut(graph, stays=none, together=none)
    budget.check_time()
    order = cut.spine(np.arange(graph.vertex_count), cut.home)
    if (book := Spans(graph, order).two_pages) and book.page_count <= 1:
        return Decision(Book(upward[order], filled(graph.edge_count)), "the blocks nest")
    return Decision(None, "a block is not a path with nested chords, or two blocks cannot nest")
