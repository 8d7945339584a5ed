"""The edges' pages as SAT variables, with the symmetry among pages broken."""

from collections.abc import Iterator

from ube.sat import Clause, Solver

_ORDERED_EDGES = 60


class PageChoice:
    """Page variables: none for one page, one an edge for two, and one an edge and page for more."""

    def __init__(self, solver: Solver, edge_count: int, pages: int) -> None:
        self._solver = solver
        self._edge_count = edge_count
        self._pages = pages
        self._width = pages if pages > 2 else pages - 1
        self._first = solver.new_variables(edge_count * self._width)
        self._may_share: dict[tuple[int, int], int] = {}

    @property
    def clauses_per_pair(self) -> int:
        return self._pages + (self._pages > 2)

    def base_clauses(self, twist: list[int], others: list[int]) -> Iterator[Clause]:
        """Give each edge a page, and number the pages in one way only.

        The edges of `twist` are on distinct pages in every order, so they take the first pages in
        turn. The remaining pages are numbered as they first appear along `others`. Renaming pages
        leaves the spine alone, so this agrees with any rule that breaks symmetry among vertices.
        """
        pages = self._pages
        if pages == 2:
            yield (self._first + twist[0],)
        if pages <= 2:
            return
        for edge in range(self._edge_count):
            yield self._row(edge)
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

    def apart_unless(self, one: int, other: int, excuses: list[int]) -> list[Clause]:
        """Clauses that put two edges on different pages unless one of the literals holds."""
        if self._pages == 1:
            return [excuses]
        if self._pages == 2:
            x, y = self._first + one, self._first + other
            return [[x, y, *excuses], [-x, -y, *excuses]]
        pair = (one, other) if one < other else (other, one)
        if pair in self._may_share:
            return [[-self._may_share[pair], *excuses]]
        may_share = self._may_share[pair] = self._solver.new_variables()
        rows = zip(self._row(one), self._row(other), strict=True)
        return [[-may_share, *excuses], *((may_share, -x, -y) for x, y in rows)]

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
