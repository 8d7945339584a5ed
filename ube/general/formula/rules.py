"""The clauses of each kind of constraint, and of a given embedding."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, pairwise

from ube.book.constraints import ConstraintKind as Kind
from ube.book.constraints import Rule
from ube.graph.digraph import Digraph
from ube.graph.plane_st_graph import PlaneStGraph
from ube.plane.conditions import LEFT, RIGHT
from ube.sat.cadical import Clause

Literal = Callable[[int, int], int]


def rule_clauses(
    rule: Rule, graph: Digraph, pages: int, before: Literal, on: Literal
) -> Iterator[Clause]:
    """All of a rule's clauses, unless it is one that `violated_clauses` enforces."""
    kind, vertices, edges, _ = rule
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
        yield from ([on(edge, page) for page in rule.pages] for edge in edges)
    elif kind is Kind.SAME_PAGE:
        yield from (
            (-on(e, page), on(f, page)) for e, f in pairwise(edges) for page in range(pages)
        )
    elif kind is Kind.DIFFERENT_PAGES and len(edges) > pages:
        yield ()
    elif kind is Kind.DIFFERENT_PAGES:
        yield from ((-on(e, p), -on(f, p)) for e, f in combinations(edges, 2) for p in range(pages))


def violated_clauses(
    rule: Rule, graph: Digraph, page_of: Sequence[int], on: Literal
) -> Iterator[Clause]:
    """Matchings and forests have too many clauses to write, so only those that pages violate."""
    for page in rule.pages if rule.kind in (Kind.MATCHING, Kind.FOREST) else ():
        at: list[list[int]] = [[] for _ in range(graph.vertex_count)]
        for edge in (edge for edge, own in enumerate(page_of) if own == page):
            for vertex in graph.edges[edge]:
                at[vertex].append(edge)
        if rule.kind is Kind.MATCHING:
            groups: Iterator[Sequence[int]] = (
                pair for edges in at for pair in combinations(edges[:20], 2)
            )
        else:
            groups = _cycles(graph, at)
        yield from ([-on(edge, page) for edge in group] for group in groups)


def embedding_clauses(plane: PlaneStGraph, before: Literal, on: Literal) -> Iterator[Clause]:
    """Of two edges that leave a vertex on one page, the longer lies further from the spine."""
    heads = plane.graph.heads.tolist()
    for edges in plane.left_to_right.lists():
        for left, right in pairwise(edges):
            yield on(left, LEFT), on(right, RIGHT)
            yield on(right, RIGHT), before(heads[right], heads[left])
            yield on(left, LEFT), before(heads[left], heads[right])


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
