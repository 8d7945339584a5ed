import random
from itertools import combinations

import pytest

import ube
from tests import samples
from tests.oracles import books
from tests.oracles.steering import nest
from ube.book.kinds import Kinds
from ube.book.layout import Book
from ube.book.problem import Problem
from ube.book.verifier import conflict_count
from ube.generators import dags
from ube.graph.digraph import ints

GOOD = [("a", "b", 1), ("b", "c", 1), ("c", "d", 1), ("a", "c", 1), ("b", "d", 2)]


def layout(order, edges):
    return ube.Layout(tuple(order), tuple(ube.PlacedEdge(*edge) for edge in edges))


def test_it_agrees_with_the_definition_and_blames_only_true_crossings():
    rng = random.Random(0)
    verdicts = []
    for seed in range(1000):
        edges = [(str(u), str(v)) for u, v in samples.small_dag(seed, 8)]
        order = list(next(books.topological_orders(edges)))
        if seed % 5 == 0:
            rng.shuffle(order)
        placed = [(u, v, rng.randint(1, 3)) for u, v in rng.sample(edges, len(edges))]
        verification = ube.verify(edges, layout(order, placed))
        assert verification.valid == books.is_layout(edges, order, placed, 3)
        verdicts.append(verification.valid)
        position = {vertex: index for index, vertex in enumerate(order)}
        page = {edge[:2]: edge[2] for edge in placed}
        for fault in verification.faults:
            if fault.kind == "crossing":
                one, other = (sorted(edge, key=position.get) for edge in fault.edges)
                assert books.cross(position, one, other)
                assert page[fault.edges[0]] == page[fault.edges[1]]
    assert 200 < sum(verdicts) < 800


@pytest.mark.parametrize(
    ("order", "edges", "kind", "blamed"),
    [
        ("abc", GOOD, "missing-vertex", ("d",)),
        ("abcdd", GOOD, "repeated-vertex", ("d",)),
        ("abcd", GOOD[1:], "missing-edge", (("a", "b"),)),
        ("abcd", [*GOOD, ("a", "d", 1)], "extra-edge", (("a", "d"),)),
        ("abcd", [*GOOD, ("a", "b", 2)], "bad-page", (("a", "b"),)),
        ("abcd", [*GOOD[:4], ("b", "d", 0)], "bad-page", (("b", "d"),)),
        ("abcd", [*GOOD[:4], ("b", "d", 3)], "bad-page", (("b", "d"),)),
        ("abdc", GOOD, "downward-edge", (("c", "d"),)),
        ("abcd", [*GOOD[:4], ("b", "d", 1)], "crossing", (("a", "c"), ("b", "d"))),
    ],
)
def test_each_fault_names_what_is_to_blame(order, edges, kind, blamed):
    (fault,) = ube.verify(samples.TWO_PAGES, layout(order, edges), pages=2).faults
    assert (fault.kind, fault.edges or fault.vertices) == (kind, blamed)


def test_a_parallel_edge_may_be_listed_twice_on_one_page():
    assert ube.verify(samples.TWO_PAGES, layout("abcd", GOOD + GOOD)).valid


def test_an_unknown_vertex_is_an_error():
    with pytest.raises(ube.InputError, match="unknown vertex 'z'"):
        ube.verify(samples.TWO_PAGES, layout("abcdz", GOOD))


def test_crossings_and_nestings_are_counted_as_defined():
    rng = random.Random(0)
    for _ in range(200):
        graph = dags.random_dag(12, rng.randint(0, 40), rng)
        pages, queues = [rng.randrange(3) for _ in graph.edges], rng.randrange(4)
        position = {vertex: index for index, vertex in enumerate(graph.topological_order.tolist())}
        expected = sum(
            p == q and (nest if p < queues else books.cross)(position, e, f)
            for (e, p), (f, q) in combinations(zip(graph.edges, pages, strict=True), 2)
        )
        book = Book(graph.topological_order, ints(pages))
        assert conflict_count(book, Problem(graph, 3, Kinds.with_queues(queues))) == expected
