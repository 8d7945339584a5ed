"""Plane DAGs from the definition. An embedding is each vertex's neighbours, clockwise, and for
each component the steps (u, v) that have its outer face on the left.
"""

from itertools import permutations, product

import networkx as nx

from tests.oracles import books


def _cyclic(items):
    first = items.index(min(items))
    return tuple(items[first:] + items[:first])


def face_left_of(rotations, step):
    steps = []
    while step not in steps:
        steps.append(step)
        around = rotations[step[1]]
        step = step[1], around[(around.index(step[0]) + 1) % len(around)]
    return frozenset(steps)


def all_embeddings(edges):
    """Each as a key for `shown_by`."""
    graph = nx.Graph(edges)
    parts = list(nx.connected_components(graph))
    choices = [
        [(first, *rest) for rest in permutations(others)]
        for first, *others in (sorted(graph[vertex]) for vertex in graph)
    ]
    for chosen in product(*choices):
        rotations = dict(zip(graph, chosen, strict=True))
        faces = {face_left_of(rotations, (u, v)) for u in graph for v in graph[u]}
        if len(graph) - len(edges) + len(faces) == 2 * len(parts):
            own = [sorted((f for f in faces if min(f)[0] in part), key=min) for part in parts]
            for outer in product(*own):
                yield frozenset(rotations.items()), frozenset(outer)


def shown_by(order, placed):
    """The embedding of a layout whose page 1 is left of a spine that runs upward."""
    height = {vertex: index for index, vertex in enumerate(order)}
    from_below = {}
    for vertex in order:
        arcs = [(u if v == vertex else v, page) for u, v, page in placed if vertex in (u, v)]
        arcs.sort(key=lambda arc: height[arc[0]])
        lower, higher = (
            {
                p: [w for w, page in arcs if page == p and (height[w] > height[vertex]) == is_up]
                for p in (1, 2)
            }
            for is_up in (False, True)
        )
        if arcs:
            from_below[vertex] = lower[1][::-1] + higher[1][::-1] + higher[2] + lower[2]
    rotations = {vertex: _cyclic(around) for vertex, around in from_below.items()}
    parts = nx.connected_components(nx.Graph([edge[:2] for edge in placed]))
    bottoms = [min(part, key=height.get) for part in parts]
    outer = [face_left_of(rotations, (vertex, from_below[vertex][0])) for vertex in bottoms]
    return frozenset(rotations.items()), frozenset(outer)


def layouts_by_embedding(edges):
    found = {}
    for order in books.topological_orders(edges):
        for pages in books.colourings(edges, order, 2):
            placed = [(*edge, page) for edge, page in zip(edges, pages, strict=True)]
            found.setdefault(shown_by(order, placed), []).append((order, placed))
    return found
