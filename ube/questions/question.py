"""A problem together with its names and its limits."""

from collections.abc import Iterable
from dataclasses import dataclass

from ube.book.constraints import Constraint, rules_of
from ube.book.given_embedding import given_embedding
from ube.book.kinds import Kinds
from ube.book.layout import Book, Layout
from ube.book.options import ENDLESS, Embedding, choose, queue_count, thread_count
from ube.book.problem import Problem
from ube.book.verifier import CONFLICTS, layout_faults
from ube.budget import Budget
from ube.errors import InputError
from ube.graph.digraph import Digraph, ints
from ube.graph.named import NamedDigraph, numbered
from ube.graph.plane_st_graph import PlaneStGraph
from ube.graph.undirected import pointing_up
from ube.search.heuristics.free_orders import depth_first


@dataclass(slots=True)
class Question:
    graph: NamedDigraph
    problem: Problem
    budget: Budget
    seed: int
    threads: int = 1

    @property
    def plane(self) -> PlaneStGraph:
        assert isinstance(self.problem.kept, PlaneStGraph)
        return self.problem.kept


def question_of(
    named: NamedDigraph,
    pages: int | None,
    embedding: Embedding | str,
    queues: int | str,
    constraints: Iterable[Constraint],
    budget: Budget,
    seed: int,
    threads: int = 1,
) -> Question:
    """The arguments of a public call, checked and put on integers. No `pages` is any number."""
    graph = acyclic(named)
    queues = queue_count(queues, pages)
    plane = given_embedding(named, choose(Embedding, embedding), pages, queues)
    rules = rules_of(constraints, named, pages)
    problem = Problem(
        graph, int(pages or ENDLESS), Kinds.with_queues(queues), rules, plane, named.undirected
    )
    return Question(named, problem, budget, seed, thread_count(threads))


def acyclic(graph: NamedDigraph) -> Digraph:
    """A directed graph must be. An undirected one is directed along a depth-first search."""
    if graph.undirected:
        return pointing_up(graph.digraph, depth_first(graph.digraph))
    graph.require_acyclic()
    return graph.digraph


def book_to_start_from(layout: Layout | None, question: Question, may_cross: bool) -> Book | None:
    if layout is None:
        return None
    named, allowed = question.graph, CONFLICTS if may_cross else ()
    for fault in layout_faults(named, layout, question.problem):
        if fault.kind not in allowed:
            raise InputError(
                f"the layout to start from is not valid: {fault.message}", field="start"
            )
    page_of = {edge[:2]: edge.page - 1 for edge in layout.edges}
    ends = zip(*named.edge_ends(), strict=True)
    pages = ints([page_of[edge if edge in page_of else edge[::-1]] for edge in ends])
    return Book(numbered(layout.order, named.names)[1], pages)
