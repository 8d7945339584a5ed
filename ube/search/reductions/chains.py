"""A coarser graph, in which each chain of vertices is one vertex.

An edge is a *link* of a chain if it is its tail's only way out and its head's only way in. Where
the chain's vertex is on the spine, the whole chain can lie in a row, and nothing crosses more. The
reverse does not hold, as a chain that is spread out can change pages on its way. So a layout of
the coarser graph is a good start, and says nothing about a lower bound.
"""

import numpy as np

from ube.book.layout import Book
from ube.graph.digraph import Digraph, inverse
from ube.graph.orbits import components
from ube.kernel import filled


class Chains:
    """For stacks with directions. `graph` is the coarser graph."""

    def __init__(self, whole: Digraph) -> None:
        is_link = (whole.out_degrees[whole.tails] == 1) & (whole.in_degrees[whole.heads] == 1)
        self._whole, self._is_kept = whole, ~is_link
        self._chain = components(whole.only(is_link))
        rest = whole.only(self._is_kept)
        count = whole.vertex_count - int(is_link.sum())
        self.graph = Digraph(count, self._chain[rest.tails], self._chain[rest.heads])

    def lift(self, book: Book) -> Book:
        along = inverse(self._whole.topological_order)
        pages = filled(self._whole.edge_count)
        pages[self._is_kept] = book.pages
        return Book(np.lexsort((along, inverse(book.order)[self._chain])), pages)
