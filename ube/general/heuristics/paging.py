"""Putting edges on pages when the order of the spine is fixed."""

from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from ube.book.layout import Book
from ube.book.options import ENDLESS
from ube.book.problem import Problem
from ube.graph.digraph import Digraph, ints, inverse
from ube.kernel import Ints


def page_order(problem: Problem, order: Ints, most_pages: int = ENDLESS) -> Book | None:
    """A book with this order, unless it takes more than `most_pages` or fails a rule."""
    if most_pages <= 2 and not problem.queues:
        book = Spans(problem.graph, order).two_pages
    else:
        book = page_freely(problem.graph, order, problem.queues)
    return book if book and book.page_count <= most_pages and problem.admits(book) else None


def page_freely(graph: Digraph, order: Ints, queues: int = 0) -> Book:
    """A book with this order on few pages. Edges that nest too deeply for the queues get stacks."""
    spans = Spans(graph, order)
    if not queues:
        return spans.two_pages or spans.tightest_fit()
    pages = spans.by_depth().pages
    deeper = pages >= queues
    pages[deeper] = queues + page_freely(graph.only(deeper), order).pages
    return Book(order, pages)


class Spans:
    """The edges of a DAG as intervals of a spine, by rising bottom and then outermost first.

    In this sequence an edge crosses an earlier one exactly when the earlier one's top lies strictly
    between its own ends.
    """

    def __init__(self, graph: Digraph, order: Sequence[int] | Ints) -> None:
        self._order = ints(order)
        position = inverse(self._order)
        bottoms, tops = position[graph.tails], position[graph.heads]
        self._edges = (bottoms * graph.vertex_count - tops).argsort()
        self._bottoms: list[int] = bottoms[self._edges].tolist()
        self._tops: list[int] = tops[self._edges].tolist()

    @cached_property
    def two_pages(self) -> Book | None:
        """A book on one page if possible, else on two, else None. Exact, in O(m log m) time.

        The edges that span the sweep form a pile of groups, each nested in the one below. A group
        is two stacks that must be on different pages, and it can still be flipped as a whole.
        """
        # Each group: its latest edge, the tops on that edge's page, and the tops on the other.
        pile: list[tuple[int, deque[int], deque[int]]] = []
        links: list[tuple[int, int, bool]] = []
        for edge, (bottom, top) in enumerate(zip(self._bottoms, self._tops, strict=True)):
            if top == bottom + 1:  # With no vertex between its ends, it crosses nothing.
                continue
            crossed: deque[int] = deque()
            beside: deque[int] = deque()
            while pile and not beside:
                latest, same, other = pile[-1]
                while same and same[-1] <= bottom:
                    same.pop()
                while other and other[-1] <= bottom:
                    other.pop()
                crosses_same = bool(same) and same[-1] < top
                crosses_other = bool(other) and other[-1] < top
                if crosses_same and crosses_other:
                    return None
                if crosses_same or crosses_other:
                    links.append((latest, edge, crosses_same))
                    lower, beside = (same, other) if crosses_same else (other, same)
                    crossed = _stacked(lower, crossed)
                elif same or other:
                    break
                pile.pop()
            beside.append(top)
            pile.append((edge, beside, crossed))
        pages = [0] * len(self._tops)
        for earlier, later, differ in reversed(links):
            pages[earlier] = pages[later] ^ differ
        return self._book(pages)

    def tightest_fit(self) -> Book:
        """Greedily nest each edge in the page where it fits most tightly. O(m log k) steps."""
        beyond = len(self._order)
        stacks: list[list[int]] = []
        by_top: list[tuple[int, int]] = []  # Each page's innermost open top, and the page.
        pages = []
        for bottom, top in zip(self._bottoms, self._tops, strict=True):
            while by_top and by_top[0][0] <= bottom:
                page = by_top.pop(0)[1]
                stack = stacks[page]
                while stack[-1] <= bottom:
                    stack.pop()
                by_top.insert(bisect_left(by_top, (stack[-1], page)), (stack[-1], page))
            slot = bisect_left(by_top, (top, 0))
            if slot < len(by_top):
                page = by_top[slot][1]
                by_top[slot] = top, page
            else:
                page = len(stacks)
                stacks.append([beyond])
                by_top.append((top, page))
            stacks[page].append(top)
            pages.append(page)
        return self._book(pages)

    def by_depth(self) -> Book:
        """Each edge on the queue of its depth of nesting. No fewer queues would do."""
        negated_tops: list[int] = []  # For each depth, the highest top so far.
        pages = np.empty_like(self._edges)
        for edge, top in self._innermost_first():
            pages[edge] = depth = bisect_left(negated_tops, -top)
            negated_tops[depth : depth + 1] = [-top]
        return Book(self._order, pages)

    def nestings(self, pages: Ints) -> tuple[Ints, Ints]:
        """Pairs that nest on one page, the outer edge first: one for each inner edge."""
        highest: dict[int, tuple[int, int]] = {}
        pairs = []
        for edge, top in self._innermost_first():
            outer_top, outer = highest.get(pages[edge], (0, 0))
            if top < outer_top:
                pairs.append((outer, edge))
            else:
                highest[pages[edge]] = top, edge
        found = Digraph.of(len(pages), pairs)
        return found.tails, found.heads

    def crossings(self, pages: Ints, per_edge: int) -> tuple[Ints, Ints]:
        """Pairs that cross on one page, the lower edge first: a few for each upper edge."""
        pairs = [
            (lower, edge)
            for edge, spanning, crossed in self._sweep(pages.tolist())
            for _, lower in spanning[: min(crossed, per_edge)]
        ]
        found = Digraph.of(len(pages), pairs)
        return found.tails, found.heads

    def conflict_count(self, pages: Ints, queues: int = 0) -> int:
        """The pairs that cross on a stack or nest on a queue."""
        page_of = pages.tolist()
        count = sum(crossed for edge, _, crossed in self._sweep(page_of) if page_of[edge] >= queues)
        tops: dict[int, list[int]] = {}
        for edge, top in self._innermost_first() if queues else ():
            if page_of[edge] < queues:
                earlier = tops.setdefault(page_of[edge], [])
                earlier.insert(slot := bisect_right(earlier, top), top)
                count += len(earlier) - 1 - slot
        return count

    def _innermost_first(self) -> Iterator[tuple[int, int]]:
        """Edges and their tops, so that one nests in an earlier one just when its top is lower."""
        spans = sorted(zip(self._bottoms, self._tops, self._edges.tolist(), strict=True))
        return ((edge, top) for _, top, edge in spans)

    def _sweep(self, pages: Sequence[int]) -> Iterator[tuple[int, list[tuple[int, int]], int]]:
        """Each edge, the open edges of its page by top, and how many of the first it crosses."""
        spanning: dict[int, list[tuple[int, int]]] = {}
        for edge, bottom, top in zip(self._edges.tolist(), self._bottoms, self._tops, strict=True):
            tops = spanning.setdefault(pages[edge], [])
            del tops[: bisect_right(tops, (bottom, len(pages)))]
            slot = bisect_left(tops, (top, 0))
            yield edge, tops, slot
            tops.insert(slot, (top, edge))

    def _book(self, pages_in_sequence: list[int]) -> Book:
        pages = np.empty_like(self._edges)
        pages[self._edges] = pages_in_sequence
        return Book(self._order, pages)


def _stacked(lower: deque[int], upper: deque[int]) -> deque[int]:
    """One stack on top of another, at the cost of the shorter."""
    if len(lower) >= len(upper):
        lower.extend(upper)
        return lower
    upper.extendleft(reversed(lower))
    return upper
