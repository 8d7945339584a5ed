"""Families of DAGs that come with no embedding."""

import random
from math import isqrt

import numpy as np

from ube.book.layout import Book
from ube.graph.digraph import Digraph, ints
from ube.kernel import Ints


def twist(size: int) -> Digraph:
    """A path on 2k vertices and the edges i -> i + k. It needs exactly k pages."""
    path = [(vertex, vertex + 1) for vertex in range(2 * size - 1)]
    return Digraph.of(2 * size, path + [(low, low + size) for low in range(size) if size > 1])


def random_dag(vertex_count: int, edge_count: int, rng: random.Random) -> Digraph:
    """Edges drawn uniformly from the pairs of a random order."""
    order = ints(rng.sample(range(vertex_count), vertex_count))
    pairs = ints(rng.sample(range(vertex_count * (vertex_count - 1) // 2), edge_count))
    highs = ints([(1 + isqrt(1 + 8 * pair)) // 2 for pair in pairs.tolist()])
    return Digraph(vertex_count, order[pairs - highs * (highs - 1) // 2], order[highs])


def planted(vertex_count: int, pages: int, density: float, rng: random.Random) -> Digraph:
    """The graph of `planted_book`."""
    return planted_book(vertex_count, pages, density, rng)[0]


def planted_book(
    vertex_count: int, pages: int, density: float, rng: random.Random
) -> tuple[Digraph, Book]:
    """A DAG read off a random drawing on `pages` pages, whose spine is 0, 1, 2, ...

    Each page is a random triangulation of the spine, and each edge is kept with chance `density`.
    """
    page_of = {edge: page for page in range(pages) for edge in triangulation(vertex_count, rng)}
    kept = {edge: page for edge, page in page_of.items() if rng.random() < density}
    return Digraph.of(vertex_count, list(kept)), Book(
        np.arange(vertex_count), ints([*kept.values()])
    )


def one_page_dag(vertex_count: int, rng: random.Random, spoil: float = 0) -> Digraph:
    """Small one-page blocks, each hung from a random earlier vertex by its source or its sink.

    With chance `spoil` a block hangs by any of its vertices, which may well cost a page.
    """
    edges, count = [], 1
    while count < vertex_count:
        size = min(rng.randint(2, 7), vertex_count - count + 1)
        vertices = list(range(count, count + size - 1))
        place = rng.randrange(size) if rng.random() < spoil else rng.choice((0, size - 1))
        vertices.insert(place, rng.randrange(count))
        edges += [
            (vertices[low], vertices[high])
            for low, high in triangulation(size, rng)
            if high - low in (1, size - 1) or rng.random() < 0.4
        ]
        count += size - 1
    return Digraph.of(vertex_count, edges)


def triangulation(vertex_count: int, rng: random.Random) -> list[tuple[int, int]]:
    """A random full page: no further edge fits on it."""
    edges = []
    spans = [(0, vertex_count - 1)] if vertex_count > 1 else []
    while spans:
        edges.append(span := spans.pop())
        if span[1] - span[0] > 1:
            middle = rng.randrange(span[0] + 1, span[1])
            spans += (span[0], middle), (middle, span[1])
    return edges


def shuffled(graph: Digraph, rng: random.Random, *, keep_embedding: bool = False) -> Digraph:
    """The same graph with its vertices renumbered and its edges reordered at random."""
    return shuffle(graph, rng, keep_embedding=keep_embedding)[0]


def shuffle(
    graph: Digraph, rng: random.Random, *, keep_embedding: bool
) -> tuple[Digraph, Ints, Ints]:
    """That graph, the new number of each vertex, and the old number of each edge."""
    number = ints(rng.sample(range(graph.vertex_count), graph.vertex_count))
    order = ints(rng.sample(range(graph.edge_count), graph.edge_count))
    if keep_embedding:
        # Each vertex's out-edges take the places dealt to them, but in their old sequence.
        order[np.argsort(graph.tails[order], kind="stable")] = graph.out_edges.items
    return (
        Digraph(graph.vertex_count, number[graph.tails[order]], number[graph.heads[order]]),
        number,
        order,
    )
