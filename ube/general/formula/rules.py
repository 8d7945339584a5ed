"""The part of the formula that meets constraints."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, pairwise

from ube.book.constraints import ConstraintKind as Kind
from ube.book.constraints import Rule
from ube.book.layout import Book
from ube.book.problem import Problem
from ube.graph.digraph import Digraph
from ube.kernel import Ints
from ube.sat.solver import Clause, Solver

Literal = Callable[[int, int], int]


class Rules:
    """Each rule has a switch, so that a no can name the rules that it needs."""

    def __init__(self, problem: Problem, solver: Solver, before: Literal, on: Literal) -> None:
        self.switches = {solver.new_variables(): rule for rule in problem.rules}
        self._graph, self._solver, self._on = problem.graph, solver, on
        for switch, rule in self.switches.items():
            clauses = _clauses(rule, problem.graph, problem.pages, before, on)
            solver.add((-switch, *clause) for clause in clauses)

    def unmet_by(self, book: Book) -> list[Clause]:
        """Clauses that are not written yet, and that the book violates."""
        return [
            (-switch, *clause)
            for switch, rule in self.switches.items()
            for clause in _violated_clauses(rule, self._graph, book.pages, self._on)
        ]

    def blamed(self) -> tuple[int, ...]:
        """After a no: the numbers of rules that are enough for it."""
        failed = set(self._solver.failed_assumptions() if self.switches else ())
        return tuple(rule.number for switch, rule in self.switches.items() if switch in failed)


def _clauses(
    rule: Rule, graph: Digraph, pages: int, before: Literal, on: Literal
) -> Iterator[Clause]:
    """All of a rule's clauses, unless it is one that `_violated_clauses` enforces."""
    kind, vertices, edges, _, _ = rule
    others = sorted(set(range(graph.vertex_count if vertices else 0)) - set(vertices))
    if kind is Kind.ORDER:
        yield from ((before(u, v),) for u, v in pairwise(vertices))
    elif kind is Kind.FORBIDDEN_ORDER:
        yield [before(v, u) for u, v in pairwise(vertices)]
    elif kind is Kind.CONSECUTIVE:
        for u, v in pairwise([*vertices, vertices[0]]):
            yield from ((before(u, other), before(other, v)) for other in others)
    elif kind is Kind.FIRST:
        yield from ((before(vertices[0], other),) for other in others)
    elif kind is Kind.LAST:
        yield from ((before(other, vertices[0]),) for other in others)
    elif kind is Kind.ALLOWED_PAGES:
        barred = sorted(set(range(pages)) - set(rule.pages))
        yield from ((-on(edge, page),) for edge in edges for page in barred)
    elif kind is Kind.SAME_PAGE:
        yield from (
            (-on(e, page), on(f, page))
            for e, f in pairwise([*edges, edges[0]])
            for page in range(pages)
        )
    elif kind is Kind.DIFFERENT_PAGES and len(edges) > pages:
        yield ()
    elif kind is Kind.DIFFERENT_PAGES:
        yield from ((-on(e, p), -on(f, p)) for e, f in combinations(edges, 2) for p in range(pages))


def _violated_clauses(rule: Rule, graph: Digraph, page_of: Ints, on: Literal) -> Iterator[Clause]:
    """Matchings and forests have too many clauses to write, so only those that pages violate."""
    for page in rule.pages if rule.kind in (Kind.MATCHING, Kind.FOREST) else ():
        at: list[list[int]] = [[] for _ in range(graph.vertex_count)]
        for edge in (page_of == page).nonzero()[0].tolist():
            for vertex in graph.edges[edge]:
                at[vertex].append(edge)
        if rule.kind is Kind.MATCHING:
            groups: Iterator[Sequence[int]] = (
                pair for edges in at for pair in combinations(edges[:20], 2)
            )
        else:
            groups = _cycles(graph, at)
        yield from ([-on(edge, page) for edge in group] for group in groups)


def _cycles(graph: Digraph, at: list[list[int]]) -> Iterator[list[int]]:
    """The cycle that each edge outside a breadth-first forest closes."""
    depth, entry = [-1] * len(at), [-1] * len(at)
    for root in (vertex for vertex in range(len(at)) if depth[vertex] < 0):
        depth[root], queue = 0, [root]
        for vertex in queue:
            for edge in at[vertex]:
                if depth[other := sum(graph.edges[edge]) - vertex] < 0:
                    depth[other], entry[other] = depth[vertex] + 1, edge
                    queue.append(other)
    for edge in sorted({edge for edges in at for edge in edges} - set(entry)):
        cycle, (u, v) = [edge], graph.edges[edge]
        while u != v:
            u, v = (u, v) if depth[u] >= depth[v] else (v, u)
            cycle.append(entry[u])
            u = sum(graph.edges[entry[u]]) - u
        yield cycle
