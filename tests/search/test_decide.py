import random
from functools import cache

import pytest

import ube
from tests import samples, searching
from tests.oracles import books
from ube.book.problem import Problem
from ube.budget import Budget
from ube.generators import dags, plane
from ube.graph.digraph import Digraph
from ube.search.bounds.linear import topological_bound
from ube.search.heuristics.orders import promising_orders
from ube.search.heuristics.paging import Spans
from ube.search.parameters import DEFAULTS
from ube.search.reductions.pieces import Pieces

SEEDS = range(300)


@cache
def true_page_number(seed):
    return books.page_number(samples.small_dag(seed))


def check(edges, truth, parameters=DEFAULTS):
    """Returns the reason for the no one page short."""
    answer = searching.embed(edges, truth, parameters, method="sat")
    assert answer.verdict == "yes", edges
    assert books.is_layout(edges, answer.layout.order, answer.layout.edges, truth)
    bounds = searching.page_number(edges, parameters)
    assert bounds.lower_bound == bounds.upper_bound == bounds.layout.page_count == truth, edges
    if truth == 1:
        return ""
    answer = searching.embed(edges, truth - 1, parameters, method="sat")
    assert (answer.verdict, answer.layout) == ("no", None), edges
    return answer.reason


def test_every_kind_of_no_agrees_with_brute_force():
    reasons = " ".join(check(samples.small_dag(seed), true_page_number(seed)) for seed in SEEDS)
    kinds = "too many", "not outerplanar", "not planar", "order is forced", "Hamiltonian", "solver"
    assert all(kind in reasons for kind in kinds)


def test_a_no_from_a_dense_piece_of_a_sparse_graph_agrees_with_brute_force():
    found = 0
    for seed in range(20):
        rng = random.Random(seed)
        edges = dags.random_dag(7, rng.randint(18, 21), rng).edges
        edges = [*edges, (rng.randrange(7), 7)]
        answer = ube.embed(edges, 3, method="sat")
        assert (answer.verdict == "yes") == books.fits(edges, 3), edges
        found += "among 7 vertices are too many" in answer.reason
    assert found >= 3


def test_a_no_from_alternating_edges_agrees_with_brute_force():
    """A wheel whose spokes go in and out in turn is planar, but never upward."""
    rng, found = random.Random(0), 0
    for _ in range(250):
        rim = rng.randint(4, 6)
        rank = rng.sample(range(rim + 1), rim + 1)
        wheel = [(v, (v + 1) % rim) for v in range(rim)] + [(v, rim) for v in range(rim)]
        edges = [tuple(sorted((rank[u], rank[v]))) for u, v in wheel if rng.random() < 0.95]
        bound = topological_bound(Problem(Digraph.of(rim + 1, edges), 2), 2)
        answer = ube.embed(edges, method="sat")
        assert (answer.verdict == "yes") == books.fits(edges, 2), edges
        assert not bound or answer.verdict == "no", edges
        found += "in-edges together" in answer.reason
    assert found >= 20


def test_no_bound_rules_out_a_planted_layout():
    rng = random.Random(0)
    for _ in range(200):
        graph = dags.shuffled(dags.planted(rng.randint(5, 60), 2, rng.uniform(0.5, 1), rng), rng)
        assert topological_bound(Problem(graph, 2), 2) is None, graph.edges


@pytest.mark.parametrize("most_clauses", [0, 40, 10**6])
def test_the_formula_alone_agrees_with_brute_force(most_clauses):
    parameters = searching.only("density", "sat", most_clauses=most_clauses)
    reasons = [check(samples.small_dag(seed), true_page_number(seed), parameters) for seed in SEEDS]
    assert any("forced to cross pairwise" in reason for reason in reasons)


@pytest.mark.parametrize("eager", [0, 10**6])
@pytest.mark.parametrize("pages", [1, 2, 3, 4])
def test_planted_layouts_are_found(pages, eager):
    parameters = searching.without(free_clauses=eager)
    rng = random.Random(pages)
    for _ in range(15):
        graph = dags.shuffled(dags.planted(35, pages, 0.7, rng), rng)
        assert searching.embed(graph.edges, pages, parameters, method="sat").verdict == "yes"


@pytest.mark.parametrize("size", range(1, 12))
def test_a_twist_needs_a_page_for_each_chord(size):
    check(dags.twist(size).edges, size)


def test_blocks_that_each_fit_can_need_more_when_glued():
    one, other = [("a", "v"), ("v", "b"), ("a", "b")], [("c", "v"), ("v", "d"), ("c", "d")]
    assert books.page_number(one) == books.page_number(other) == 1
    assert books.page_number(one + other) == 2
    check(one + other, 2)


def test_an_st_graph_splits_at_cut_vertices_and_equal_pieces_are_solved_once():
    diamond = [(0, 1), (0, 2), (1, 3), (2, 3)]
    chain = [(u + 3 * i, v + 3 * i) for i in range(50) for u, v in diamond]
    shapes = Pieces(Problem(Digraph.of(151, chain), 2), Budget()).shapes
    assert [shape.graph.edge_count for shape in shapes] == [4]
    check(chain, 2)


def test_paging_a_fixed_order_agrees_with_brute_force():
    rng = random.Random(0)
    answers = set()
    for _ in range(400):
        graph = dags.random_dag(11, rng.randint(8, 19), rng)
        order = next(promising_orders(Problem(graph, 2), 0))
        spans = Spans(graph, order)
        exact = spans.two_pages
        least = next((k for k in (1, 2) if books.order_fits(graph.edges, order, k)), None)
        assert (exact and exact.page_count) == least
        answers.add(least)
        for book in filter(None, (exact, spans.tightest_fit())):
            pages = (book.pages + 1).tolist()
            placed = [
                (str(u), str(v), page) for (u, v), page in zip(graph.edges, pages, strict=True)
            ]
            assert books.is_layout(graph.edges, list(map(str, order)), placed, 99, range(11))
    assert answers == {1, 2, None}


def test_a_shuffled_grid_fits_two_pages():
    graph = dags.shuffled(plane.grid(40, 40), random.Random(0))
    assert ube.embed(graph.edges, method="sat", memory_limit=2**30).verdict == "yes"


def test_a_deep_graph_needs_no_deep_recursion():
    count = 20_000
    ladder = [(i, i + 1) for i in range(count)] + [(i, i + 2) for i in range(count - 1)]
    assert ube.page_number(ladder).page_number == 2


def test_running_out_of_time_is_unknown():
    answer = ube.embed(samples.hard_dag(), 4, time_limit=0.3)
    assert (answer.verdict, answer.reason) == ("unknown", "the time limit was reached")


def test_a_formula_that_cannot_fit_is_not_built():
    graph = dags.random_dag(20_000, 30_000, random.Random(0))
    answer = ube.embed(graph.edges, 3, memory_limit=50 << 20)
    assert answer.verdict == "unknown"
    assert "memory limit of 50 MB" in answer.reason


@pytest.mark.parametrize("seconds", [1e-9, 0.3])
def test_bounds_come_with_a_layout_however_short_the_time(seconds):
    edges = samples.hard_dag()
    bounds = ube.page_number(edges, time_limit=seconds)
    assert 2 <= bounds.lower_bound < bounds.upper_bound
    assert bounds.page_number is None
    assert "time limit" in bounds.reason
    assert books.is_layout(edges, bounds.layout.order, bounds.layout.edges, bounds.upper_bound)


def test_a_seed_gives_one_answer():
    edges = dags.planted(60, 3, 0.6, random.Random(5)).edges
    assert ube.embed(edges, 3, seed=7) == ube.embed(edges, 3, seed=7)
