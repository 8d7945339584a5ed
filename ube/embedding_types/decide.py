"""Two pages for every st-graph, and a quick yes for some other DAGs."""

from dataclasses import replace

import numpy as np

from ube.book.decision import Decision
from ube.book.layout import Book
from ube.budget import Budget
from ube.embedding_types.tree import TypedTree
from ube.errors import counted
from ube.graph.digraph import Digraph, ints
from ube.graph.plane_st_graph import PlaneStGraph
from ube.graph.st_embedding import some_embedding
from ube.plane.decide import forbidden_configuration


def decide_st_graph(
    graph: Digraph, given: PlaneStGraph | None, budget: Budget, seed: int, *, dp_only: bool = False
) -> Decision:
    """Whether an st-graph fits two pages, in the `given` embedding or else in any."""
    if not graph.edge_count:
        return Decision(Book(graph.topological_order, graph.tails), "the graph has no edges")
    budget.check_time()
    plane = given or some_embedding(graph)
    if plane is None:
        return Decision(None, "the graph is not planar once its source is joined to its sink")
    tree = TypedTree(plane, budget, seed, free=given is None, dp_only=dp_only)
    if tree.dead_end:
        edges = ints(list(tree.dead_end.edges()))
        reason = f"a part of {counted(len(edges), 'edge')} has no two-page layout of any type"
        no = Decision(None, reason, part=edges, poles=(tree.dead_end.source, tree.dead_end.sink))
        if given is None:
            return no
        inside = np.intersect1d(given.left_face[edges], given.right_face[edges])
        return forbidden_configuration(given) or replace(no, faces=inside)
    ways = (tree.by_dp, "the dynamic program"), (tree.by_sat, "the solver")
    used = [f"{counted(count, 'R-node')} by {way}" for count, way in ways if count]
    return Decision(tree.book(), ", ".join(used) or "the graph is series-parallel")


def try_two_pages(graph: Digraph, budget: Budget, seed: int) -> Decision | None:
    """The answer for an st-graph. For another DAG, a yes if a common source and sink allow one."""
    if graph.is_st_graph:
        return decide_st_graph(graph, None, budget, seed)
    count = graph.vertex_count
    closed = Digraph(count, graph.tails, graph.heads)
    for ends, upward in (graph.sources, True), (graph.sinks, False):
        if len(ends) > 1:
            new = [closed.vertex_count] * len(ends)
            grown = Digraph(closed.vertex_count + 1, closed.tails, closed.heads)
            closed = grown.with_edges(new, ends) if upward else grown.with_edges(ends, new)
    if (book := decide_st_graph(closed, None, budget, seed).book) is None:
        return None
    restricted = Book(book.order[book.order < count], book.pages[: graph.edge_count])
    return Decision(restricted, "it has a layout with a common source and sink added")
