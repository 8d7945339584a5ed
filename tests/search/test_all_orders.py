import random
from collections import Counter

import ube
from tests import samples
from tests.oracles import books
from ube.generators import dags
from ube.graph.digraph import Digraph
from ube.search.heuristics.all_orders import try_all_orders


def test_it_agrees_with_brute_force():
    reasons = Counter()
    for seed in range(500):
        edges = [*samples.small_dag(seed), (9, 0)]
        answer = ube.embed(edges)
        assert (answer.verdict == "yes") == books.fits(edges, 2), edges
        reasons[answer.reason] += 1
    assert reasons["every order of the spine was tried (proved by the strategy all-orders)"] > 50
    assert reasons["the strategy all-orders found the layout"] > 50


def test_it_agrees_with_the_formula_up_to_its_largest_graphs():
    verdicts = Counter()
    for seed in range(300):
        rng = random.Random(seed)
        graph = dags.random_dag(count := rng.randint(8, 12), rng.randint(count, 3 * count - 8), rng)
        verdicts[verdict := ube.embed(graph.edges, method="sat").verdict] += 1
        assert ube.embed(graph.edges).verdict == verdict, seed
    assert min(verdicts["yes"], verdicts["no"]) > 50


def test_a_search_that_is_cut_short_is_no_no():
    """Lone vertices multiply the orders, and only the last vertex shows the clash."""
    graph = Digraph.of(12, [(u + 7, v + 7) for u, v in samples.THREE_PAGES])
    assert try_all_orders(graph) is False
    assert ube.embed(ube.Graph(graph.edges, range(12))).verdict == "no"
