"""Every lower bound on pages, and the subgraph that it names, against brute force."""

import random
from itertools import combinations

import ube
from tests import samples, searching
from tests.oracles import books
from ube.generators import dags
from ube.graph.digraph import Digraph
from ube.search.bounds.subgraphs import biclique_bounds, busiest_biclique, core_bound


def shown(edges, bound):
    return edges if bound.edges is None else [edges[index] for index in bound.edges]


def test_a_biclique_is_there_and_needs_its_pages():
    sizes = set()
    for seed in range(120):
        rng = random.Random(seed)
        edges = [(u, v) for u in range(4) for v in range(4, 7) if rng.random() < 0.8]
        edges += [(0, 1), (4, 5)][: seed % 3]
        for bound in list(biclique_bounds(Digraph.of(7, edges)))[-1:]:
            own = shown(edges, bound)
            assert bound.pages == 1 or len(own) == bound.pages**2
            assert bound.pages <= books.page_number(own)
            sizes.add(bound.pages)
    assert {2, 3} <= sizes


def test_a_dense_core_needs_its_pages():
    raised = 0
    for seed in range(60):
        rng = random.Random(seed)
        edges = [pair for pair in combinations(range(6), 2) if rng.random() < 0.9]
        edges += [(5, 6), (6, 7), (7, 8)]
        bound = core_bound(Digraph.of(9, edges))
        assert bound.pages <= books.page_number(shown(edges, bound))
        raised += bound.pages == 3
    assert raised > 10


def test_the_explained_subgraph_needs_as_many_pages_as_the_whole():
    counts = set()
    for seed in range(80):
        edges = [(str(u), str(v)) for u, v in samples.small_dag(seed, 7)]
        bounds = searching.page_number(edges, searching.without(), explain=True)
        assert bounds.page_number == books.page_number(edges)
        if bounds.page_number > 1:
            own = list(bounds.obstruction)
            assert set(own) <= set(edges) and books.page_number(own) == bounds.page_number
            counts.add(bounds.page_number)
    assert {2, 3} <= counts


def test_a_small_core_is_found_in_a_graph_too_large_for_the_solver():
    rng = random.Random(0)
    ladder = [(v, v + step) for v in range(7, 7_000) for step in (1, 2)]
    twist = [(v, v + 1) for v in range(7)] + [(v, v + 4) for v in range(4)]
    extra = [(0, 2), (1, 3), (2, 4), (3, 5), (4, 6), (5, 7), (0, 3), (4, 7), (1, 4), (3, 6)]
    ladder += [(6, 8), (100, 7_002), (7_002, 102)]
    graph = dags.shuffled(Digraph.of(7_003, twist + extra + ladder), rng)
    bounds = ube.page_number(graph.edges, explain=True)
    own = list(bounds.obstruction)
    assert bounds.page_number == books.page_number(own) == 4 and "in a subgraph" in bounds.reason


def test_bounds_hold_for_graphs_with_a_planted_layout():
    for seed in range(12):
        rng, pages = random.Random(seed), 2 + seed % 4
        graph = dags.shuffled(dags.planted(150, pages, 0.9, rng), rng)
        bounds = ube.page_number(graph.edges, time_limit=0.3)
        assert 2 <= bounds.lower_bound <= pages


def test_a_bicliques_diagonal_takes_the_first_pages_and_loses_no_order():
    verdicts = []
    for seed in range(40):
        rng, side = random.Random(seed), 2 + seed % 2
        count, pages = 7 + seed % 2, 3 + (seed % 8 == 1)
        edges = {(u, count - 1 - v) for u in range(side) for v in range(side)}
        edges |= {pair for pair in combinations(range(count), 2) if rng.random() < 0.55}
        edges = dags.shuffled(Digraph.of(count, sorted(edges)), rng).edges
        assert len(busiest_biclique(Digraph.of(count, edges))) >= 4
        fitting = {o for o in books.topological_orders(edges) if books.order_fits(edges, o, pages)}
        found = ube.enumerate_layouts(edges, pages)
        assert {tuple(map(int, layout.order)) for layout in found} == fitting
        verdicts.append(bool(fitting))
    assert 3 < sum(verdicts) < 37
