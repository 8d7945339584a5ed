import networkx as nx
import pytest
from networkx.algorithms.isomorphism import GraphMatcher

import ube
from ube.generators.families import Recipe

SEEDS = range(12)


def member(family, *sizes, **options):
    """Without its directions, once it is seen to be a DAG within the size that was promised."""
    graph = ube.generate(family, *sizes, **options).graph
    dag = nx.DiGraph(graph.edges)
    dag.add_nodes_from(graph.vertices)
    assert nx.is_directed_acyclic_graph(dag) and len(dag.edges) == len(graph.edges)
    most = Recipe(family, sizes).size
    assert len(dag) == most.vertices and len(dag.edges) <= most.edges
    return dag.to_undirected()


@pytest.mark.parametrize("size", range(1, 6))
def test_graphs_with_a_formula_are_those_of_networkx(size):
    assert nx.is_isomorphic(member("complete", size), nx.complete_graph(size))
    assert nx.is_isomorphic(
        member("complete-bipartite", size, 3), nx.complete_bipartite_graph(size, 3)
    )
    assert nx.is_isomorphic(member("hypercube", size), nx.hypercube_graph(size))


@pytest.mark.parametrize(("rows", "columns"), [(1, 1), (1, 4), (4, 1), (2, 2), (3, 5)])
def test_a_triangulated_grid_is_a_plane_st_graph_with_a_diagonal_in_each_cell(rows, columns):
    wanted = nx.grid_2d_graph(rows, columns)
    wanted.add_edges_from(
        ((row - 1, column - 1), (row, column)) for row, column in list(wanted) if row and column
    )
    assert nx.is_isomorphic(member("triangulated-grid", rows, columns), wanted)
    graph = ube.generate("triangulated-grid", rows, columns, shuffle=True).graph
    assert ube.inspect(graph, embedding="listed").planar_st_graph


@pytest.mark.parametrize(
    ("family", "degree", "girth", "at_a_vertex"), [("folkman", 4, 4, 384), ("gray", 3, 8, 48)]
)
def test_a_named_graph_has_its_published_symmetries(family, degree, girth, at_a_vertex):
    """The groups have 3,840 and 1,296 members, and each side of the graph is one orbit."""
    graph = member(family)
    assert nx.is_bipartite(graph) and nx.girth(graph) == girth
    assert {own for _, own in graph.degree} == {degree}
    graph.nodes["0"]["is_fixed"] = True
    matcher = GraphMatcher(graph, graph, node_match=dict.__eq__)
    assert sum(1 for _ in matcher.isomorphisms_iter()) == at_a_vertex


def test_the_goldner_harary_graph_is_a_triangulation_that_needs_three_stacks():
    graph = member("goldner-harary")
    assert nx.is_planar(graph) and (len(graph), len(graph.edges)) == (11, 27)
    assert ube.page_number(graph, undirected=True).page_number == 3


@pytest.mark.parametrize("width", [1, 2, 5])
def test_a_k_tree_is_chordal_and_full(width):
    for seed in SEEDS:
        graph = member("k-tree", count := width + seed, width, seed=seed)
        assert len(graph.edges) == width * count - width * (width + 1) // 2
        assert nx.is_chordal(graph)
        assert max(map(len, nx.find_cliques(graph))) == min(count, width + 1)


def test_the_planar_classes_are_full():
    chordal = 0
    for seed in SEEDS:
        count = 3 + 2 * seed
        outer, stacked, flipped = (
            member(family, count, seed=seed)
            for family in ("outerplanar", "planar-3-tree", "triangulation")
        )
        outer.add_edges_from([("apex", vertex) for vertex in outer])
        for graph in outer, stacked, flipped:
            assert nx.is_planar(graph) and len(graph.edges) == 3 * len(graph) - 6
        assert nx.is_chordal(stacked)
        chordal += nx.is_chordal(flipped)
    assert chordal < len(SEEDS) / 2


@pytest.mark.parametrize(
    ("asked", "complaint"),
    [
        (("gray", 3), "takes no size"),
        (("hypercube", 2**31 - 1), "up to the dimension"),
        (("triangulation", 2), "from 3 up"),
        (("k-tree", 5), "VERTICES WIDTH"),
    ],
)
def test_a_bad_size_is_refused(asked, complaint):
    with pytest.raises(ube.InputError, match=complaint):
        ube.generate(*asked)
