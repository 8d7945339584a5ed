"""Two edges are in conflict if they cross on a stack or nest on a queue."""

from collections.abc import Callable, Iterator

import numpy as np

from ube.book.kinds import PageKind
from ube.book.layout import Book
from ube.graph.bitsets import all_members
from ube.graph.digraph import inverse
from ube.kernel import Flags, Ints
from ube.search.formula.page_choice import PageChoice
from ube.search.formula.relations import Relations
from ube.search.formula.spine_order import SpineOrder
from ube.search.heuristics.paging import Spans

Pairs = tuple[Ints, Ints]
"""Pairs of darts, the one with the lower tail first."""
Excuse = Callable[[Ints, Ints], Ints]
"""For pairs of edges, a literal each, or a row of literals, under which they may be in conflict."""


class Conflicts:
    """The clauses against conflicts: for the pairs that a model shows, or for all at once.

    Only conflicts between two edges of `among` count.
    """

    def __init__(
        self, relations: Relations, order: SpineOrder, choice: PageChoice, among: Flags
    ) -> None:
        self._graph, self._choice, self._among = relations.problem.graph, choice, among
        self._darts = relations.darts
        self._written: set[tuple[int, ...]] | None = set()
        self._order, self._rivals = order, relations.interleavings.rivals
        self._runs = list(relations.problem.kinds.runs(choice.pages))

    @property
    def clause_count(self) -> int:
        """Roughly how many there are in all."""
        pairs = sum(bits.bit_count() for kind, _ in self._runs for bits in self._rivals(kind))
        return pairs * (self._choice.pages + (self._choice.pages > 2))

    @property
    def are_all_written(self) -> bool:
        return self._written is None

    def possible(self) -> list[Pairs]:
        """For each run of pages, the pairs that can be in conflict on it."""
        count = self._darts.edge_count
        found = (all_members(self._rivals(kind), count) for kind, _ in self._runs)
        among = np.resize(self._among, count)
        return [_only(pairs, among[pairs[0]] & among[pairs[1]]) for pairs in found]

    def shown_by(self, book: Book) -> list[Pairs]:
        """For each run of pages, some pairs that are in conflict on it, if there are any."""
        found, graph, position = [], self._graph, inverse(book.order)
        turns = graph.edge_count * (position[graph.tails] > position[graph.heads])
        for kind, pages in self._runs:
            on_kind = (pages.start <= book.pages) & (book.pages < pages.stop)
            (edges,) = (on_kind & self._among).nonzero()
            ones, others = Spans(graph.only(edges), book.order).conflicts(kind, book.pages[edges])
            darts = edges + turns[edges]
            found.append((darts[ones], darts[others]))
        return found

    def clauses_against(self, shown: list[Pairs]) -> Iterator[Ints]:
        """Those for these pairs that are not written yet."""
        if self._written is None:
            return
        for (kind, pages), pairs in zip(self._runs, shown, strict=True):
            keys = [(pages.start, *pair) for pair in np.column_stack(pairs).tolist()]
            is_fresh = np.array([key not in self._written for key in keys], dtype=np.bool_)
            self._written.update(keys)
            yield from self._clauses(kind, pages, *_only(pairs, is_fresh))

    def all_clauses(self, excuse: Excuse | None = None) -> Iterator[Ints]:
        self._written = None
        for (kind, pages), pairs in zip(self._runs, self.possible(), strict=True):
            yield from self._clauses(kind, pages, *pairs, excuse)

    def _clauses(
        self, kind: PageKind, pages: range, ones: Ints, others: Ints, excuse: Excuse | None = None
    ) -> Iterator[Ints]:
        excuses, count = (
            -self._order.in_conflict(kind, self._darts, ones, others),
            self._graph.edge_count,
        )
        ones, others = ones % count, others % count
        if excuse:
            excuses = np.column_stack([excuse(ones, others), excuses])
        return self._choice.apart_unless(pages, ones, others, excuses)


def _only(pairs: Pairs, chosen: Flags) -> Pairs:
    return pairs[0][chosen], pairs[1][chosen]
