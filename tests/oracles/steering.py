"""Layouts under constraints and with queue pages, by trying every order and all pages."""

from itertools import combinations, pairwise, permutations

import networkx as nx

from tests.oracles.books import topological_orders, vertices_of


def cross(position, one, other):
    (a, b), (c, d) = (sorted(position[vertex] for vertex in edge) for edge in (one, other))
    return a < c < b < d or c < a < d < b


def nest(position, one, other):
    (a, b), (c, d) = (sorted(position[vertex] for vertex in edge) for edge in (one, other))
    return a < c < d < b or c < a < b < d


def meets(constraint, order, page_of):
    """A constraint is its kind, vertices, edges and pages, and perhaps a number and a "not"."""
    kind, vertices, edges, pages, number, negated = (*constraint, None, False)[:6]
    return holds(kind, vertices, edges, pages, number, order, page_of) != negated


def holds(kind, vertices, edges, pages, number, order, page_of):
    among = [vertex for vertex in order if vertex in vertices]
    used = [page_of[edge] for edge in edges]
    if kind in ("matching", "forest", "tree"):
        graphs = [nx.Graph(e for e in page_of if page_of[e] == page) for page in pages]
        if kind == "matching":
            return all(degree < 2 for graph in graphs for _, degree in graph.degree)
        if kind == "tree":
            return all(nx.is_tree(graph) for graph in graphs if graph)
        return not any(map(nx.cycle_basis, graphs))
    if kind == "local-pages":
        return all(len({page_of[e] for e in page_of if v in e}) <= number for v in order)
    if kind == "hamiltonian-path":
        return all(step in page_of or step[::-1] in page_of for step in pairwise(order))
    if kind == "sub-arc":
        inner = order[order.index(among[0]) + 1 : order.index(among[1])]
        spokes = [e for e in page_of if set(e) & set(vertices) and set(e) & set(inner)]
        return all(page_of[edge] in pages for edge in spokes)
    if kind == "consecutive":
        return list(order[order.index(among[0]) :][: len(among)]) == among
    return {
        "order": among == vertices,
        "forbidden-order": among != vertices,
        "first": [order[0]] == vertices,
        "last": [order[-1]] == vertices,
        "allowed-pages": all(page in pages for page in used),
        "same-page": all(a == b for a, b in combinations(used, 2)),
        "different-pages": all(a != b for a, b in combinations(used, 2)),
    }[kind]


def is_valid(order, page_of, queues, constraints):
    position = {vertex: index for index, vertex in enumerate(order)}
    return all(meets(constraint, order, page_of) for constraint in constraints) and not any(
        page_of[e] == page_of[f] and (nest if page_of[e] <= queues else cross)(position, e, f)
        for e, f in combinations(page_of, 2)
    )


def good_orders(edges, pages, queues=0, constraints=(), vertices=None, undirected=False):
    return set(layouts(edges, pages, queues, constraints, vertices, undirected))


def layouts(edges, pages, queues, constraints, vertices, undirected=False):
    """The orders that have a layout, one by one."""

    def assignments(order, page_of):
        if len(page_of) == len(edges):
            yield page_of
            return
        for page in range(1, pages + 1):
            if is_valid(order, grown := page_of | {edges[len(page_of)]: page}, queues, ()):
                yield from assignments(order, grown)

    on_order = [c for c in constraints if c[0] == "hamiltonian-path" or (c[1] and not c[3])]
    vertices = vertices_of(edges) if vertices is None else vertices
    return (
        order
        for order in (permutations(vertices) if undirected else topological_orders(edges, vertices))
        if all(meets(constraint, order, dict.fromkeys(edges)) for constraint in on_order)
        and any(
            all(meets(c, order, found) for c in constraints) for found in assignments(order, {})
        )
    )
