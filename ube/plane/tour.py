"""A closed curve through all vertices of a plane graph that crosses no edge, by Posa's rotations.

Without directions, two stacks hold a graph just when some embedding has such a curve: one page is
its inside, and the other its outside. The curve is a path of *chords*, each drawn in a face. Its
end goes on to a new vertex where it can. Else it joins a vertex of the path, which gives up its
next chord, so that the path has another end. Those turns steer towards the nearest new vertex,
and at last towards the path's start.
"""

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Int, NarrowRow

from ube.graph.digraph import Digraph, Groups
from ube.kernel import Ints, narrow_row, narrowed
from ube.randomness import Random

_NONE = cython.declare(Int, -1)
_WORST = cython.declare(Int, 1 << 40)
_CORNERS_IN_SIGHT = cython.declare(Int, 12)


@cython.final
@cython.cclass
class Tour:
    """Edge or chord e has the darts 2e and 2e + 1. A dart also names the corner after it."""

    work = cython.declare(Int, visibility="readonly")
    length = cython.declare(Int, visibility="readonly")
    """The vertices on the path, and one more once it is closed."""
    _head: NarrowRow
    _after: NarrowRow
    _before: NarrowRow
    _first_chord: Int
    _spare_chord: Int
    # Each vertex's darts, without the chords.
    _start: NarrowRow
    _darts: NarrowRow
    _path: NarrowRow
    _position: NarrowRow
    _new_neighbours: NarrowRow
    # The distance from the vertex to steer to, for the first so many vertices of the queue.
    _distance: NarrowRow
    _queue: NarrowRow
    _reached: Int
    _turns_left: Int
    _random: Random

    def __init__(self, graph: Digraph, rotation: Groups, seed: Int) -> None:
        """For a connected graph with each vertex's edges in their circular order."""
        count, room = graph.vertex_count, 2 * (graph.edge_count + graph.vertex_count + 1)
        darts = 2 * rotation.items + (graph.tails[rotation.items] != rotation.keys)
        following = np.roll(darts, -1)
        following[rotation.start[1:] - 1] = darts[rotation.start[:-1]]
        head, after, before = np.zeros((3, room), np.int32)
        head[: len(darts)] = np.column_stack([graph.heads, graph.tails]).ravel()
        after[darts], before[following] = following, darts
        self._head, self._after, self._before = head.data, after.data, before.data
        self._start, self._darts = narrowed(rotation.start).data, narrowed(darts).data
        self._first_chord = self._spare_chord = len(darts)
        self._path, self._queue = narrow_row(count), narrow_row(count)
        self._position = np.full(count, _NONE, np.int32).data
        self._distance = np.full(count, _NONE, np.int32).data
        self._new_neighbours = narrowed(graph.degrees).data
        self.work = self.length = self._reached = self._turns_left = 0
        self._random = Random(seed)
        self._append(seed % count)

    def order(self) -> Ints:
        return np.array(self._path, np.int64)

    def run(self, most_work: Int, stop: Bytes) -> None:
        with cython.nogil:
            most_work += self.work
            while self.length <= len(self._path) and self.work < most_work and not stop[0]:
                self._step()

    @cython.cfunc
    @cython.nogil
    def _step(self) -> cython.void:
        end, least, own, far = self._path[self.length - 1], _WORST, _NONE, _NONE
        corner = first = self._darts[self._start[end]]
        while True:
            ahead = behind = corner
            for reach in range(_CORNERS_IN_SIGHT):
                ahead, behind = self._after[ahead] ^ 1, self._before[behind ^ 1]
                for side in range(2):
                    seen = behind if side else ahead
                    cost = self._cost(self._head[seen ^ 1], reach)
                    if cost < least:
                        least, own, far = cost, corner, seen
                self.work += 25
                if ahead == behind or self._after[ahead] ^ 1 == behind:
                    break
            corner = self._after[corner]
            if corner == first:
                break
        if own == _NONE or (least >= 0 and self._turns_left < 0):
            self._aim(own == _NONE)
        else:
            self._join(own, far)
        self._turns_left -= 1

    @cython.cfunc
    @cython.nogil
    def _cost(self, vertex: Int, reach: Int) -> Int:
        """Of a chord to a vertex so many corners away. It is negative if the path gains by it."""
        place = self._position[vertex]
        if place == _NONE:  # By Warnsdorff's rule, first to where it would be hard to come later.
            return (
                16 * (4 * reach + min(self._new_neighbours[vertex], 9))
                + self._random.below(16)
                - _WORST
            )
        if place == 0 and self.length == len(self._path):
            return -_WORST
        if place >= self.length - 2:
            return _WORST
        distance = self._distance[self._path[place + 1]]
        if distance == _NONE:
            distance = self._distance[self._queue[max(self._reached - 1, 0)]] + 2
        return 8 * distance + self._random.below(28)

    @cython.cfunc
    @cython.nogil
    def _join(self, own: Int, far: Int) -> cython.void:
        """Draw a chord between two corners, the first of them at the path's end."""
        end, vertex, chord = self._head[own ^ 1], self._head[far ^ 1], self._spare_chord
        self._insert(chord, own, vertex)
        self._insert(chord + 1, far, end)
        place = self._position[vertex]
        if place == _NONE:
            self._spare_chord, self._turns_left = self._first_chord + 2 * self.length, 0
            self._append(vertex)
        elif place == 0 and self.length == len(self._path):
            self.length += 1
        else:
            old = chord + 1
            while old < self._first_chord or self._head[old] != self._path[place + 1]:
                old = self._after[old]
            self._remove(old)
            self._remove(old ^ 1)
            self._spare_chord = old & ~1
            self._reverse_from(place + 1)

    @cython.cfunc
    @cython.nogil
    def _aim(self, is_stuck: cython.bint) -> cython.void:
        """Choose where to steer to. Now and then the other end gets its turn."""
        if is_stuck or not self._random.below(8):
            self._reverse_from(0)
        end = self._path[self.length - 1]
        goal = self._path[0] if self.length == len(self._path) else self._search(end, _NONE)
        self._search(goal, end)
        self._turns_left = 30 + 6 * self._distance[end]

    @cython.cfunc
    @cython.nogil
    def _search(self, root: Int, goal: Int) -> Int:
        """Breadth first, to a little beyond the goal, or with none to the first new vertex."""
        for index in range(self._reached):
            self._distance[self._queue[index]] = _NONE
        self._queue[0], self._distance[root], self._reached = root, 0, 1
        done, vertex = 0, root
        while done < self._reached:
            vertex, done = self._queue[done], done + 1
            if goal == _NONE and self._position[vertex] == _NONE:
                break
            if goal != _NONE and _NONE < self._distance[goal] < self._distance[vertex] - 2:
                break
            for slot in range(self._start[vertex], self._start[vertex + 1]):
                other = self._head[self._darts[slot]]
                if self._distance[other] == _NONE:
                    self._distance[other] = self._distance[vertex] + 1
                    self._queue[self._reached] = other
                    self._reached += 1
                self.work += 6
        return vertex

    @cython.cfunc
    @cython.nogil
    def _append(self, vertex: Int) -> cython.void:
        self._path[self.length], self._position[vertex] = vertex, self.length
        self.length += 1
        for slot in range(self._start[vertex], self._start[vertex + 1]):
            self._new_neighbours[self._head[self._darts[slot]]] -= 1

    @cython.cfunc
    @cython.nogil
    def _reverse_from(self, low: Int) -> cython.void:
        high = self.length - 1
        self.work += high - low
        while low < high:
            one, other = self._path[low], self._path[high]
            self._path[low], self._position[other] = other, low
            self._path[high], self._position[one] = one, high
            low, high = low + 1, high - 1

    @cython.cfunc
    @cython.nogil
    def _insert(self, dart: Int, corner: Int, head: Int) -> cython.void:
        following = self._after[corner]
        self._head[dart], self._before[dart], self._after[dart] = head, corner, following
        self._after[corner] = self._before[following] = dart

    @cython.cfunc
    @cython.nogil
    def _remove(self, dart: Int) -> cython.void:
        self._after[self._before[dart]] = self._after[dart]
        self._before[self._after[dart]] = self._before[dart]
