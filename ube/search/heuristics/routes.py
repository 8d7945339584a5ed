"""The best way for each edge of a drawing on two pages, while the vertices stay where they are."""

import numpy as np

from ube.book.biarcs import with_spine_crossings
from ube.book.layout import Book
from ube.graph.digraph import Digraph, inverse
from ube.kernel import Flags, Floats, Ints


class Routes:
    """Edge e of m has the arcs e and m + e. If it is no biarc, the second has no length."""

    def __init__(self, graph: Digraph, book: Book, dice: "np.random.Generator") -> None:
        position, self._count = inverse(book.order).astype(np.float64), graph.edge_count
        ends = position[graph.tails], position[graph.heads]
        low, high = np.minimum(*ends), np.maximum(*ends)
        middle = high if book.spine_crossings is None else np.fmin(book.spine_crossings, high)
        self._lows, self._highs = np.append(low, middle), np.append(middle, high)
        self._pages, self._order, self._dice = (
            np.append(book.pages, 1 - book.pages),
            book.order,
            dice,
        )

    def book(self) -> Book:
        middles, highs = self._lows[self._count :], self._highs[self._count :]
        places = np.where(middles < highs, middles, np.nan)
        return with_spine_crossings(self._order, self._pages[: self._count].copy(), places)

    def reroute(self, edge: int, tolerance: int = -1) -> int:
        """Take its best way, and return the crossings there.

        That is a biarc if one has at most so many crossings more than the best single arc.
        """
        second, low, high = self._count + edge, self._lows[edge], self._highs[self._count + edge]
        is_near = (self._lows < high) & (self._highs > low) & (self._lows < self._highs)
        is_near[edge] = is_near[second] = False
        lows, highs, pages = self._lows[is_near], self._highs[is_near], self._pages[is_near]
        enters, leaves = (lows < low) & (highs < high), (lows > low) & (highs > high)
        plain = np.bincount(pages[enters | leaves], minlength=2)
        page = int(self._pages[edge] if plain[0] == plain[1] else plain.argmin())
        crossings, middle = int(plain[page]), high
        if crossings + tolerance >= 0:
            ways = [
                (*self._best_biarc(low, high, lows, highs, pages == own), own) for own in (0, 1)
            ]
            if (way := min(ways))[0] < crossings + tolerance + 1:
                crossings, middle, page = int(way[0]), way[1], way[2]
        self._highs[edge] = self._lows[second] = middle
        self._pages[edge], self._pages[second] = page, 1 - page
        return crossings

    def _best_biarc(
        self, low: float, high: float, lows: Floats, highs: Floats, is_below: Flags
    ) -> tuple[float, float]:
        """Its crossings, with a fraction that breaks ties, and where it crosses the spine.

        Each other arc crosses it for one stretch of such places. `is_below` says which of them
        share a page with its lower arc.
        """
        starts_before, ends_after = lows < low, highs > high
        counts = np.where(is_below, lows != low, highs != high)
        begins = np.where(
            is_below, np.where(starts_before, highs, lows), np.where(ends_after, low, lows)
        )
        ends = np.where(
            is_below, np.where(starts_before, high, highs), np.where(ends_after, lows, highs)
        )
        places = np.concatenate([begins[counts], ends[counts], [low, high]]).clip(low, high)
        changes: Ints = np.repeat([1, -1, 0], [counts.sum(), counts.sum(), 2])
        upward = places.argsort()
        places, totals = places[upward], changes[upward].cumsum()[:-1]
        costs = np.where(places[:-1] < places[1:], totals + self._dice.random(len(totals)), np.inf)
        best = costs.argmin()
        room = min(places[best + 1], places[best] // 1 + 1) - places[best]
        return costs[best], places[best] + room * self._dice.uniform(0.25, 0.75)
