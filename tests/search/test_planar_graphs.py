"""What the textbooks promise for planar graphs, and the bound from separating triangles."""

import random
from collections import Counter
from itertools import combinations

import networkx as nx
import pytest

import ube
from tests import families, searching
from ube.book.kinds import Kinds
from ube.book.problem import Problem
from ube.book.verifier import conflict_count
from ube.graph.digraph import Digraph
from ube.graph.separating_triangles import parts_of
from ube.graph.triangulation import triangulated
from ube.search.bounds.crowded_faces import crowded_faces
from ube.search.constructions.five_queues import order_for_five_queues
from ube.search.constructions.four_stacks import on_four_stacks
from ube.search.constructions.three_stacks import on_three_stacks
from ube.search.heuristics.paging import page_freely


def digraph(edges):
    number = {vertex: index for index, vertex in enumerate({v for edge in edges for v in edge})}
    return Digraph.of(len(number), [(number[u], number[v]) for u, v in edges])


def largest_block(edges):
    return digraph(max(nx.biconnected_component_edges(nx.Graph(edges)), key=len))


def pages_of(graph, book):
    assert sorted(book.order.tolist()) == list(range(graph.vertex_count))
    assert conflict_count(book, Problem(graph, book.page_count)) == 0
    return book.page_count


def some_planar_block(seed, most):
    rng = random.Random(seed)
    count = rng.randint(6, most)
    faces = (families.flipped_faces if seed % 3 else families.stacked_faces)(count, rng)
    edges = families.edges_of(families.stellated(faces) if seed % 5 == 0 else faces)
    share = rng.choice([1, 1, 0.95, 0.8])
    return largest_block([edge for edge in families.shuffled(edges, rng) if rng.random() < share])


def test_every_planar_graph_gets_four_stacks():
    blocks = [some_planar_block(seed, 120) for seed in range(150)]
    counts = Counter(pages_of(b, on_four_stacks(b, triangulated(b))) for b in blocks)
    assert max(counts) == 4


@pytest.mark.parametrize("recent", [0, 3, 9])
def test_a_planar_3_tree_gets_three_stacks_and_five_queues(recent):
    for seed in range(30):
        graph = digraph(families.planar_3_tree(4 + seed * seed // 2, random.Random(seed), recent))
        assert pages_of(graph, on_three_stacks(graph)) <= 3
        order = order_for_five_queues(graph)
        assert sorted(order.tolist()) == list(range(graph.vertex_count))
        assert page_freely(graph, order, Kinds.with_queues(999)).page_count <= 5


def test_other_graphs_with_as_many_edges_are_not_taken_for_planar_3_trees():
    three_in_a_face = [*combinations(range(3), 2), *((u, v) for u in range(3) for v in (3, 4, 5))]
    assert on_three_stacks(digraph(three_in_a_face)) is None
    refused = 0
    for seed in range(400):
        graph = Digraph.of(8, list(nx.gnm_random_graph(8, 18, seed).edges))
        book, plain = on_three_stacks(graph), nx.Graph(graph.edges)
        assert not book or (pages_of(graph, book) <= 3 and nx.is_planar(plain))
        refused += book is None
    assert refused > 300


def test_only_planar_blocks_are_triangulated():
    bowtie = [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (2, 4)]
    apart = [(0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5)]
    for edges in bowtie, apart, list(combinations(range(5), 2)):
        assert triangulated(digraph(edges)) is None


def test_the_parts_lie_between_exactly_the_separating_triangles():
    for seed in range(25):
        plane = triangulated(some_planar_block(seed, 16))
        whole, parts = nx.Graph(plane.graph.edges), parts_of(plane)
        separating = {
            frozenset(clique)
            for clique in nx.enumerate_all_cliques(whole)
            if len(clique) == 3 and not nx.is_connected(whole.subgraph(set(whole) - set(clique)))
        }
        assert set(map(frozenset, parts.corners.tolist())) == separating
        assert parts.tree.vertex_count == len(separating) + 1
        for vertices in parts.vertices.lists():
            assert nx.node_connectivity(whole.subgraph(vertices)) >= min(4, len(vertices) - 1)


def is_hamiltonian(graph):
    """By the sets of vertices that a path from the first can cover, with their possible ends."""
    first, paths = min(graph), {(frozenset([min(graph)]), min(graph))}
    for _ in range(len(graph) - 1):
        paths = {(seen | {v}, v) for seen, end in paths for v in graph[end] if v not in seen}
    return any(first in graph[end] for _, end in paths)


def test_crowded_faces_agree_with_a_search_for_a_hamiltonian_cycle():
    """A triangulation fits two stacks just when it has one."""
    found = Counter()
    for seed in range(120):
        rng = random.Random(seed)
        faces = families.flipped_faces(rng.choice([5, 5, 6]), rng)
        empty = faces[: rng.choice([0, 0, 1, 2])]
        full = families.stellated(faces)[3 * len(empty) :]
        graph = digraph(families.shuffled(families.edges_of(empty + full), rng))
        bound = crowded_faces(graph, parts_of(triangulated(graph)))
        assert bool(bound) != is_hamiltonian(nx.Graph(graph.edges))
        found[bool(bound)] += 1
    assert min(found[True], found[False]) > 20


def test_crowded_faces_with_edges_missing_agree_with_the_solver():
    found, parameters = 0, searching.only("density", "sat")
    for seed in range(150):
        rng = random.Random(seed)
        edges = families.edges_of(families.stellated(families.flipped_faces(6, rng)))
        graph = largest_block(families.shuffled(edges, rng)[rng.randint(1, 2) :])
        if (bound := crowded_faces(graph, parts_of(triangulated(graph)))) and found < 12:
            shown = graph.only(bound.edges).edges
            assert searching.embed(shown, 2, parameters, undirected=True).verdict == "no"
            found += 1
    assert found == 12


def test_a_large_planar_3_tree_needs_exactly_three_stacks():
    edges = families.planar_3_tree(1_500, random.Random(0))
    bounds = ube.page_number(edges, undirected=True)
    assert bounds.page_number == 3
    assert "separating-triangles" in bounds.reason and "three-stacks" in bounds.reason


def test_a_small_part_that_needs_three_stacks_raises_the_bound_of_the_whole():
    """Some of its edges are subdivided, which hides it from the count of faces."""
    faces = enumerate(families.stacked_faces(5, random.Random(0)))
    part = [
        (str(u), str(v)) for u, v in families.edges_of(families.stacked_faces(5, random.Random(0)))
    ]
    for index, face in faces:
        for corner in map(str, face):
            part += [(corner, f"{corner}-{index}"), (f"{corner}-{index}", f"in {index}")]
    whole = [(str(u), str(v)) for u, v in nx.triangular_lattice_graph(12, 20).edges]
    glue = dict(zip(part[0], whole[50], strict=True))
    edges = whole + [(glue.get(u, u), glue.get(v, v)) for u, v in part[1:]]
    answer = ube.embed(families.shuffled(edges, random.Random(0)), undirected=True)
    assert answer.verdict == "no"
    assert "in a subgraph" in answer.reason and "separating-triangles" in answer.reason
