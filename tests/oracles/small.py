"""What a census reports, from the definitions."""

from itertools import combinations, count, permutations, product

import networkx as nx

from tests.oracles.books import topological_orders
from tests.oracles.steering import cross, nest


def order_fits(edges, order, pages, queues=0):
    position = {vertex: index for index, vertex in enumerate(order)}
    held = [[] for _ in range(pages)]

    def extend(index):
        if index == len(edges):
            return True
        for page, others in enumerate(held):
            clash = nest if page < queues else cross
            if not any(clash(position, edges[index], other) for other in others):
                others.append(edges[index])
                if extend(index + 1):
                    return True
                others.pop()
        return False

    edges = sorted(edges, key=lambda e: -sum(cross(position, e, f) for f in edges))
    return extend(0)


def orders(edges, vertices, undirected):
    return permutations(vertices) if undirected else topological_orders(edges, vertices)


def page_number(edges, queues=0, undirected=False):
    vertices = sorted({vertex for edge in edges for vertex in edge})
    return next(
        pages
        for pages in count()
        if any(order_fits(edges, o, pages, queues) for o in orders(edges, vertices, undirected))
    )


def acyclic_orientations(edges):
    for turned in product((False, True), repeat=len(edges)):
        arcs = [edge[::-1] if turn else edge for edge, turn in zip(edges, turned, strict=True)]
        if nx.is_directed_acyclic_graph(nx.DiGraph(arcs)):
            yield arcs


def is_minimal(edges, value):
    return all(value(list(fewer)) < value(edges) for fewer in combinations(edges, len(edges) - 1))
