"""A problem together with its names and its limits."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ube.book.constraints import Constraint, Rule, rules_of
from ube.book.given_embedding import given_embedding
from ube.book.options import ENDLESS, Embedding, choose, queue_count
from ube.book.problem import Problem
from ube.budget import Budget
from ube.graph.named import GraphLike, NamedDigraph, unwrap
from ube.graph.plane_st_graph import PlaneStGraph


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


def question_of(
    graph: GraphLike,
    pages: int | None,
    embedding: Embedding | str,
    queues: int | str,
    constraints: Iterable[Constraint],
    budget: Budget,
    seed: int,
) -> Question:
    """The arguments of a public call, checked and put on integers. No `pages` is any number."""
    named = unwrap(graph)
    named.require_acyclic()
    queues = queue_count(queues, pages)
    plane = given_embedding(named, choose(Embedding, embedding), pages, queues)
    return Question(
        named,
        int(pages or ENDLESS),
        plane,
        budget,
        seed,
        queues,
        rules_of(constraints, named, pages),
    )
