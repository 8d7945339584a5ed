import random

import networkx as nx

import ube
from ube.generators import dags
from ube.graph.blocks import blocks
from ube.graph.digraph import Digraph, Groups
from ube.graph.planarity import planar_rotation


def nearly_planar(seed):
    rng = random.Random(seed)
    count = rng.randint(2, 40)
    edges = dags.planted(count, 2, rng.uniform(0.4, 1), rng).edges
    extra = [tuple(sorted(rng.sample(range(count), 2))) for _ in range(rng.randint(0, 2))]
    return dags.shuffled(Digraph.of(count, list(dict.fromkeys(edges + extra))), rng)


def test_planarity_agrees_with_networkx_and_rotations_are_planar():
    planar = 0
    for seed in range(800):
        graph = nearly_planar(seed)
        rotation = planar_rotation(graph)
        assert (rotation is not None) == nx.is_planar(nx.Graph(graph.edges))
        if rotation is not None:
            planar += 1
            embedding = nx.PlanarEmbedding()
            around = enumerate(rotation.lists())
            embedding.set_data({v: [sum(graph.edges[e]) - v for e in edges] for v, edges in around})
            embedding.check_structure()
            assert embedding.number_of_edges() == 2 * graph.edge_count
    assert 200 < planar < 700


def test_blocks_agree_with_networkx():
    for seed in range(200):
        graph = dags.random_dag(20, seed % 35, random.Random(seed))
        found = blocks(graph)
        grouped = Groups.of(found.of_edge, len(found.top)).lists()
        ours = {frozenset(frozenset(graph.edges[e]) for e in block) for block in grouped}
        theirs = nx.biconnected_component_edges(nx.Graph(graph.edges))
        assert ours == {frozenset(map(frozenset, block)) for block in theirs}


def test_inspection_agrees_with_networkx():
    for seed in range(300):
        graph = nx.gnm_random_graph(8, seed % 24, seed, directed=True)
        if seed % 2:
            graph = nx.DiGraph(nearly_planar(seed).edges)
        found, plain = ube.inspect(graph), nx.Graph(graph)
        sources = [v for v in graph if not graph.in_degree(v)]
        sinks = [v for v in graph if not graph.out_degree(v)]
        assert (found.source_count, found.sink_count) == (len(sources), len(sinks))
        assert found.isolated_count == nx.number_of_isolates(graph)
        assert found.component_count == nx.number_connected_components(plain)
        assert found.acyclic == nx.is_directed_acyclic_graph(graph) == (not found.cycle)
        assert not found.cycle or nx.is_path(graph, [*map(int, found.cycle), int(found.cycle[0])])
        assert found.planar == nx.is_planar(plain)
        assert found.outerplanar == nx.is_planar(
            nx.Graph([*plain.edges, *((-1, v) for v in plain)])
        )
        assert found.st_graph == (found.acyclic and len(sources) == len(sinks) == 1)
        closed = nx.Graph([*plain.edges, *zip(sources, sinks, strict=False)])
        assert found.planar_st_graph == (found.st_graph and nx.is_planar(closed))
