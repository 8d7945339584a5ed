"""What kind of graph this is."""

from dataclasses import dataclass

import numpy as np

from ube.graph.digraph import Digraph
from ube.graph.disjoint_sets import DisjointSets
from ube.graph.named import GraphLike, unwrap
from ube.graph.planarity import is_outerplanar, is_planar
from ube.options import Method


@dataclass(frozen=True, kw_only=True)
class Inspection:
    """A graph's counts and classes, and the methods that `embed` accepts for it."""

    vertex_count: int
    edge_count: int
    acyclic: bool
    cycle: tuple[str, ...]
    source_count: int
    sink_count: int
    isolated_count: int
    component_count: int
    planar: bool
    outerplanar: bool
    st_graph: bool
    planar_st_graph: bool
    methods: tuple[Method, ...]


def inspect(graph: GraphLike) -> Inspection:
    """Describe any directed graph, cyclic ones included, in linear time.

    >>> inspect([("a", "b"), ("b", "a")]).cycle
    ('a', 'b')
    """
    named = unwrap(graph)
    digraph = named.digraph
    plain = _underlying(digraph)
    count = digraph.vertex_count
    sparse = plain.edge_count <= 3 * count
    planar_st = (
        digraph.is_st_graph
        and sparse
        and (count == 1 or is_planar(digraph.with_edges(digraph.sources, digraph.sinks)))
    )
    planar = planar_st or (sparse and is_planar(plain))
    components = DisjointSets(count)
    return Inspection(
        vertex_count=count,
        edge_count=digraph.edge_count,
        acyclic=digraph.is_acyclic,
        cycle=tuple(named.names[vertex] for vertex in digraph.find_cycle()),
        source_count=len(digraph.sources),
        sink_count=len(digraph.sinks),
        isolated_count=len(np.intersect1d(digraph.sources, digraph.sinks)),
        component_count=count - sum(components.join(*edge) for edge in plain.edges),
        planar=planar,
        outerplanar=planar and plain.edge_count <= 2 * count and is_outerplanar(plain),
        st_graph=digraph.is_st_graph,
        planar_st_graph=planar_st,
        methods=(Method.SAT,) if digraph.is_acyclic else (),
    )


def _underlying(graph: Digraph) -> Digraph:
    """The graph without directions, and so without self-loops and pairs of opposite edges."""
    count = graph.vertex_count
    low, high = np.minimum(graph.tails, graph.heads), np.maximum(graph.tails, graph.heads)
    keys = np.unique((low * count + high)[low != high])
    return Digraph(count, *np.divmod(keys, max(count, 1)))
