"""Upward book embeddings by brute force."""

from itertools import combinations


def vertices_of(edges):
    return list(dict.fromkeys(vertex for edge in edges for vertex in edge[:2]))


def topological_orders(edges, vertices=None):
    vertices = vertices_of(edges) if vertices is None else list(vertices)
    needs = {vertex: {u for u, v in edges if v == vertex} for vertex in vertices}

    def extend(order):
        if len(order) == len(vertices):
            yield order
        for vertex in vertices:
            if vertex not in order and needs[vertex].issubset(order):
                yield from extend((*order, vertex))

    return extend(())


def cross(position, one, other):
    a, b, c, d = (position[vertex] for vertex in (*one[:2], *other[:2]))
    return a < c < b < d or c < a < d < b


def colourings(edges, order, pages):
    """Every assignment of pages 1 to `pages` under which no page has a crossing."""
    position = {vertex: index for index, vertex in enumerate(order)}
    rivals = [
        [j for j in range(i) if cross(position, edge, edges[j])] for i, edge in enumerate(edges)
    ]

    def extend(chosen):
        if len(chosen) == len(edges):
            yield chosen
            return
        for page in range(1, pages + 1):
            if all(chosen[j] != page for j in rivals[len(chosen)]):
                yield from extend((*chosen, page))

    return extend(())


def order_fits(edges, order, pages):
    position = {vertex: index for index, vertex in enumerate(order)}
    crossed = {edge: sum(cross(position, edge, other) for other in edges) for edge in edges}
    contested = sorted((e for e in crossed if crossed[e] >= pages), key=crossed.get, reverse=True)
    return next(colourings(contested, order, pages), None) is not None


def fits(edges, pages):
    return any(order_fits(edges, order, pages) for order in topological_orders(edges))


def page_number(edges):
    return next(k for k in range(1, len(edges) + 1) if fits(edges, k)) if edges else 0


def is_layout(edges, order, placed, pages, vertices=None):
    """Whether `order` and the (source, target, page) triples embed the graph."""
    vertices = vertices_of(edges) if vertices is None else vertices
    position = {vertex: index for index, vertex in enumerate(order)}
    return (
        sorted(order) == sorted(map(str, vertices))
        and sorted(edge[:2] for edge in placed) == sorted({(str(u), str(v)) for u, v in edges})
        and all(position[u] < position[v] and 1 <= page <= pages for u, v, page in placed)
        and not any(e[2] == f[2] and cross(position, e, f) for e, f in combinations(placed, 2))
    )
