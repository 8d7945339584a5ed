"""The ratcatcher's game, solved backward from the places where the rat is caught."""

import cython
from cython.cimports.ube.kernel import Bytes, Int, NarrowRow, Row

from ube.kernel import byte_row, narrow_row, row


@cython.final
@cython.cclass
class Chase:
    """Each corner joins the nodes `vertex` and `face`, and parts the regions `one` and `other`.

    The corners at node v are `corner_at[start[v]:start[v + 1]]`.
    """

    _regions: Int
    _longest: Int
    _start: Row
    _corner_at: Row
    _vertex: Row
    _face: Row
    _one: Row
    _other: Row
    # For the catcher on each corner, a label for each region, equal where the rat can pass.
    _refuge: NarrowRow
    _has_refuges: Bytes
    # For the catcher at each node, the regions in which the rat is lost.
    _is_lost: Bytes
    # A ring of the nodes at which the rat has lost ground since they were last looked at.
    _news: Row
    _is_news: Bytes
    _first_news: Int
    _news_count: Int
    _from_vertex: Row
    _from_face: Row
    _frontier: Row
    _survives: Bytes

    def __init__(
        self,
        regions: Int,
        longest: Int,
        start: Row,
        corner_at: Row,
        vertex: Row,
        face: Row,
        one: Row,
        other: Row,
    ) -> None:
        self._regions = regions
        self._longest = longest
        self._start = start
        self._corner_at = corner_at
        self._vertex, self._face, self._one, self._other = vertex, face, one, other
        nodes = len(start) - 1
        self._refuge, self._has_refuges = narrow_row(len(one) * regions), byte_row(len(one))
        self._is_lost, self._survives = byte_row(nodes * regions), byte_row(regions)
        self._from_vertex, self._from_face, self._frontier = row(nodes), row(nodes), row(nodes)
        self._news, self._is_news = row(nodes), byte_row(nodes)
        self._first_news = self._news_count = 0
        for node in range(nodes):
            self._announce(node)
            for slot in range(start[node], start[node + 1]):
                self._is_lost[node * regions + one[corner_at[slot]]] = True
                self._is_lost[node * regions + other[corner_at[slot]]] = True

    def play(self, most_work: Int) -> bool | None:
        """Go on for so long: whether the catcher wins, or None if that is still open."""
        is_caught: cython.bint = False
        with cython.nogil:
            while self._news_count and most_work > 0 and not is_caught:
                node = self._news[self._first_news]
                self._first_news = (self._first_news + 1) % len(self._news)
                self._news_count -= 1
                self._is_news[node] = False
                for slot in range(self._start[node], self._start[node + 1]):
                    corner = self._corner_at[slot]
                    if not self._has_refuges[corner]:
                        self._find_refuges(corner)
                        most_work -= 4 * len(self._one)
                    is_caught |= self._drive(corner, node)
                    most_work -= self._regions
        return True if is_caught else None if self._news_count else False

    @cython.cfunc
    @cython.nogil
    def _drive(self, corner: Int, goal: Int) -> cython.bint:
        """A rat is lost if the catcher can walk to the goal and its whole refuge is lost there.

        Returns whether that leaves it no region, with the catcher at the corner's other end.
        """
        regions, origin = self._regions, self._vertex[corner] + self._face[corner] - goal
        labels, before, after = corner * regions, origin * regions, goal * regions
        for region in range(regions):
            self._survives[region] = False
        for region in range(regions):
            if not self._is_lost[after + region]:
                self._survives[self._refuge[labels + region]] = True
        safe = 0
        for region in range(regions):
            if self._is_lost[before + region]:
                continue
            if self._survives[self._refuge[labels + region]]:
                safe += 1
            else:
                self._is_lost[before + region] = True
                self._announce(origin)
        return safe == 0

    @cython.cfunc
    @cython.nogil
    def _announce(self, node: Int) -> cython.void:
        if not self._is_news[node]:
            self._news[(self._first_news + self._news_count) % len(self._news)] = node
            self._is_news[node] = True
            self._news_count += 1

    @cython.cfunc
    @cython.nogil
    def _find_refuges(self, corner: Int) -> cython.void:
        """Join the regions beside each corner that shares no short closed walk with this one."""
        self._measure(self._vertex[corner], self._from_vertex)
        self._measure(self._face[corner], self._from_face)
        labels = corner * self._regions
        for region in range(self._regions):
            self._refuge[labels + region] = region
        for far in range(len(self._one)):
            vertex, face = self._vertex[far], self._face[far]
            straight = self._from_vertex[vertex] + self._from_face[face]
            crossed = self._from_vertex[face] + self._from_face[vertex]
            if min(straight, crossed) + 2 > self._longest:
                one = self._find(labels, self._one[far])
                other = self._find(labels, self._other[far])
                self._refuge[labels + max(one, other)] = min(one, other)
        for region in range(self._regions):
            self._refuge[labels + region] = self._refuge[labels + self._refuge[labels + region]]
        self._has_refuges[corner] = True

    @cython.cfunc
    @cython.nogil
    def _find(self, labels: Int, region: Int) -> Int:
        while self._refuge[labels + region] != region:
            above = self._refuge[labels + self._refuge[labels + region]]
            self._refuge[labels + region], region = above, above
        return region

    @cython.cfunc
    @cython.nogil
    def _measure(self, origin: Int, distance: Row) -> cython.void:
        """Distances in the radial graph. All that are too long to matter count as the longest."""
        for node in range(len(distance)):
            distance[node] = self._longest
        distance[origin], self._frontier[0] = 0, origin
        done, found = 0, 1
        # The ends of two corners are neighbours, so a short walk is about half there and half back.
        while done < found and distance[self._frontier[done]] <= self._longest // 2:
            node, done = self._frontier[done], done + 1
            for slot in range(self._start[node], self._start[node + 1]):
                corner = self._corner_at[slot]
                neighbour = self._vertex[corner] + self._face[corner] - node
                if distance[neighbour] == self._longest:
                    distance[neighbour] = distance[node] + 1
                    self._frontier[found], found = neighbour, found + 1
