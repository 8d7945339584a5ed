"""networkx's planarity test, as a yardstick for linear-time work in Python."""

import networkx as nx

from benchmarks.measure import timed
from ube.graph.digraph import Digraph


def planarity_seconds(graph: Digraph) -> float:
    """The time of `check_planarity` alone, on a graph that is built already."""
    plain = nx.Graph(graph.edges)
    return timed(lambda: nx.check_planarity(plain))
