import random
from itertools import product

import ube


def is_unilateral(vertices, arcs):
    reach = {vertex: {vertex} for vertex in vertices}
    for _ in vertices:
        for tail, head in arcs:
            reach[tail] |= reach[head]
    return all(u in reach[v] or v in reach[u] for u in vertices for v in vertices)


def test_it_agrees_with_trying_every_orientation():
    rng, reasons = random.Random(0), []
    for _ in range(2_500):
        vertices = list("abcdefg"[: rng.randint(1, 7)])
        arcs, edges = (
            [tuple(rng.choices(vertices, k=2)) for _ in range(rng.randint(0, 7))] for _ in "12"
        )
        orientations = product(*((edge, edge[::-1]) for edge in edges))
        expected = any(is_unilateral(vertices, [*arcs, *chosen]) for chosen in orientations)
        found = ube.orient(arcs, edges, vertices)
        assert (found.verdict == "yes") == expected, (arcs, edges)
        reasons.append(found.reason.split()[0])
        if expected:
            assert is_unilateral(vertices, found.arcs)
            assert list(found.arcs[: len(arcs)]) == arcs
            assert list(map(set, found.arcs[len(arcs) :])) == list(map(set, edges))
    assert set(reasons) == {"one", "no", "three"}


def test_long_paths_and_cycles_need_no_deep_recursion():
    path = [(i, i + 1) for i in range(20_000)]
    assert ube.orient(edges=path).verdict == ube.orient([(0, 20_000)], path).verdict == "yes"


def test_the_empty_graph():
    assert ube.orient().verdict == "yes"
