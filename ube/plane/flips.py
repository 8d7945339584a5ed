"""A local search among the embeddings of a connected DAG, for one that meets the face conditions.

Each dart has a *flag* on either side, and an angle pairs two flags. Nothing says which side is
left. So a part of any size is mirrored by pairing a few flags anew, and since each edge keeps its
open side, the faces within that part stay as they were.

Flag 4e + 2h + s lies on side s of edge e, at its head if h is 1. A step takes a face that breaks a
condition, changes something at the fault, and keeps the change by Metropolis's rule.
"""

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Int, NarrowRow, Row

from ube.graph.digraph import Digraph
from ube.graph.plane_dag import PlaneDag
from ube.kernel import Flags, Ints, byte_row, filled, narrow_row, narrowed, row, view
from ube.randomness import Random

# A change that breaks one condition more is kept once in so many times.
_ODDS = cython.declare(Int, 9)
# Percentages of the steps.
_ANYWHERE = cython.declare(Int, 20)
_PAGES = cython.declare(Int, 30)
_LARGE_ANGLES = cython.declare(Int, 20)
_OUTSIDE = cython.declare(Int, 3)


@cython.final
@cython.cclass
class Flips:
    """It starts from an embedding without an alternating vertex, and never makes one."""

    work = cython.declare(Int, visibility="readonly")
    suspect_count = cython.declare(Int, visibility="readonly")
    """With none left, all conditions are met."""
    visits = cython.declare(Row, visibility="readonly")
    """How many steps were taken at each vertex."""
    _vertices: NarrowRow
    _degrees: NarrowRow
    # The state: for each flag its mate, for each edge its open side, and for each source and
    # sink a flag of its large angle.
    _mates: NarrowRow
    _open_sides: Bytes
    _large: NarrowRow
    _outer: Int
    _minds_pages: cython.bint
    # A flag of each face that may break a condition.
    _suspects: NarrowRow
    _is_suspect: Bytes
    # Of the last face that was judged: the flags by which its walk leaves each vertex, the spans
    # of that which are at fault, its least flag, and how many small angles it has to spare.
    _walk: NarrowRow
    _length: Int
    _faults: NarrowRow
    _fault_count: Int
    _least: Int
    _excess: Int
    _stamp: Int
    _flag_stamps: Row
    _vertex_stamps: Row
    _arrivals: NarrowRow
    # The change under way: flags of all its faces, and their mates before it.
    _touched: Row
    _old_mates: Row
    _touched_count: Int
    _random: Random

    def __init__(self, plane: PlaneDag, pages: Ints, seed: Int) -> None:
        """Each source and sink starts with its large angle in its longest face."""
        large = np.flatnonzero(plane.is_pole[plane.vertices])
        large = large[plane.walks.sizes[plane.faces[large ^ 1]].argsort(kind="stable")]
        darts, count = np.arange(len(plane.clockwise)), plane.graph.vertex_count
        ahead, behind = 2 * darts + 1 - darts % 2, 2 * plane.clockwise + plane.clockwise % 2
        mates, marks = filled(2 * len(darts)), filled(count, -1)
        mates[ahead], mates[behind], marks[plane.vertices[large]] = behind, ahead, ahead[large]
        self._mates, self._large = narrowed(mates).data, narrowed(marks).data
        self._vertices = narrowed(plane.vertices).data
        self._degrees = narrowed(plane.graph.degrees).data
        self._open_sides = (1 - pages).astype(np.uint8).data
        self._outer = ahead[plane.outer_darts[0] ^ 1]
        self._suspects, self._is_suspect = narrow_row(len(mates)), byte_row(len(mates))
        self._walk, self._faults = narrow_row(len(darts)), narrow_row(4 * len(darts) + 2)
        self._flag_stamps, self._vertex_stamps = row(len(mates)), row(count)
        self._arrivals, self._touched, self._old_mates = narrow_row(count), row(12), row(12)
        self.visits = row(count)
        self.work = self.suspect_count = self._stamp = 0
        self._random, self._minds_pages = Random(seed), True
        firsts: Row = view(ahead[plane.walks.firsts ^ 1])
        for face in range(len(firsts)):
            self._note(firsts[face])

    def ignore_pages(self) -> None:
        """From now on only the large angles count, which is all that an upward drawing needs."""
        self._minds_pages = False

    def run(self, most_work: Int, stop: Bytes) -> None:
        with cython.nogil:
            most_work += self.work
            while self.suspect_count and self.work < most_work and not stop[0]:
                self._step()

    def embedding(self, graph: Digraph) -> tuple[PlaneDag, Ints, Flags]:
        """With its pages and its large angles."""
        ahead = filled(len(self._vertices), -1)
        self._orient(ahead.data)
        mates, vertices = np.array(self._mates, np.int64), np.asarray(self._vertices)
        marks, outer = np.asarray(self._large)[vertices], self._outer
        pages = np.asarray(self._open_sides) ^ (ahead[0::2] & 1)
        angle = np.flatnonzero((ahead == outer) | (mates[ahead] == outer))
        plane = PlaneDag(graph, mates[ahead] >> 1, angle ^ 1)
        return plane, pages, (marks == ahead) | (marks == mates[ahead])

    def _orient(self, ahead: Row) -> None:
        """Choose one flag's side as clockwise, and find each dart's flag on that side."""
        waiting: Row = row(len(ahead) + 1)
        with cython.nogil:
            count = 1
            while count:
                count -= 1
                flag = waiting[count]
                while ahead[flag >> 1] < 0:
                    ahead[flag >> 1], waiting[count], count = flag, flag ^ 3, count + 1
                    flag = self._mates[flag] ^ 1

    @cython.cfunc
    @cython.nogil
    def _step(self) -> cython.void:
        index = self._random.below(self.suspect_count)
        suspect = self._suspects[index]
        if not self._judge(suspect) or self._least != suspect:
            self.suspect_count -= 1
            self._suspects[index], self._is_suspect[suspect] = (
                self._suspects[self.suspect_count],
                False,
            )
            return
        fault = 2 * self._random.below(self._fault_count)
        low, high = self._faults[fault], self._faults[fault + 1]
        if self._random.below(100) < _ANYWHERE:
            low, high = 0, 2 * self._length
        place = (low + self._random.below(high - low)) % (2 * self._length)
        flag: Int = self._walk[place >> 1] ^ 2 * (place & 1)
        choice, self._touched_count = self._random.below(100), 0
        self.visits[self._vertices[flag >> 1]] += 1
        self.work += 100
        if self._excess < 0 and choice >= 100 - _OUTSIDE:
            self._move_outside(flag)
        elif choice < _PAGES:
            self._change_page(flag)
        elif choice < _PAGES + _LARGE_ANGLES and self._large[self._vertices[flag >> 1]] >= 0:
            self._move_large_angle(flag)
        elif self._degrees[self._vertices[flag >> 1]] > 1:
            self._rearrange(flag)

    @cython.cfunc
    @cython.nogil
    def _move_outside(self, flag: Int) -> cython.void:
        old = self._outer
        self._touch(flag)
        self._touch(old)
        before, self._outer = self._cost(), flag
        if not self._keeps(before):
            self._outer = old

    @cython.cfunc
    @cython.nogil
    def _change_page(self, flag: Int) -> cython.void:
        self._touch(flag)
        self._touch(flag ^ 1)
        before = self._cost()
        self._open_sides[flag >> 2] ^= 1
        if not self._keeps(before):
            self._open_sides[flag >> 2] ^= 1

    @cython.cfunc
    @cython.nogil
    def _move_large_angle(self, flag: Int) -> cython.void:
        """Into this angle, or else out of it."""
        vertex = self._vertices[flag >> 1]
        old: Int = self._large[vertex]
        if old == flag or old == self._mates[flag]:
            flag = self._turn(flag, self._run_length(self._degrees[vertex]))
        self._touch(flag)
        self._touch(old)
        before, self._large[vertex] = self._cost(), flag
        if not self._keeps(before):
            self._large[vertex] = old

    @cython.cfunc
    @cython.nogil
    def _rearrange(self, first: Int) -> cython.void:
        """Take a run of edges from this flag on, if a part of the graph hangs by them.

        With one face on both sides of it, the part moves to another angle of its cut vertex. Where
        its two faces meet again at another vertex, it is mirrored between the two.
        """
        vertex = self._vertices[first >> 1]
        size = self._run_length(self._degrees[vertex])
        last, far_first, far_last = self._turn(first, size), -1, -1
        self._stamp += 1
        flag: Int = first
        is_cut: cython.bint = False
        while self._flag_stamps[flag] != self._stamp:
            self._flag_stamps[flag], flag = self._stamp, flag ^ 2
            self._vertex_stamps[self._vertices[flag >> 1]] = self._stamp
            self._arrivals[self._vertices[flag >> 1]] = flag
            is_cut |= flag == last
            flag, self.work = self._mates[flag], self.work + 8
        if is_cut:
            goal = self._turn(
                self._mates[last], 1 + self._random.below(self._degrees[vertex] - size)
            )
            goal = self._mates[last] if not self._random.below(4) else goal
            self._touch_angle(goal)
        else:
            flag, meetings = last ^ 2, 0
            while self._mates[flag] != last:
                other = self._vertices[flag >> 1]
                if self._vertex_stamps[other] == self._stamp and other != vertex:
                    meetings += 1
                    if not self._random.below(meetings):
                        far_first, far_last = self._arrivals[other], flag
                flag, self.work = self._mates[flag] ^ 2, self.work + 8
            if not meetings:
                return
            self._touch_angle(far_first)
            self._touch_angle(far_last)
        self._touch_angle(first)
        self._touch_angle(last)
        before, flats = self._cost(), self._flats()
        if is_cut:
            self._pair(self._mates[first], self._mates[last])
            goal = goal if self._random.below(2) else self._mates[goal]
            self._pair(self._mates[goal], last)
            self._pair(goal, first)
        else:
            self._mirror(first, last)
            self._mirror(far_first, far_last)
        if self._flats() != flats or not self._keeps(before):
            for index in range(self._touched_count):
                self._mates[self._touched[index]] = self._old_mates[index]

    @cython.cfunc
    @cython.nogil
    def _mirror(self, first: Int, last: Int) -> cython.void:
        outside = self._mates[first]
        self._pair(first, self._mates[last])
        self._pair(last, outside)

    @cython.cfunc
    @cython.nogil
    def _pair(self, one: Int, other: Int) -> cython.void:
        self._mates[one], self._mates[other] = other, one

    @cython.cfunc
    @cython.nogil
    def _turn(self, flag: Int, edges: Int) -> Int:
        """The flag on the far side of so many edges around its vertex."""
        for _ in range(edges - 1):
            flag = self._mates[flag ^ 1]
        self.work += 3 * edges
        return flag ^ 1

    @cython.cfunc
    @cython.nogil
    def _run_length(self, degree: Int) -> Int:
        """Short ones are likelier."""
        return 1 + self._random.below(1 + self._random.below(degree - 1))

    @cython.cfunc
    @cython.nogil
    def _touch(self, flag: Int) -> cython.void:
        self._touched[self._touched_count] = flag
        self._old_mates[self._touched_count] = self._mates[flag]
        self._touched_count += 1

    @cython.cfunc
    @cython.nogil
    def _touch_angle(self, flag: Int) -> cython.void:
        for index in range(self._touched_count):
            if self._touched[index] == flag:
                return
        self._touch(flag)
        self._touch(self._mates[flag])

    @cython.cfunc
    @cython.nogil
    def _flats(self) -> Int:
        count = 0
        for index in range(self._touched_count):
            count += (self._touched[index] ^ self._mates[self._touched[index]]) & 2
        return count

    @cython.cfunc
    @cython.nogil
    def _keeps(self, before: Int) -> cython.bint:
        for _ in range(self._cost() - before):
            if self._random.below(_ODDS):
                return False
        self._stamp += 1
        for index in range(self._touched_count):
            if self._flag_stamps[self._touched[index]] != self._stamp:
                self._note(self._touched[index])
        return True

    @cython.cfunc
    @cython.nogil
    def _note(self, flag: Int) -> cython.void:
        if self._judge(flag) and not self._is_suspect[self._least]:
            self._suspects[self.suspect_count], self._is_suspect[self._least] = self._least, True
            self.suspect_count += 1

    @cython.cfunc
    @cython.nogil
    def _cost(self) -> Int:
        """Of the faces that the change touches."""
        self._stamp += 1
        total = 0
        for index in range(self._touched_count):
            if self._flag_stamps[self._touched[index]] != self._stamp:
                total += self._judge(self._touched[index])
        return total

    @cython.cfunc
    @cython.nogil
    def _judge(self, flag: Int) -> Int:
        """Walk the face from a switch on, and count the conditions that it breaks."""
        while (flag ^ self._mates[flag]) & 2:
            flag = self._mates[flag ^ 2]
        start, length, faults, sides, side_start, second_start = flag, 0, 0, 0, 0, 0
        excess, self._least, closed_sides = -2, flag, 0
        was_small: cython.bint = not self._is_large(flag)
        has_open: cython.bint = False
        while not length or flag != start:
            arrival, following = flag ^ 2, self._mates[flag ^ 2]
            self._walk[length], length = flag, length + 1
            self._flag_stamps[flag] = self._flag_stamps[arrival] = self._stamp
            self._least = min(self._least, flag & ~2)
            excess += 4 if flag | 2 == self._outer | 2 else 0
            has_open |= self._is_open(flag)
            if not (arrival ^ following) & 2:
                is_small: cython.bint = not self._is_large(arrival)
                excess += 1 if is_small else -1
                if is_small and not (self._is_open(flag) or self._is_open(following)):
                    faults = self._blame(faults, 2 * length - 1, 2 * length + 1)
                if is_small and was_small and not has_open:
                    faults = self._blame(faults, 2 * side_start, 2 * length)
                    closed_sides |= 1 << min(sides, 2)
                second_start = second_start or length
                sides, side_start, was_small, has_open = sides + 1, length, is_small, False
            flag = following
        if not self._minds_pages:
            faults = closed_sides = 0
        broken = faults
        if sides == 2:  # Opposite a single edge, a side need not be open.
            broken -= (closed_sides & 1 if length - second_start == 1 else 0) + (
                closed_sides >> 1 if second_start == 1 else 0
            )
        self._fault_count = self._blame(faults, 0, 2 * length) if excess else faults
        self._length, self._excess, self.work = length, excess, self.work + 12 * length
        return broken + (excess if excess > 0 else -excess) // 2

    @cython.cfunc
    @cython.nogil
    def _blame(self, count: Int, low: Int, high: Int) -> Int:
        self._faults[2 * count], self._faults[2 * count + 1] = low, high
        return count + 1

    @cython.cfunc
    @cython.nogil
    def _is_open(self, flag: Int) -> cython.bint:
        return self._open_sides[flag >> 2] == flag & 1

    @cython.cfunc
    @cython.nogil
    def _is_large(self, flag: Int) -> cython.bint:
        mark = self._large[self._vertices[flag >> 1]]
        return mark == flag or mark == self._mates[flag]
