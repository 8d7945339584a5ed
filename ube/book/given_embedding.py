"""The embedding that a caller gave."""

from ube.book.options import Embedding
from ube.errors import InputError
from ube.graph.drawn import drawn_embedding
from ube.graph.named import NamedDigraph
from ube.graph.plane_st_graph import PlaneStGraph, plane_st_graph


def given_embedding(
    graph: NamedDigraph, embedding: Embedding, pages: int | None, queues: int = 0
) -> PlaneStGraph | None:
    """The DAG as a plane st-graph, or None if the embedding is free."""
    if embedding is Embedding.FREE:
        return None
    if queues:
        raise InputError("a given embedding cannot be kept on queue pages", field="queues")
    if pages not in (2, None):
        raise InputError(f"a given embedding needs two pages, not {pages}", field="pages")
    if embedding is Embedding.DRAWN:
        return drawn_embedding(graph)
    return plane_st_graph(graph.digraph, graph.digraph.out_edges, graph.names)
