"""Local search for few crossings on a fixed number of pages.

A move takes one end of a crossed edge off the spine and puts it back at its best place, with each
of its edges on the best page there. Edges that stay crossed gain weight, which pushes the search
out of local minima.
"""

import random

import numpy as np

from ube.book.layout import Book
from ube.graph.digraph import Digraph, inverse
from ube.kernel import Flags, Ints

# A vertex whose move would fill a larger table than this stays, and only the edge changes page.
_LARGEST_TABLE = 400_000
_MOVES_BETWEEN_FADES = 300


class LocalSearch:
    """A drawing on `page_count` pages. The book's edges on other pages are placed anew."""

    def __init__(self, graph: Digraph, book: Book, page_count: int, rng: random.Random) -> None:
        self.graph, self.page_count = graph, page_count
        self.pages = np.where(book.pages < page_count, book.pages, -1)
        self.crossed = np.zeros(graph.edge_count, dtype=np.int64)
        """For each edge, how many cross it. The pages kept from the book have no crossing."""
        self.effort = 0
        self._order, self._position = book.order.copy(), inverse(book.order)
        self.low, self.high = self._position[graph.tails], self._position[graph.heads]
        self._incidence, _ = graph.incidence()
        self._weights = np.ones(graph.edge_count)
        self._rng, self._moves = rng, 0
        unplaced = np.flatnonzero(self.pages < 0)
        self._unplaced: list[int] = unplaced[np.argsort((self.high - self.low)[unplaced])].tolist()

    @property
    def crossings(self) -> int | None:
        """The number of crossings, once every edge is placed."""
        return None if self._unplaced else int(self.crossed.sum()) // 2

    def book(self) -> Book:
        return Book(self._order.copy(), self.pages.copy())

    def step(self, *, weigh: bool = True) -> None:
        """Place one edge, or make one move. There must be something left to mend."""
        if self._unplaced:
            self._repage(self._unplaced.pop())
            return
        (crossed,) = self.crossed.nonzero()
        edge = int(crossed[self._rng.randrange(len(crossed))])
        ends = int(self.graph.tails[edge]), int(self.graph.heads[edge])
        vertex = self._rng.choice(ends)
        if self._rng.random() < 0.3:
            # What holds an end in place is often a neighbour, which must give way first.
            neighbour = self._rng.choice(self._incidence[vertex])
            vertex = int(self.graph.tails[neighbour] + self.graph.heads[neighbour]) - vertex
        if not self._move(vertex):
            self._repage(edge)
        if weigh:
            self._weights[edge] += bool(self.crossed[edge])
            self._moves += 1
            if not self._moves % _MOVES_BETWEEN_FADES:
                self._weights = 0.8 * self._weights + 0.2

    def forget_weights(self) -> None:
        self._weights[:] = 1

    def rivals(self, edges: Ints, among: Ints | slice = slice(None)) -> Flags:
        """For each of the edges, which others would cross it on its page."""
        low, high = self.low[among], self.high[among]
        own_low, own_high = self.low[edges, None], self.high[edges, None]
        from_below = (low < own_low) & (own_low < high) & (high < own_high)
        return from_below | (own_low < low) & (low < own_high) & (own_high < high)

    def _repage(self, edge: int) -> None:
        (rivals,) = (self.rivals(np.array([edge]))[0] & (self.pages >= 0)).nonzero()
        pages = self.pages[rivals]
        self.crossed[rivals[pages == self.pages[edge]]] -= 1
        self.pages[edge] = self._any_best(
            np.bincount(pages, self._weights[rivals], self.page_count)
        )
        self.crossed[now := rivals[pages == self.pages[edge]]] += 1
        self.crossed[edge] = len(now)
        self.effort += 50 + len(self.pages) // 150

    def _move(self, vertex: int) -> bool:
        edges, here = self._incidence[vertex], int(self._position[vertex])
        far = self.low[edges] + self.high[edges] - here
        # Place p is the gap below position p. The vertex may take those from `first` to `last`.
        first = int(far.max(initial=-1, where=far < here)) + 1
        last = int(far.min(initial=len(self._order), where=far > here))
        bottom, top = min(first, int(far.min())), max(last, int(far.max()))
        low, high = self.low, self.high
        near = ((bottom <= low) & (low <= top)) | ((bottom <= high) & (high <= top))
        near[edges] = False
        (others,) = near.nonzero()
        width = last - first + 2
        if (size := len(edges) * (len(others) + self.page_count * width)) > _LARGEST_TABLE:
            return False
        self.effort += 170 + len(low) // 100 + size // 30

        # Another edge crosses ours when it spans just one of the vertex and our edge's far end.
        low, high, ends = low[others], high[others], far[:, None]
        weights = self._weights[others] * ((low != ends) & (high != ends))
        spans_far = (low < ends) & (ends < high)
        rows = (np.arange(len(edges))[:, None] * self.page_count + self.pages[others]) * width
        signed, cells = (
            np.where(spans_far, -weights, weights).ravel(),
            len(edges) * self.page_count * width,
        )
        steps = np.bincount(rows.ravel(), (weights * spans_far).ravel(), cells)
        steps += np.bincount((rows + (low + 1 - first).clip(0, width - 1)).ravel(), signed, cells)
        steps -= np.bincount((rows + (high + 1 - first).clip(0, width - 1)).ravel(), signed, cells)
        costs = steps.reshape(len(edges), self.page_count, width).cumsum(axis=2)[:, :, :-1]
        place = self._any_best(self._weights[edges] @ costs.min(axis=1))

        self._tally(edges, others, -1)
        self.pages[edges] = [self._any_best(row) for row in costs[:, :, place]]
        self._shift(here, first + place - (first + place > here))
        self._tally(edges, others, 1)
        return True

    def _tally(self, edges: Ints, others: Ints, sign: int) -> None:
        crossing = self.rivals(edges, others) & (self.pages[edges, None] == self.pages[others])
        self.crossed[others] += sign * crossing.sum(axis=0)
        self.crossed[edges] += sign * crossing.sum(axis=1)

    def _shift(self, old: int, new: int) -> None:
        if old != new:
            start, stop = min(old, new), max(old, new) + 1
            run = self._order[start:stop]
            cut = 1 if old < new else -1
            run[:] = np.concatenate([run[cut:], run[:cut]])
            self._position[run] = np.arange(start, stop)
            self.low, self.high = self._position[self.graph.tails], self._position[self.graph.heads]

    def _any_best(self, costs: "np.typing.NDArray[np.number]") -> int:
        (best,) = (costs <= costs.min() + 1e-6).nonzero()
        return int(best[self._rng.randrange(len(best))])
