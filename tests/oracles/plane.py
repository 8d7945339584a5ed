"""Plane st-graphs by brute force. A graph is a list of edges, each vertex's from left to right."""

from functools import cache
from itertools import combinations, pairwise, product

from tests.oracles.books import cross, topological_orders, vertices_of


def canonical(edges):
    """The same plane graph with its vertices numbered by a leftmost-first search."""
    (source,) = set(vertices_of(edges)) - {head for _, head in edges}
    number = {}

    def visit(vertex):
        number[vertex] = len(number)
        for tail, head in edges:
            if tail == vertex and head not in number:
                visit(head)

    visit(source)
    return tuple(sorted(((number[u], number[v]) for u, v in edges), key=lambda edge: edge[0]))


@cache
def all_plane_st_graphs(count):
    """Every one grows from its left boundary by laying paths along its right boundary."""
    found = set()
    stack = [(list(pairwise(range(size))), list(range(size))) for size in range(2, count + 1)]
    while stack:
        edges, boundary = stack.pop()
        if (form := canonical(edges)) in found:
            continue
        found.add(form)
        size = len(vertices_of(edges))
        for low, high in combinations(range(len(boundary)), 2):
            for inner in range(count - size + 1):
                path = [boundary[low], *range(size, size + inner), boundary[high]]
                if tuple(path) not in edges:
                    grown = boundary[:low] + path + boundary[high + 1 :]
                    stack.append((edges + list(pairwise(path)), grown))
    return sorted(form for form in found if len(vertices_of(form)) == count)


def drawn_order(vertex, placed, position):
    """A vertex's out-edges as a two-page drawing shows them, from left to right."""
    own = sorted((e for e in placed if e[0] == vertex), key=lambda e: position[e[1]])
    return [e[:2] for e in reversed(own) if e[2] == 1] + [e[:2] for e in own if e[2] == 2]


def keeps_embedding(edges, order, placed):
    position = {vertex: index for index, vertex in enumerate(order)}
    return all(
        drawn_order(vertex, placed, position) == [edge for edge in edges if edge[0] == vertex]
        for vertex in order
    )


def kept_layouts(edges):
    """Every two-page layout that keeps the embedding, as an order and (u, v, page) triples."""
    for order in topological_orders(edges):
        position = {vertex: index for index, vertex in enumerate(order)}
        options = []
        for vertex in order:
            own = [edge for edge in edges if edge[0] == vertex]
            splits = [
                [(*edge, 1 + (index >= split)) for index, edge in enumerate(own)]
                for split in range(len(own) + 1)
            ]
            options.append([s for s in splits if drawn_order(vertex, s, position) == own])
        for parts in product(*options):
            placed = [edge for part in parts for edge in part]
            if not any(e[2] == f[2] and cross(position, e, f) for e, f in combinations(placed, 2)):
                yield order, placed


def fits_as_listed(edges):
    return next(kept_layouts(edges), None) is not None


def faces_can_be_met(faces):
    """Whether some pages meet the four conditions, as the manual words them, on these faces."""
    paths = [(list(pairwise(face.left_path)), list(pairwise(face.right_path))) for face in faces]
    edges = list(dict.fromkeys(edge for left, right in paths for edge in left + right))

    def may_be_met(left, right, page):
        a, b = [page.get(e, 1) == 1 for e in left], [page.get(e, 2) == 2 for e in right]
        ends = (a[0] or b[0]) and (a[-1] or b[-1])
        return ends and (len(b) == 1 or any(a)) and (len(a) == 1 or any(b))

    def extend(page):
        if not all(may_be_met(left, right, page) for left, right in paths):
            return False
        return len(page) == len(edges) or any(extend(page | {edges[len(page)]: p}) for p in (1, 2))

    return extend({})
