import random
from array import array
from collections import Counter
from itertools import combinations

import networkx as nx
import pytest

import ube
from tests import samples, searching
from tests.oracles import biarcs, small
from ube.generators import dags
from ube.graph.digraph import Digraph
from ube.small.checks import Checks
from ube.small.solver import Finding, Solver


def loaded(count, edges, undirected=False, queues=0):
    solver = Solver(queues)
    assert solver.graph.load(Digraph.of(count, edges), undirected)
    solver.steps_left = 10**9
    return solver


def random_edges(rng, count, edge_count):
    name = rng.sample(range(count), count)
    pairs = list(combinations(name, 2))
    return rng.sample(pairs, min(edge_count, len(pairs)))


@pytest.mark.parametrize("queues", [0, 1, 9])
@pytest.mark.parametrize("undirected", [False, True])
def test_page_numbers_agree_with_brute_force(queues, undirected):
    rng, reasons = random.Random(queues), Counter()
    for _ in range(30 if undirected else 150):
        count = 6 if undirected else rng.randint(4, 7)
        edges = random_edges(rng, count, rng.randint(count + 1, 9 if undirected else 15))
        bounds = ube.page_number(edges, queues=queues, undirected=undirected)
        assert bounds.page_number == small.page_number(edges, queues, undirected), edges
        assert bounds.reason.endswith("the strategy sweep found the layout")
        reasons[bounds.reason.partition(" (")[0]] += 1
    assert reasons["every order of the spine was tried"] >= 3


@pytest.mark.parametrize("queues", [0, 1, "all"])
@pytest.mark.parametrize("undirected", [False, True])
def test_larger_graphs_agree_with_the_formula(queues, undirected):
    """Here states are remembered, twins abound, and dense graphs run out of room."""
    rng = random.Random(1)
    for _ in range(40):
        count = rng.randint(7, 8 if undirected else 11)
        edges = random_edges(rng, count, rng.randint(count, 3 * count))
        edges += [tuple(count if v == 0 else v for v in edge) for edge in edges if 0 in edge]
        solver = loaded(count + 1, edges, undirected, 99 if queues == "all" else queues)
        pages = solver.least_pages(0)
        solver.confirm()
        if pages > 1:
            asked = {"queues": queues, "undirected": undirected, "method": "sat"}
            assert ube.embed(edges, pages - 1, **asked).verdict == "no", edges


def test_planarity_agrees_with_networkx():
    rng, verdicts = random.Random(0), Counter()
    for _ in range(1_500):
        count = rng.randint(1, 32)
        edges = random_edges(rng, count, rng.randint(count, min(2 * count + 3, count + 12)))
        verdicts[is_planar := loaded(count, edges, True).is_planar()] += 1
        assert is_planar == nx.is_planar(nx.Graph(edges)), edges
    assert min(verdicts.values()) > 200


def test_upward_planarity_agrees_with_the_search_for_biarcs():
    rng, findings = random.Random(0), Counter()
    for _ in range(500):
        count = rng.randint(5, 11)
        edges = random_edges(rng, count, rng.randint(count + 2, 2 * count + 1))
        solver = loaded(count, edges)
        findings[finding := Finding(solver.upward_planarity())] += 1
        solver.confirm()
        assert (finding is Finding.FITS) == (ube.biarcs(edges, fewest=False).verdict == "yes")
    assert min(findings[kind] for kind in (Finding.FITS, Finding.NOT_PLANAR, Finding.ALL_TRIED)) > 8


def test_each_finding_on_upward_planarity_agrees_with_the_oracle():
    rng, found = random.Random(1), {}
    for _ in range(2_000):
        edges = random_edges(rng, count := rng.randint(5, 6), rng.randint(8, 10))
        found.setdefault(Finding(loaded(count, edges).upward_planarity()), []).append(edges)
    for finding in Finding.FITS, Finding.NOT_PLANAR, Finding.ALL_TRIED:
        assert len(found[finding]) >= 5
        for edges in found[finding][:5]:
            assert (biarcs.fewest(edges) is not None) == (finding is Finding.FITS), edges


def test_a_sweep_that_is_cut_short_is_no_no():
    edges = random_edges(random.Random(3), 12, 24)
    pages = loaded(12, edges).least_pages(0)
    for steps in range(0, 60, 3):
        solver = loaded(12, edges)
        solver.steps_left = steps
        assert solver.decide(pages) in (Finding.OPEN, Finding.FITS)
        bounds = searching.page_number(edges, searching.Parameters(sweep_steps=steps))
        assert bounds.page_number == pages
    assert "sweep" not in searching.page_number(edges, searching.Parameters(sweep_steps=0)).reason


def test_the_small_pieces_of_a_large_graph_are_swept():
    chain = [(f"{n}-{u}", f"{n}-{v}") for n in range(30) for u, v in samples.THREE_PAGES]
    bounds = searching.page_number(chain, searching.only("sweep"))
    assert bounds.page_number == 3
    assert "proved by the strategy sweep" in bounds.reason


def test_the_largest_graph_takes_the_most_pages():
    edges = dags.shuffled(Digraph.of(32, list(combinations(range(32), 2))), random.Random(0)).edges
    solver = loaded(32, edges, queues=99)
    assert solver.least_pages(0) == 16
    solver.confirm()
    assert not solver.graph.load(Digraph.of(33, []), False)


CROSSING, NESTING = [(0, 2), (1, 3)], [(0, 3), (1, 2)]


@pytest.mark.parametrize(
    ("edges", "order", "marks", "queues", "is_layout", "is_drawing"),
    [
        (CROSSING, [0, 1, 2, 3], [0, 0], 0, False, False),
        (CROSSING, [0, 1, 2, 3], [0, 0], 1, True, False),
        (CROSSING, [0, 1, 2, 3], [0, 1], 0, True, True),
        (CROSSING, [0, 1, 2, 3], [0, 2], 0, False, True),
        (NESTING, [0, 1, 2, 3], [0, 0], 0, True, False),
        (NESTING, [0, 1, 2, 3], [0, 0], 1, False, False),
        (NESTING, [0, 2, 1, 3], [0, 1], 0, False, False),
        (NESTING, [0, 1, 2, 2], [0, 1], 0, False, False),
        ([(0, 3), (1, 2), (0, 1)], [0, 1, 2, 3], [1, 0, 2], 0, False, False),
    ],
)
def test_the_checks_reject_what_is_wrong(edges, order, marks, queues, is_layout, is_drawing):
    table = bytearray(32 * 32)
    for (tail, head), mark in zip(edges, marks, strict=True):
        table[32 * tail + head] = mark
    checks = Checks(loaded(4, edges).graph)
    assert checks.is_layout(array("q", order), table, 2, queues) == is_layout
    assert checks.is_bar_drawing(array("q", order), table) == is_drawing
