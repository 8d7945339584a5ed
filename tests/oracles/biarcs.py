"""Biarcs from the definition: a vertex is put on each edge that crosses the spine."""

from itertools import combinations, pairwise, permutations

from pysat.examples.rc2 import RC2
from pysat.formula import WCNF, IDPool

from tests.oracles import books


def subdivided(edges, chosen):
    """In the same sequence, so that a listed embedding stays as it is."""
    return [
        half
        for u, v in edges
        for half in ([(u, f"{u}~{v}"), (f"{u}~{v}", v)] if (u, v) in chosen else [(u, v)])
    ]


def as_plain_layout(layout):
    """The order and the (source, target, page) triples of the subdivision."""
    places = {name: index for index, name in enumerate(layout.order)}
    places |= {f"{u}~{v}": place for (u, v), place in layout.spine_crossings.items()}
    assert len(set(places.values())) == len(places)
    placed = [
        (*half, 3 - page if index else page)
        for u, v, page in layout.edges
        for index, half in enumerate(subdivided([(u, v)], layout.spine_crossings))
    ]
    return sorted(places, key=places.get), placed


def is_drawing(edges, layout, undirected=False):
    ends, given = [edge[:2] for edge in layout.edges], [(str(u), str(v)) for u, v in edges]
    key = frozenset if undirected else tuple
    finer = subdivided(ends, layout.spine_crossings)
    is_same = set(map(key, ends)) == set(map(key, given)) and len(ends) == len(given)
    return is_same and books.is_layout(finer, *as_plain_layout(layout), 2)


def crossings(layout):
    order, placed = as_plain_layout(layout)
    position = {vertex: index for index, vertex in enumerate(order)}
    assert all(position[u] < position[v] for u, v, _ in placed)
    return sum(e[2] == f[2] and books.cross(position, e, f) for e, f in combinations(placed, 2))


def fewest(edges, listed=False):
    """The fewest edges to subdivide, or None if no choice fits two pages."""
    ids, formula = IDPool(), WCNF()
    points = books.vertices_of(subdivided(edges, edges))
    rank = {point: index for index, point in enumerate(points)}

    def below(one, other):
        return ids.id((one, other)) if rank[one] < rank[other] else -ids.id((other, one))

    for a, b, c in combinations(points, 3):
        cycle = [below(a, b), below(b, c), below(c, a)]
        formula.extend([cycle, [-literal for literal in cycle]])
    # Each arc has its ends, the literal that it is not there, and the literal that it is left.
    arcs = {}
    for u, v in edges:
        middle, is_plain, is_left = f"{u}~{v}", ids.id(("plain", u, v)), ids.id(("left", u, v))
        arcs[u, v] = [(u, v, -is_plain, is_left), (u, middle, is_plain, is_left)]
        arcs[u, v].append((middle, v, is_plain, -is_left))
        formula.extend([[below(u, middle)], [below(middle, v)]])
        formula.append([is_plain], weight=1)
    every = [arc for own in arcs.values() for arc in own]
    for (a, b, gone, left), (c, d, also_gone, also_left) in permutations(every, 2):
        if len({a, b, c, d}) == 4:
            apart = [gone, also_gone, -below(a, c), -below(c, b), -below(b, d)]
            formula.extend([[*apart, left, also_left], [*apart, -left, -also_left]])
    for vertex in books.vertices_of(edges) if listed else ():
        for one, other in pairwise(edge for edge in edges if edge[0] == vertex):
            for _, a, gone, left in arcs[one][:2]:
                for _, b, also_gone, also_left in arcs[other][:2]:
                    either = [gone, also_gone]
                    formula.append([*either, left, -also_left])
                    formula.append([*either, -also_left, below(b, a)])
                    formula.append([*either, left, below(a, b)])
    with RC2(formula) as solver:
        return None if solver.compute() is None else solver.cost
