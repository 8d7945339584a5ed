"""Two edges are in conflict if they cross on a stack or nest on a queue."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ube.book.layout import Book
from ube.graph.bitsets import all_members
from ube.graph.digraph import Digraph, inverse
from ube.kernel import Flags, Ints
from ube.search.formula.page_choice import PageChoice
from ube.search.formula.relations import Relations
from ube.search.formula.spine_order import SpineOrder
from ube.search.heuristics.paging import Spans

Pairs = tuple[Ints, Ints]
"""Pairs of darts, the one with the lower tail first."""
Excuse = Callable[[Ints, Ints], Ints]
"""For pairs of edges, a literal each under which they may be in conflict."""
_CROSSINGS_PER_EDGE = 4


class _Kind(NamedTuple):
    """The stacks or the queues."""

    pages: range
    rivals: Callable[[int], int]
    pattern: Callable[[Digraph, Ints, Ints], Ints]
    find: Callable[[Spans, Ints], Pairs]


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
        known, queues = relations.interleavings, min(relations.problem.queues, choice.pages)
        kinds = (
            _Kind(range(queues), known.may_nest, order.nested, Spans.nestings),
            _Kind(range(queues, choice.pages), known.may_cross, order.interleaved, _some_crossings),
        )
        self._kinds = [kind for kind in kinds if kind.pages]

    @property
    def clause_count(self) -> int:
        """Roughly how many there are in all."""
        darts = range(self._darts.edge_count)
        pairs = sum(kind.rivals(dart).bit_count() for kind in self._kinds for dart in darts)
        return pairs * (self._choice.pages + (self._choice.pages > 2))

    @property
    def are_all_written(self) -> bool:
        return self._written is None

    def possible(self) -> list[Pairs]:
        """For each kind of page, the pairs that can be in conflict on it."""
        darts = range(self._darts.edge_count)
        found = (all_members(map(kind.rivals, darts), len(darts)) for kind in self._kinds)
        among = np.resize(self._among, len(darts))
        return [_only(pairs, among[pairs[0]] & among[pairs[1]]) for pairs in found]

    def shown_by(self, book: Book) -> list[Pairs]:
        """For each kind of page, some pairs that are in conflict on it, if there are any."""
        found, graph, position = [], self._graph, inverse(book.order)
        turns = graph.edge_count * (position[graph.tails] > position[graph.heads])
        for kind in self._kinds:
            on_kind = (kind.pages.start <= book.pages) & (book.pages < kind.pages.stop)
            (edges,) = (on_kind & self._among).nonzero()
            ones, others = kind.find(Spans(graph.only(edges), book.order), book.pages[edges])
            darts = edges + turns[edges]
            found.append((darts[ones], darts[others]))
        return found

    def clauses_against(self, shown: list[Pairs]) -> Iterator[Ints]:
        """Those for these pairs that are not written yet."""
        if self._written is None:
            return
        for kind, pairs in zip(self._kinds, shown, strict=True):
            keys = [(kind.pages.start, *pair) for pair in np.column_stack(pairs).tolist()]
            is_fresh = np.array([key not in self._written for key in keys], dtype=np.bool_)
            self._written.update(keys)
            yield from self._clauses(kind, *_only(pairs, is_fresh))

    def all_clauses(self, excuse: Excuse | None = None) -> Iterator[Ints]:
        self._written = None
        for kind, pairs in zip(self._kinds, self.possible(), strict=True):
            yield from self._clauses(kind, *pairs, excuse)

    def _clauses(
        self, kind: _Kind, ones: Ints, others: Ints, excuse: Excuse | None = None
    ) -> Iterator[Ints]:
        excuses, count = -kind.pattern(self._darts, ones, others), self._graph.edge_count
        ones, others = ones % count, others % count
        if excuse:
            excuses = np.column_stack([excuse(ones, others), excuses])
        return self._choice.apart_unless(kind.pages, ones, others, excuses)


def _some_crossings(spans: Spans, pages: Ints) -> Pairs:
    return spans.crossings(pages, _CROSSINGS_PER_EDGE)


def _only(pairs: Pairs, chosen: Flags) -> Pairs:
    return pairs[0][chosen], pairs[1][chosen]
