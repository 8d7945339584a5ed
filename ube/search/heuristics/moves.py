"""The local search on stack pages. A step costs as much as the spans that it touches.

A *move* puts a vertex at its best place nearby, with each of its edges on the best page there. A
*push* takes a vertex towards the other end of an edge, and carries along all that must stay ahead
of it. That undoes the long twists in which two branches of a history lie one after the other.

A crossing costs the product of its edges' weights. An edge that stays crossed gains weight, which
drives the search out of local minima. The three classes call each other without the GIL, which is
why they share a module.
"""

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Int, NarrowRow, Row

from ube.kernel import byte_row, narrow_row, row

# An edge's load is its weight shifted by this, plus one. So a sum of loads also counts the edges.
_SHIFT = cython.declare(Int, 24)
_UNIT = cython.declare(Int, 1 << 24)
_HEAVIEST = cython.declare(Int, 1 << 24 + 14)
_NONE = cython.declare(Int, -1)
_WORST = cython.declare(Int, 1 << 62)
_FEW_PAGES = cython.declare(Int, 12)
_MOST_EDGES_TO_MOVE = cython.declare(Int, 256)
# A step cannot be cut short, so one that would hold up the time limit is not begun.
_LONGEST_TO_PUSH = cython.declare(Int, 2_000_000)
WORK_PER_MICROSECOND = 1_000 if cython.compiled else 10
PINNED, WALL = 1, 2
"""A pinned vertex stays, and an edge between two keeps its page. Nothing passes a wall."""
_WALL = cython.declare(Int, WALL)


@cython.final
@cython.cclass
class Spine:
    """An order that changes in place. Vertex v has the slots from `start[v]` on.

    If it `is_upward`, no vertex passes a neighbour.
    """

    work = cython.declare(Int, visibility="readonly")
    """Roughly the nanoseconds spent so far, if compiled."""
    start: NarrowRow
    edge_at: NarrowRow
    far: NarrowRow
    tails: NarrowRow
    heads: NarrowRow
    order: NarrowRow
    position: NarrowRow
    holds: Bytes
    is_upward: cython.bint
    # The lowest and the highest among each vertex and its neighbours.
    lowest: NarrowRow
    highest: NarrowRow
    # The plan of a push: the vertices to carry, where they were, and where the foremost will be.
    carried: NarrowRow
    was_at: NarrowRow
    is_carried: Bytes
    count: Int
    goal: Int
    gain: Int
    _random: Int

    def __init__(
        self,
        start: NarrowRow,
        edge_at: NarrowRow,
        far: NarrowRow,
        tails: NarrowRow,
        heads: NarrowRow,
        order: NarrowRow,
        holds: Bytes,
        is_upward: cython.bint,
        seed: Int,
    ) -> None:
        """At first, `order` must count up from 0."""
        self.start = start
        self.edge_at = edge_at
        self.far = far
        self.tails = tails
        self.heads = heads
        self.is_upward = is_upward
        size = len(order)
        self.order, self.position, self.holds = order, np.array(order).data, holds
        self.lowest, self.highest = narrow_row(size), narrow_row(size)
        self.carried = narrow_row(size)
        self.was_at = narrow_row(size)
        self.is_carried = byte_row(size)
        self.work, self.count, self._random = 0, 0, 1 + seed % 2147483646
        for vertex in range(size):
            self.find_extremes(vertex)

    @cython.cfunc
    @cython.nogil
    def below(self, stop: Int) -> Int:
        """A random number, by Lehmer's generator."""
        self._random = self._random * 48271 % 2147483647
        return self._random * stop >> 31

    @cython.cfunc
    @cython.nogil
    def degree(self, vertex: Int) -> Int:
        return self.start[vertex + 1] - self.start[vertex]

    @cython.cfunc
    @cython.nogil
    def plan_push(self, edge: Int) -> cython.void:
        """Of either end towards the other, as far as shortens the carried edges most."""
        vertex = self.tails[edge] if self.below(2) else self.heads[edge]
        here = self.position[vertex]
        stop = self.position[self.tails[edge] + self.heads[edge] - vertex]
        way = 1 if stop > here else -1
        place, count, force, gain = here, 0, 0, 0
        self.count, self.goal, self.gain, self.is_carried[vertex] = 0, here, 0, True
        while (
            place != stop
            and self.holds[self.order[place]] + self.is_carried[self.order[place]] < _WALL
        ):
            other = self.order[place]
            if self.is_carried[other]:
                self.carried[count], self.was_at[count], count = other, place, count + 1
                for slot in range(self.start[other], self.start[other + 1]):
                    if (self.position[self.far[slot]] - place) * way > 0:
                        self.is_carried[self.far[slot]], force = True, force + 1
                    else:
                        force -= 1
                self.work += 8 * self.degree(other)
            else:
                gain += force
                if gain >= self.gain:
                    self.count, self.goal, self.gain = count, place, gain
            place += way
        self.work += 30 + (place - here) * way
        self.is_carried[vertex] = False
        for index in range(count):
            for slot in range(self.start[self.carried[index]], self.start[self.carried[index] + 1]):
                self.is_carried[self.far[slot]] = False

    @cython.cfunc
    @cython.nogil
    def push(self) -> cython.void:
        """Carry out the plan."""
        if not self.count:
            return
        free, index, way = self.was_at[0], 0, 1 if self.goal > self.was_at[0] else -1
        for step in range((self.goal - free) * way + 1):
            place = self.was_at[0] + step * way
            if index < self.count and place == self.was_at[index]:
                index += 1
            else:
                self._put(self.order[place], free)
                free += way
        for index in range(self.count):
            self._put(self.carried[index], free + index * way)
        self.work += (self.goal - self.was_at[0]) * way

    @cython.cfunc
    @cython.nogil
    def undo_push(self) -> cython.void:
        way = 1 if self.goal > self.was_at[0] else -1
        place, passed, index = self.goal, self.goal - way * self.count, self.count - 1
        while index >= 0:
            if place == self.was_at[index]:
                self._put(self.carried[index], place)
                index -= 1
            else:
                self._put(self.order[passed], place)
                passed -= way
            place -= way

    @cython.cfunc
    @cython.nogil
    def update_extremes(self) -> cython.void:
        """After a push, or its undoing."""
        for index in range(self.count):
            vertex = self.carried[index]
            if not self.is_upward:
                self.find_extremes(vertex)
            for slot in range(self.start[vertex], self.start[vertex + 1]):
                other = self.far[slot]
                if self.lowest[other] == vertex or self.highest[other] == vertex:
                    self.find_extremes(other)
                elif self.position[vertex] < self.position[self.lowest[other]]:
                    self.lowest[other] = vertex
                elif self.position[vertex] > self.position[self.highest[other]]:
                    self.highest[other] = vertex

    @cython.cfunc
    @cython.nogil
    def find_extremes(self, vertex: Int) -> cython.void:
        lowest = highest = vertex
        for slot in range(self.start[vertex], self.start[vertex + 1]):
            other = self.far[slot]
            if self.position[other] < self.position[lowest]:
                lowest = other
            if self.position[other] > self.position[highest]:
                highest = other
        self.lowest[vertex], self.highest[vertex] = lowest, highest
        self.work += self.degree(vertex)

    @cython.cfunc
    @cython.nogil
    def sort_slots(self, vertex: Int) -> cython.void:
        """By the positions of their far ends. They nearly are from the last time."""
        first = self.start[vertex]
        for unsorted in range(first + 1, self.start[vertex + 1]):
            other, edge, slot = self.far[unsorted], self.edge_at[unsorted], unsorted
            while slot > first and self.position[self.far[slot - 1]] > self.position[other]:
                self.far[slot], self.edge_at[slot] = self.far[slot - 1], self.edge_at[slot - 1]
                slot -= 1
            self.far[slot], self.edge_at[slot] = other, edge

    @cython.cfunc
    @cython.nogil
    def _put(self, vertex: Int, place: Int) -> cython.void:
        self.order[place], self.position[vertex] = vertex, place


@cython.final
@cython.cclass
class _Rivals:
    """For the edges in hand, a row each: the load that crosses it on each page.

    The last of a row's `width` pages is for the edges that have none yet.
    """

    spine: Spine
    pages: NarrowRow
    loads: Row
    width: Int
    rows: Row
    rival: Int
    """After `measure`: one of the edges that cross it on its page, if any do."""
    _rivals_seen: Int
    # For a vertex in hand: its edges' far ends, its rows where it stands, each row's least load
    # and how many pages have that, and the best place so far.
    _ends: Row
    _at_start: Row
    _least: Row
    _ties: Row
    _best_cost: Int
    _best_pull: Int
    _best_place: Int
    _best_ties: Int

    def __init__(self, spine: Spine, pages: NarrowRow, page_count: Int) -> None:
        self.spine, self.pages, self.width = spine, pages, page_count + 1
        most = min(_MOST_EDGES_TO_MOVE, len(pages))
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
        pull = 1 if self.spine.below(10) else 0
        self._best_cost, self._best_place = _WORST, here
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
                        if not self.spine.below(self._rivals_seen):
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
            if not self.spine.below(self._best_ties):
                self._best_place = place


@cython.final
@cython.cclass
class Moves:
    """A drawing on `page_count` pages. An edge that is yet to be placed is on the one after.

    The best one seen so far is kept in `best_order` and `best_pages`.
    """

    page_count = cython.declare(Int, visibility="readonly")
    crossings = cython.declare(Int, visibility="readonly")
    unplaced = cython.declare(Int, visibility="readonly")
    best = cython.declare(Int, visibility="readonly")
    """What is to be made small: the best one's pages, or its crossings."""
    _spine: Spine
    _rivals: _Rivals
    _pages: NarrowRow
    _best_order: NarrowRow
    _best_pages: NarrowRow
    _kept_at: Int
    # Of each two edges that cross, at least one is a suspect. A cleared one may still be listed.
    _suspects: NarrowRow
    _suspect_count: Int
    _is_suspect: Bytes
    _is_listed: Bytes
    _was_on: NarrowRow
    _weighs: cython.bint
    _total_weight: Int
    _next_push: Int
    _carried_edges: NarrowRow
    _carried_edge_count: Int
    _phase_ends: Int
    _phase_least: Int

    def __init__(
        self,
        spine: Spine,
        pages: NarrowRow,
        page_count: Int,
        crossings: Int,
        best: Int,
        best_order: NarrowRow,
        best_pages: NarrowRow,
    ) -> None:
        self._spine = spine
        self._pages = pages
        self.page_count = page_count
        self.crossings = crossings
        self.best, self._best_order, self._best_pages = best, best_order, best_pages
        self._rivals = _Rivals(spine, pages, page_count)
        self._suspects, self._was_on = narrow_row(len(pages)), narrow_row(len(pages))
        self._carried_edges = narrow_row(2 * len(pages))
        self._is_suspect, self._is_listed = byte_row(len(pages)), byte_row(len(pages))
        self._suspect_count = self.unplaced = self._kept_at = self._next_push = 0
        self._weighs, self._total_weight = False, len(pages)
        self._phase_ends, self._phase_least = 0, _WORST
        for edge in range(len(pages) if crossings else 0):
            self._suspect(edge)

    def drop_pages(self, floor: Int, most_work: Int, stop: Bytes) -> None:
        """Whenever no crossing is left, spread the emptiest page over the others."""
        sizes: Row = row(self.page_count + 1)
        with cython.nogil:
            most_work, self._weighs = most_work + self._spine.work, True
            while self.best > floor and self._spine.work < most_work and not stop[0]:
                if self.crossings or self.unplaced:
                    self._step()
                elif self.page_count < self.best:
                    self._keep(self.page_count)
                else:
                    self._drop_page(sizes)

    def uncross(self, floor: Int, most_work: Int, stop: Bytes) -> None:
        """Descend without weights for as long as that pays, then climb with them, and so on."""
        with cython.nogil:
            most_work, patience = most_work + self._spine.work, 8 * len(self._pages)
            while self.best > floor and self._spine.work < most_work and not stop[0]:
                if self.crossings:
                    self._step()
                self._phase_ends -= 1
                if self.crossings < self._phase_least:
                    self._phase_least, self._phase_ends = self.crossings, patience
                # Keeping a drawing costs a pass, so it waits until as much work has been done.
                is_due: cython.bint = self._spine.work > self._kept_at + patience
                if self.crossings < self.best and (is_due or not self.crossings):
                    self._keep(self.crossings)
                if self._phase_ends < 0:
                    self._weighs, self._phase_least = not self._weighs, _WORST
                    self._lighten(_SHIFT)

    @cython.cfunc
    @cython.nogil
    def _keep(self, value: Int) -> cython.void:
        for place in range(len(self._best_order)):
            self._best_order[place] = self._spine.order[place]
        for edge in range(len(self._pages)):
            self._best_pages[edge] = self._pages[edge]
        self.best, self._kept_at = value, self._spine.work

    @cython.cfunc
    @cython.nogil
    def _drop_page(self, sizes: Row) -> cython.void:
        for page in range(self.page_count):
            sizes[page] = 0
        for edge in range(len(self._pages)):
            sizes[self._pages[edge]] += len(self._pages) if self._is_pinned(edge) else 1
        last = emptiest = self.page_count = self.page_count - 1
        for page in range(last):
            emptiest = page if sizes[page] < sizes[emptiest] else emptiest
        self._rivals.width = last + 1
        for edge in range(len(self._pages)):
            if self._pages[edge] == emptiest:
                self._pages[edge], self.unplaced = last, self.unplaced + 1
                self._suspect(edge)
            elif self._pages[edge] == last:
                self._pages[edge] = emptiest
        self._spine.work += 5 * len(self._pages)

    @cython.cfunc
    @cython.nogil
    def _step(self) -> cython.void:
        self._spine.work += 30
        index = self._spine.below(self._suspect_count)
        edge = self._suspects[index]
        if not self._is_suspect[edge]:
            self._suspect_count -= 1
            self._suspects[index] = self._suspects[self._suspect_count]
            self._is_listed[edge] = False
            return
        if self._pages[edge] == self.page_count or self._spine.below(2):
            self._rivals.measure(edge)
            page = self._pages[edge]
            self._lift(edge, 0)
            self._place(
                edge, 0, page if page < self.page_count and self._is_pinned(edge) else _NONE
            )
            if not self._is_suspect[edge]:
                return
            if self._pages[edge] == page:
                edge = self._rivals.rival
                self._suspect(edge)
        if self._spine.work > self._next_push and not self._spine.below(10):
            began = self._spine.work
            if not self._push(edge):  # Pushes that fail get only a small share of the work.
                self._next_push = self._spine.work + 5 * (self._spine.work - began)
        else:
            self._move(self._vertex_near(edge))
        if self._total_weight > 10 * len(self._pages):
            self._lighten(1)

    @cython.cfunc
    @cython.nogil
    def _vertex_near(self, edge: Int) -> Int:
        """Mostly an end. But what holds that in place is often a neighbour, or lies in the way."""
        end = self._spine.tails[edge] if self._spine.below(2) else self._spine.heads[edge]
        dice = self._spine.below(10)
        if dice < 2:
            return self._spine.far[
                self._spine.start[end] + self._spine.below(self._spine.degree(end))
            ]
        if dice == 2:
            tail = self._spine.position[self._spine.tails[edge]]
            head = self._spine.position[self._spine.heads[edge]]
            low, high = min(tail, head), max(tail, head)
            return self._spine.order[low + self._spine.below(high - low + 1)]
        if dice == 3:
            place = self._spine.position[end] + self._spine.below(21) - 10
            return self._spine.order[min(max(place, 0), len(self._spine.order) - 1)]
        return end

    @cython.cfunc
    @cython.nogil
    def _move(self, vertex: Int) -> cython.void:
        degree = self._spine.degree(vertex)
        first = self._spine.start[vertex]
        began = self._spine.work
        if (
            self._spine.holds[vertex]
            or not 0 < degree <= _MOST_EDGES_TO_MOVE
            or self._spine.below(degree) >= 8
        ):
            return
        self._rivals.measure_vertex(vertex)
        for index in range(degree):
            self._lift(self._spine.edge_at[first + index], index)
        # The sweep mostly gets as much work as the measuring took, and now and then far more.
        reach = 20 + (self._spine.work - began) // (20 * degree)
        goal = self._rivals.best_place(vertex, reach if self._spine.below(10) else 20 * reach)
        for index in range(degree):
            self._place(self._spine.edge_at[first + index], index, _NONE)
        if goal != self._spine.position[vertex]:
            self._spine.carried[0], self._spine.was_at[0] = vertex, self._spine.position[vertex]
            self._spine.count, self._spine.goal = 1, goal
            self._spine.push()
            self._spine.update_extremes()

    @cython.cfunc
    @cython.nogil
    def _push(self, edge: Int) -> cython.bint:
        """Push if that shortens the edges, and take it back if the crossings then cost more."""
        self._spine.plan_push(edge)
        if self._spine.count < 2 or not self._spine.gain:
            return False
        if self._list_carried_edges() > _LONGEST_TO_PUSH:
            return False
        before = self._lift_carried(True)
        self._spine.push()
        self._spine.update_extremes()
        if self._place_carried(False) <= before:
            return True
        self._lift_carried(False)
        self._spine.undo_push()
        self._spine.update_extremes()
        self._place_carried(True)
        return False

    @cython.cfunc
    @cython.nogil
    def _list_carried_edges(self) -> Int:
        """One between two carried vertices is listed twice. Returns their total length."""
        self._carried_edge_count, length = 0, 0
        for index in range(self._spine.count):
            vertex = self._spine.carried[index]
            for slot in range(self._spine.start[vertex], self._spine.start[vertex + 1]):
                self._carried_edges[self._carried_edge_count] = self._spine.edge_at[slot]
                self._carried_edge_count += 1
                span = self._spine.position[self._spine.far[slot]] - self._spine.position[vertex]
                length += max(span, -span)
        return length

    @cython.cfunc
    @cython.nogil
    def _lift_carried(self, notes_pages: cython.bint) -> Int:
        """Take the carried edges off their pages. Returns what their crossings cost."""
        cost = 0
        for index in range(self._carried_edge_count):
            edge = self._carried_edges[index]
            if self._pages[edge] != self.page_count:
                self._rivals.measure(edge)
                cost += self._cost(edge)
                if notes_pages:
                    self._was_on[edge] = self._pages[edge]
                self._lift(edge, 0)
        return cost

    @cython.cfunc
    @cython.nogil
    def _place_carried(self, as_before: cython.bint) -> Int:
        """The reverse. An edge returns to its page if it is to be `as_before` or is free there."""
        cost = 0
        for index in range(self._carried_edge_count):
            edge = self._carried_edges[index]
            if self._pages[edge] == self.page_count:
                self._rivals.measure(edge)
                page = min(self._was_on[edge], self.page_count - 1)
                self._place(edge, 0, page if as_before or not self._rivals.rows[page] else _NONE)
                cost += self._cost(edge)
        return cost

    @cython.cfunc
    @cython.nogil
    def _cost(self, edge: Int) -> Int:
        load = self._rivals.rows[self._pages[edge]]
        return (load >> _SHIFT) * (self._rivals.loads[edge] >> _SHIFT)

    @cython.cfunc
    @cython.nogil
    def _lift(self, edge: Int, index: Int) -> cython.void:
        """Take an edge in hand off its page."""
        if self._pages[edge] != self.page_count:
            load = self._rivals.rows[index * self._rivals.width + self._pages[edge]]
            self.crossings -= load & _UNIT - 1
            self._pages[edge], self.unplaced = self.page_count, self.unplaced + 1

    @cython.cfunc
    @cython.nogil
    def _place(self, edge: Int, index: Int, page: Int) -> cython.void:
        """Put a lifted edge on this page, or else on the first of its best."""
        first = index * self._rivals.width
        if page == _NONE:
            page = 0
            for other in range(1, self.page_count):
                if self._rivals.rows[first + other] < self._rivals.rows[first + page]:
                    page = other
        load = self._rivals.rows[first + page]
        self._pages[edge], self.unplaced = page, self.unplaced - 1
        self.crossings += load & _UNIT - 1
        self._is_suspect[edge] = False
        if load:
            self._suspect(edge)
            # On a few pages, weights that rise at every chance tear up more than they mend.
            gains: cython.bint = self.page_count > _FEW_PAGES or not self._spine.below(3)
            if self._weighs and gains and self._rivals.loads[edge] < _HEAVIEST:
                self._rivals.loads[edge] += _UNIT
                self._total_weight += 1

    @cython.cfunc
    @cython.nogil
    def _suspect(self, edge: Int) -> cython.void:
        if not self._is_listed[edge]:
            self._suspects[self._suspect_count] = edge
            self._suspect_count += 1
        self._is_suspect[edge], self._is_listed[edge] = True, True

    @cython.cfunc
    @cython.nogil
    def _lighten(self, halvings: Int) -> cython.void:
        self._total_weight = 0
        for edge in range(len(self._pages)):
            weight = 1 + ((self._rivals.loads[edge] >> _SHIFT) - 1 >> halvings)
            self._rivals.loads[edge] = (weight << _SHIFT) + 1
            self._total_weight += weight
        self._spine.work += len(self._pages)

    @cython.cfunc
    @cython.nogil
    def _is_pinned(self, edge: Int) -> cython.bint:
        return (
            self._spine.holds[self._spine.tails[edge]]
            > 0
            < self._spine.holds[self._spine.heads[edge]]
        )
