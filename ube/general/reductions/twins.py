"""Leaving out twins that cannot matter.

A vertex whose edges are all on different pages can be copied right above itself, with no crossing.
Of twins, at most one can have its edges to a given two neighbours on a given page, as a second
would cross it. So among more than k * d * (d - 1) / 2 twins of degree d, one can be copied, and
further ones need not be there.
"""

from collections import defaultdict
from math import comb

import numpy as np

from ube.book.layout import Book
from ube.graph.digraph import Digraph, ints, inverse


class TwinKernel:
    """`graph` is a subgraph that fits on up to `pages` pages exactly when the whole does."""

    def __init__(self, whole: Digraph, pages: int) -> None:
        self._whole = whole
        classes = defaultdict(list)
        degrees = whole.in_degrees + whole.out_edges.sizes
        # Degree one is for `Pieces`, and past the number of pages no twin could be copied.
        for vertex in np.flatnonzero((degrees > 1) & (degrees <= min(pages, 4))).tolist():
            classes[
                frozenset(whole.predecessors[vertex]), frozenset(whole.successors[vertex])
            ].append(vertex)
        self._classes = []
        fixed: set[int] = set()  # Neighbours of a class that is cut down, which stay as they are.
        for (below, above), twins in classes.items():
            enough = pages * comb(len(below) + len(above), 2) + 1
            if len(twins) > enough and twins[0] not in fixed:
                self._classes.append((twins[:enough], twins[enough:]))
                fixed |= below | above
        self._is_kept = np.ones(whole.vertex_count, dtype=np.bool_)
        self._is_kept[[vertex for _, spare in self._classes for vertex in spare]] = False
        self._kept_edges = self._is_kept[whole.tails] & self._is_kept[whole.heads]
        self.graph = whole.only(self._kept_edges) if self._classes else whole

    def lift(self, book: Book) -> Book:
        """A book of the whole graph, from one of `graph` on no more than those pages."""
        if not self._classes:
            return book
        whole, edges = self._whole, self._whole.edges
        page_of = dict(zip(self.graph.edges, book.pages.tolist(), strict=True))
        model_of = list(range(whole.vertex_count))
        for kept, spare in self._classes:
            model = next(v for v in kept if self._is_rainbow(v, page_of))
            for vertex in spare:
                model_of[vertex] = model
        order = np.argsort(inverse(book.order)[model_of], kind="stable")
        return Book(order, ints([page_of[model_of[u], model_of[v]] for u, v in edges]))

    def _is_rainbow(self, vertex: int, page_of: dict[tuple[int, int], int]) -> bool:
        pages = [page_of[tail, vertex] for tail in self._whole.predecessors[vertex]]
        pages += (page_of[vertex, head] for head in self._whole.successors[vertex])
        return len(set(pages)) == len(pages)
