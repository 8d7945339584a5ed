"""Queue pages on a fixed order. Two edges of a queue may cross, but not nest."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

import numpy as np

from ube.book.layout import Book
from ube.general.heuristics.paging import Spans
from ube.graph.digraph import Digraph, Ints, ints, inverse


def mixed_pages(graph: Digraph, order: Sequence[int] | Ints, queues: int) -> Book:
    """Each edge goes on the queue of its depth of nesting, and the deeper ones on stacks.

    With enough queues, no fewer would do for this order.
    """
    negated_tops: list[int] = []  # For each depth, the highest top so far.
    pages = np.zeros(graph.edge_count, dtype=np.int64)
    for edge, _, top in _by_bottom(graph, order):
        pages[edge] = depth = bisect_left(negated_tops, -top)
        negated_tops[depth : depth + 1] = [-top]
    deeper = pages >= queues
    stacks = Spans(graph.only(deeper), order)
    book = stacks.two_pages or stacks.tightest_fit()
    assert book is not None
    pages[deeper] = queues + book.pages
    return Book(ints(order), pages)


def nestings(
    graph: Digraph, order: Sequence[int], pages: Sequence[int]
) -> Iterator[tuple[int, int]]:
    """Pairs that nest on one page, the outer edge first: one for each inner edge."""
    highest: dict[int, tuple[int, int]] = {}
    for edge, _, top in _by_bottom(graph, order):
        outer_top, outer = highest.get(pages[edge], (0, 0))
        if top < outer_top:
            yield outer, edge
        else:
            highest[pages[edge]] = top, edge


def _by_bottom(graph: Digraph, order: Sequence[int] | Ints) -> list[tuple[int, int, int]]:
    """In this sequence an edge nests in an earlier one exactly when its top is lower."""
    position = inverse(order)
    bottoms, tops = position[graph.tails], position[graph.heads]
    edges = np.argsort(bottoms * graph.vertex_count + tops)
    return list(zip(edges.tolist(), bottoms[edges].tolist(), tops[edges].tolist(), strict=True))
