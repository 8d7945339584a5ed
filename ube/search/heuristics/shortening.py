"""Annealing an order, so that its edges get short on a logarithmic scale.

On that scale one more long edge costs little, and each short one counts. So what hangs together
comes to lie together, whatever the few edges that lead far away pull it towards.
"""

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Int, NarrowRow, Row

from ube.book.problem import Problem
from ube.graph.digraph import Digraph, inverse
from ube.kernel import Ints, byte_row, narrow_row, narrowed
from ube.randomness import Random

# Added to each length. Below it, one length is nearly as good as another.
_NEAR = cython.declare(Int, 3)
_SCALE = cython.declare(Int, 4096)
_FIRST_HEAT = cython.declare(Int, 7000)
_LAST_HEAT = cython.declare(Int, 400)


@cython.final
@cython.cclass
class Shortening:
    """It cools as it uses up `total_work`. Inside, vertices are numbered along the first order."""

    work = cython.declare(Int, visibility="readonly")
    total_work = cython.declare(Int, visibility="readonly")
    _vertices: object
    _start: NarrowRow
    _far: NarrowRow
    _order: NarrowRow
    _position: NarrowRow
    _logarithm: Row
    # A plan: the vertices that are carried, and where each vertex would be after it.
    _carried: NarrowRow
    _is_carried: Bytes
    _planned: NarrowRow
    _is_upward: cython.bint
    _random: Random

    def __init__(self, problem: Problem, order: Ints, total_work: Int, seed: Int) -> None:
        size, (incidence, far_ends) = len(order), problem.graph.along(order)[0].incidence()
        self._is_upward = not problem.undirected
        self._vertices, self.total_work = order, total_work
        self._start, self._far = narrowed(incidence.start).data, narrowed(far_ends).data
        self._order = narrowed(np.arange(size)).data
        self._position, self._planned = np.array(self._order).data, np.array(self._order).data
        self._carried, self._is_carried = narrow_row(size), byte_row(size)
        lengths = np.arange(max(size + _NEAR, _SCALE) + 1).clip(1)
        self._logarithm = (_SCALE * np.log(lengths)).astype(np.int64).data
        self.work, self._random = 0, Random(seed)

    def order(self) -> Ints:
        return np.take(np.asarray(self._vertices, np.int64), np.asarray(self._order))

    def run(self, most_work: Int, stop: Bytes) -> None:
        with cython.nogil:
            most_work = min(self.work + most_work, self.total_work)
            while self.work < most_work and not stop[0]:
                self._step()

    @cython.cfunc
    @cython.nogil
    def _step(self) -> cython.void:
        """Try a stretch around a vertex next to one of its neighbours, or a random way off."""
        self.work += 60
        vertex = self._far[self._random.below(len(self._far))]
        here = self._position[vertex]
        if self._random.below(2):
            slot = self._start[vertex] + self._random.below(
                self._start[vertex + 1] - self._start[vertex]
            )
            goal: Int = self._position[self._far[slot]]
        else:
            goal = here + (2 + self._size(12)) * (1 if self._random.below(2) else -1)
            goal = min(max(goal, -1), len(self._order))
        way = 1 if goal > here else -1
        first = here - way * (self._size(9) if self._random.below(2) else 0)
        last = here + way * (self._size(9) if self._random.below(2) else 0)
        if 0 <= first < len(self._order) and (goal - last) * way > 1:
            last = self._plan(first, last, goal, way)
            self._settle(min(first, last), max(first, last))

    @cython.cfunc
    @cython.nogil
    def _plan(self, first: Int, last: Int, goal: Int, way: Int) -> Int:
        """Carry the stretch, and all that must stay ahead of it. Returns the last place touched.

        It stops short of the goal if it would carry much more than it passes. Without directions
        nothing must stay ahead, and half of the stretches are turned round.
        """
        place, count, passed, stretch = first, 0, 0, (last - first) * way
        while place != goal and (count <= 100 + stretch or count <= 2 * passed):
            vertex = self._order[place]
            if self._is_carried[vertex] or (last - place) * way >= 0:
                self._carried[count], count = vertex, count + 1
                for slot in range(self._start[vertex], self._start[vertex + 1]):
                    self._is_carried[self._far[slot]] = self._is_upward
            else:
                self._planned[vertex], passed = first + way * passed, passed + 1
            place += way
        turns: cython.bint = not self._is_upward and passed > 0 and self._random.below(2) > 0
        for index in range(count):
            vertex = self._carried[count - 1 - index if turns else index]
            self._planned[vertex] = first + way * (passed + index)
            for slot in range(self._start[vertex], self._start[vertex + 1]):
                self._is_carried[self._far[slot]] = False
            self.work += 10 + 3 * (self._start[vertex + 1] - self._start[vertex])
        return place - way if passed else first

    @cython.cfunc
    @cython.nogil
    def _settle(self, low: Int, high: Int) -> cython.void:
        """Follow the plan for these places by Metropolis's rule, or else forget it."""
        loss: Int = 0
        slots = 0
        for place in range(low, high + 1):
            vertex = self._order[place]
            slots += self._start[vertex + 1] - self._start[vertex]
            for slot in range(self._start[vertex], self._start[vertex + 1]):
                other = self._far[slot]
                if not low <= self._position[other] < place:
                    after: Int = self._planned[vertex] - self._planned[other]
                    before: Int = place - self._position[other]
                    # Cython cannot compile `abs` here with its checks of overflow.
                    after, before = max(after, -after), max(before, -before)
                    loss += self._logarithm[_NEAR + after] - self._logarithm[_NEAR + before]
        self.work += 8 * (high - low) + 4 * slots
        heat: Int = _FIRST_HEAT - (_FIRST_HEAT - _LAST_HEAT) * self.work // self.total_work
        luck: Int = self._logarithm[_SCALE] - self._logarithm[1 + self._random.below(_SCALE)]
        for place in range(low, high + 1):
            self._carried[place] = self._order[place]
        for place in range(low, high + 1):
            vertex = self._carried[place]
            if loss * _SCALE > heat * luck:
                self._planned[vertex] = place
            else:
                self._position[vertex] = self._planned[vertex]
                self._order[self._planned[vertex]] = vertex

    @cython.cfunc
    @cython.nogil
    def _size(self, most_bits: Int) -> Int:
        """Mostly a small number, and now and then one of up to so many bits."""
        return 1 + self._random.below(
            1 << self._random.below(most_bits + 1) * self._random.below(17) // 16
        )


def spread(graph: Digraph, order: Ints) -> float:
    """What is made small: the mean logarithm of the edges' lengths."""
    position = inverse(order)
    return float(np.log(np.abs(position[graph.heads] - position[graph.tails]) + _NEAR).mean())
