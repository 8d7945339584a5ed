"""What an edge would cross on each page, and where a vertex would be best placed.

A crossing costs the product of its edges' weights. An edge's *load* is its weight shifted left,
plus one, so that a sum of loads also counts the edges.
"""

import cython
from cython.cimports.ube.kernel import Int, NarrowRow

from ube.kernel import row
from ube.search.heuristics.spine import WALL, Spine

SHIFT = 24
"""The bits of a load that count edges."""
MOST_EDGES_TO_MOVE = 256
"""A vertex with more edges stays where it is. Each edge in hand takes a row of memory."""
_SHIFT = cython.declare(Int, SHIFT)
_UNIT = cython.declare(Int, 1 << SHIFT)
_NONE = cython.declare(Int, -1)
_WORST = cython.declare(Int, 1 << 62)
_WALL = cython.declare(Int, WALL)


@cython.final
@cython.cclass
class Rivals:
    """For the edges in hand, a row each: the load that crosses it on each page.

    The last of a row's `width` pages is for the edges that have none yet.
    """

    def __init__(self, spine: Spine, pages: NarrowRow, page_count: Int) -> None:
        self.spine, self.pages, self.width = spine, pages, page_count + 1
        most = min(MOST_EDGES_TO_MOVE, len(pages))
        self.loads, self.rows = row(len(pages), _UNIT + 1), row(most * self.width)
        self._at_start = row(most * self.width)
        self._ends, self._least, self._ties = row(most), row(most), row(most)

    @cython.cfunc
    @cython.nogil
    def measure(self, edge: Int) -> cython.void:
        """Take one edge in hand."""
        for page in range(self.width):
            self.rows[page] = 0
        low = self.spine.position[self.spine.tails[edge]]
        high = self.spine.position[self.spine.heads[edge]]
        self.rival, self._rivals_seen = _NONE, 0
        self._extend(0, low, low, high, self.pages[edge])

    @cython.cfunc
    @cython.nogil
    def measure_vertex(self, vertex: Int) -> cython.void:
        """Take all its edges in hand. Each row grows out of that of the next shorter edge."""
        self.spine.sort_slots(vertex)
        degree, here, lower = self.spine.degree(vertex), self.spine.position[vertex], 0
        for index in range(degree):
            self._ends[index] = self.spine.position[
                self.spine.far[self.spine.start[vertex] + index]
            ]
            lower += 1 if self._ends[index] < here else 0
        for step in range(degree):
            index = step if step >= lower else lower - 1 - step
            inner = (
                _NONE if step == 0 or step == lower else index - 1 if step > lower else index + 1
            )
            for page in range(self.width):
                known = 0 if inner == _NONE else self.rows[inner * self.width + page]
                self.rows[index * self.width + page] = known
            near = here if inner == _NONE else self._ends[inner]
            self._extend(index * self.width, here, near, self._ends[index], _NONE)
        for cell in range(degree * self.width):
            self._at_start[cell] = self.rows[cell]
        self.spine.work += 6 * degree * self.width + 100

    @cython.cfunc
    @cython.nogil
    def best_place(self, vertex: Int, reach: Int) -> Int:
        """For the vertex in hand. Leaves its rows as they would be there."""
        here = self.spine.position[vertex]
        floor, ceiling = max(here - reach, 0), min(here + reach, len(self.spine.order) - 1)
        for index in range(self.spine.degree(vertex) if self.spine.is_upward else 0):
            if self._ends[index] < here:
                floor = max(floor, self._ends[index] + 1)
            else:
                ceiling = min(ceiling, self._ends[index] - 1)
        # Of equal places it mostly takes one with short edges, or else they would all drift long.
        pull = 1 if self.spine.random.below(10) else 0
        self._best_cost, self._best_pull, self._best_place = _WORST, 0, here
        if floor < here:
            self._sweep(vertex, floor, pull, True)
        if here < ceiling:
            self._sweep(vertex, ceiling, pull, True)
        self._sweep(vertex, self._best_place, pull, False)
        return self._best_place

    @cython.cfunc
    @cython.nogil
    def _extend(self, first: Int, here: Int, near: Int, end: Int, watched: Int) -> cython.void:
        """Turn the row of an arc from `here` to `near` into that of one to `end`."""
        low, high, bottom, top = min(here, end), max(here, end), min(near, end), max(near, end)
        inner_low, inner_high, work = min(here, near), max(here, near), top - bottom
        for place in range(bottom, top + 1):
            vertex = self.spine.order[place]
            if place == here or (
                self.spine.position[self.spine.lowest[vertex]] >= bottom
                and self.spine.position[self.spine.highest[vertex]] <= top
            ):
                continue
            work += 4 * (self.spine.start[vertex + 1] - self.spine.start[vertex])
            for slot in range(self.spine.start[vertex], self.spine.start[vertex + 1]):
                other, edge = self.spine.position[self.spine.far[slot]], self.spine.edge_at[slot]
                if inner_low < other < inner_high and place != near:
                    self.rows[first + self.pages[edge]] -= self.loads[edge]
                elif (other < low or other > high) and place != end:
                    self.rows[first + self.pages[edge]] += self.loads[edge]
                    if self.pages[edge] == watched:
                        self._rivals_seen += 1
                        if not self.spine.random.below(self._rivals_seen):
                            self.rival = edge
        self.spine.work += work

    @cython.cfunc
    @cython.nogil
    def _sweep(self, vertex: Int, goal: Int, pull: Int, judges: cython.bint) -> cython.void:
        """Passing a vertex toggles the crossing of each pair of their edges that share no end."""
        degree = self.spine.degree(vertex)
        place = self.spine.position[vertex]
        length = len(self.spine.order)
        way = 1 if goal > place else -1
        # How much longer its edges have got in all, and how much more the next step adds.
        stretch, slope = 0, 0
        for cell in range(degree * self.width):
            self.rows[cell] = self._at_start[cell]
        for index in range(degree if judges else 0):
            self._find_least(index)
            slope += -pull if (self._ends[index] - place) * way > 0 else pull
        while True:
            if judges:
                self._judge(vertex, place, stretch)
            if place == goal or self.spine.holds[self.spine.order[place + way]] == _WALL:
                return
            place, stretch = place + way, stretch + slope
            passed = self.spine.order[place]
            self.spine.work += 8 + 3 * degree * self.spine.degree(passed)
            for slot in range(self.spine.start[passed], self.spine.start[passed + 1]):
                edge, other = self.spine.edge_at[slot], self.spine.position[self.spine.far[slot]]
                page, load = self.pages[edge], self.loads[edge] * way
                if self.spine.far[slot] == vertex:
                    stretch, slope = stretch + pull, slope + 2 * pull
                # Going up and around from here, the two cross once `other` comes before our end.
                turn = other if other > place else other + length
                for index in range(degree if page < self.width - 1 else 0):
                    end = self._ends[index]
                    if end != other and end != place:
                        own_turn = end if end > place else end + length
                        self._change(index, page, load if turn < own_turn else -load, judges)

    @cython.cfunc
    @cython.nogil
    def _change(self, index: Int, page: Int, change: Int, judges: cython.bint) -> cython.void:
        before = self.rows[index * self.width + page]
        self.rows[index * self.width + page] = before + change
        if not judges:
            return
        if before + change < self._least[index]:
            self._least[index], self._ties[index] = before + change, 1
        elif before + change == self._least[index]:
            self._ties[index] += 1
        elif before == self._least[index]:
            self._ties[index] -= 1
            if not self._ties[index]:
                self._find_least(index)

    @cython.cfunc
    @cython.nogil
    def _find_least(self, index: Int) -> cython.void:
        least, ties = _WORST, 0
        for cell in range(index * self.width, (index + 1) * self.width - 1):
            if self.rows[cell] <= least:
                least, ties = self.rows[cell], ties + 1 if self.rows[cell] == least else 1
        self._least[index], self._ties[index] = least, ties
        self.spine.work += self.width

    @cython.cfunc
    @cython.nogil
    def _judge(self, vertex: Int, place: Int, pull: Int) -> cython.void:
        cost, first = 0, self.spine.start[vertex]
        for index in range(self.spine.start[vertex + 1] - first):
            cost += (self._least[index] >> _SHIFT) * (
                self.loads[self.spine.edge_at[first + index]] >> _SHIFT
            )
        if cost < self._best_cost or (cost == self._best_cost and pull < self._best_pull):
            self._best_cost = cost
            self._best_pull = pull
            self._best_place = place
            self._best_ties = 1
        elif cost == self._best_cost and pull == self._best_pull:
            self._best_ties += 1
            if not self.spine.random.below(self._best_ties):
                self._best_place = place
