"""The edges' pages as SAT variables, with the symmetry among pages broken."""

from collections.abc import Iterator

import numpy as np

from ube.graph.digraph import Ints
from ube.sat.cadical import TRUE, Clause, Solver

_ORDERED_EDGES = 60


class PageChoice:
    """Page variables: none for one page, one an edge for two, and one an edge and page for more."""

    def __init__(self, solver: Solver, edge_count: int, pages: int) -> None:
        self._solver = solver
        self._edge_count = edge_count
        self._pages = pages
        self._width = pages if pages > 2 else pages - 1
        self._first = solver.new_variables(edge_count * self._width)

    @property
    def clauses_per_pair(self) -> int:
        return self._pages + (self._pages > 2)

    def on(self, edge: int, page: int) -> int:
        """The literal for "the edge is on this page"."""
        if self._pages <= 2:
            return TRUE if self._pages == 1 else (self._first + edge) * (-1 if page else 1)
        return self._row(edge)[page]

    def some_page_clauses(self) -> Iterator[Clause]:
        return map(self._row, range(self._edge_count if self._pages > 2 else 0))

    def symmetry_clauses(self, twist: list[int], others: list[int]) -> Iterator[Clause]:
        """Number the pages in one way only.

        The edges of `twist` are on distinct pages in every order, so they take the first pages in
        turn. The remaining pages are numbered as they first appear along `others`. Renaming pages
        leaves the spine alone, so this agrees with any rule that breaks symmetry among vertices.
        """
        pages = self._pages
        if pages == 2:
            yield (self._first + twist[0],)
        if pages <= 2:
            return
        for page, edge in enumerate(twist):
            yield (self._row(edge)[page],)
        # `seen[page]` holds only if an earlier edge is on that page.
        seen: dict[int, list[int]] = {page: [] for page in range(len(twist), pages - 1)}
        for edge in others[:_ORDERED_EDGES]:
            row = self._row(edge)
            for page, earlier in seen.items():
                yield -row[page + 1], *earlier
                seen[page] = [self._solver.new_variables()]
                yield -seen[page][0], row[page], *earlier

    def apart_unless(self, ones: Ints, others: Ints, excuses: Ints) -> Iterator[Ints]:
        """Clauses that put two edges on different pages unless a literal of their row holds."""
        if self._pages == 1:
            yield excuses
        elif self._pages == 2:
            both = self._first + np.column_stack([ones, others])
            yield np.hstack([both, excuses])
            yield np.hstack([-both, excuses])
        else:
            keys = np.minimum(ones, others) * self._edge_count + np.maximum(ones, others)
            pairs, index = np.unique(keys, return_inverse=True)
            may_share = self._solver.new_variables(len(pairs)) + np.arange(len(pairs))
            yield np.column_stack([-may_share[index], excuses])
            rows = self._first + self._width * np.column_stack(np.divmod(pairs, self._edge_count))
            for page in range(self._pages):
                yield np.column_stack([may_share, -(rows + page)])

    def read(self, model: list[bool]) -> list[int]:
        """A page for each edge."""
        if self._pages == 1:
            return [0] * self._edge_count
        if self._pages == 2:
            return [1 - model[self._first + edge] for edge in range(self._edge_count)]
        rows = map(self._row, range(self._edge_count))
        return [model.index(True, row.start, row.stop) - row.start for row in rows]

    def _row(self, edge: int) -> range:
        first = self._first + edge * self._width
        return range(first, first + self._width)
