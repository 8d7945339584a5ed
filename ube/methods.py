"""The methods, when each applies, and the choice among them."""

from collections.abc import Callable
from dataclasses import dataclass

from ube.budget import Budget
from ube.decision import Decision
from ube.exact import search
from ube.graph.named import NamedDigraph
from ube.options import Embedding, Method


@dataclass(frozen=True)
class Question:
    graph: NamedDigraph
    pages: int
    embedding: Embedding
    budget: Budget
    seed: int


def select(question: Question, method: Method) -> tuple[Method, Callable[[Question], Decision]]:
    return Method.SAT, lambda q: search.decide(q.graph.digraph, q.pages, q.budget, q.seed)
