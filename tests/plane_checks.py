"""Holding the methods for a given embedding against the definition."""

import ube
from tests.oracles import books
from tests.oracles import plane as oracle

# For each number of vertices: all plane st-graphs, and those with no layout that keeps them.
TABLE = {2: (1, 0), 3: (3, 0), 4: (25, 1), 5: (376, 40), 6: (7_822, 1_540)}


def check_all_methods(edges, expected):
    """Returns the methods that apply."""
    edges = [(str(u), str(v)) for u, v in edges]
    graph = ube.Graph(edges)
    methods = ube.inspect(graph, embedding="listed").methods
    for method in methods:
        answer = ube.embed(graph, embedding="listed", method=method)
        assert (answer.verdict, answer.method) == ("yes" if expected else "no", method), edges
        if expected:
            assert books.is_layout(edges, answer.layout.order, answer.layout.edges, 2)
            assert oracle.keeps_embedding(edges, answer.layout.order, answer.layout.edges)
        elif method != "sat":
            assert not oracle.faces_can_be_met(answer.conflicting_faces)
    return methods


def check_table(count):
    graphs = oracle.all_plane_st_graphs(count)
    fitting = list(map(oracle.fits_as_listed, graphs))
    assert (len(graphs), fitting.count(False)) == TABLE[count]
    for edges, expected in zip(graphs, fitting, strict=True):
        check_all_methods(edges, expected)
