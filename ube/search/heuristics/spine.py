"""The order of a local search, and the pushes that change it.

A *push* takes a vertex towards the other end of an edge, and carries along all that must stay ahead
of it. That undoes the long twists in which two branches of a history lie one after the other.
"""

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Int, NarrowRow

from ube.kernel import byte_row, narrow_row
from ube.randomness import Random

PINNED, WALL = 1, 2
"""A pinned vertex stays, and an edge between two keeps its page. Nothing passes a wall."""
_WALL = cython.declare(Int, WALL)
_MOST_CARRIED_BOLDLY = cython.declare(Int, 16)


@cython.final
@cython.cclass
class Spine:
    """An order that changes in place. Vertex v has the slots from `start[v]` on.

    If it `is_upward`, no vertex passes a neighbour.
    """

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
        self.work, self.count, self.random = 0, 0, Random(seed)
        for vertex in range(size):
            self.find_extremes(vertex)

    @cython.cfunc
    @cython.nogil
    def degree(self, vertex: Int) -> Int:
        return self.start[vertex + 1] - self.start[vertex]

    @cython.cfunc
    @cython.nogil
    def plan_push(self, edge: Int, is_bold: cython.bint) -> cython.void:
        """Of either end towards the other, as far as shortens the carried edges most.

        A bold one goes all the way, as long as it carries little. A small block that hangs between
        two distant places may belong at either, and lengths do not tell at which.
        """
        vertex = self.tails[edge] if self.random.below(2) else self.heads[edge]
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
                if count <= _MOST_CARRIED_BOLDLY if is_bold else gain >= self.gain:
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
