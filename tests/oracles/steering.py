"""Layouts under constraints and with queue pages, by trying every order and all pages."""

from itertools import combinations

import networkx as nx

from tests.oracles.books import cross, topological_orders


def nest(position, one, other):
    a, b, c, d = (position[vertex] for vertex in (*one, *other))
    return a < c < d < b or c < a < b < d


def meets(constraint, order, page_of):
    kind, vertices, edges, pages = constraint
    among = [vertex for vertex in order if vertex in vertices]
    used = [page_of[edge] for edge in edges]
    if kind in ("matching", "forest"):
        graphs = [nx.Graph(e for e in page_of if page_of[e] == page) for page in pages]
        if kind == "matching":
            return all(degree < 2 for graph in graphs for _, degree in graph.degree)
        return not any(map(nx.cycle_basis, graphs))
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


def good_orders(edges, pages, queues=0, constraints=(), vertices=None):
    return set(layouts(edges, pages, queues, constraints, vertices))


def layouts(edges, pages, queues, constraints, vertices):
    """The orders that have a layout, one by one."""

    def assignments(order, page_of):
        if len(page_of) == len(edges):
            yield page_of
            return
        for page in range(1, pages + 1):
            if is_valid(order, grown := page_of | {edges[len(page_of)]: page}, queues, ()):
                yield from assignments(order, grown)

    on_order = [c for c in constraints if c[1]]
    return (
        order
        for order in topological_orders(edges, vertices)
        if all(meets(constraint, order, {}) for constraint in on_order)
        and any(
            all(meets(c, order, found) for c in constraints) for found in assignments(order, {})
        )
    )
