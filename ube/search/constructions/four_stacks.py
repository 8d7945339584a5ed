"""Four stacks for any planar graph, level by level. Yannakakis showed that they are enough.

A *task* is a cycle that is on the spine, with an inside that is not. Its *first* vertex can be
reached on the task's *back* page. Its other vertices lie together, and their edges to the outside
leave two *forward* pages free.

Going round the cycle, each vertex gets a *group*: the path of inner vertices that it is the first
to cut off, and that later vertices of the cycle are joined to. The group goes right above it. All
edges from a group to later vertices take one forward page, and a group that hangs from it takes
the other. A group closes a smaller cycle, which is a task. For that task, the back page and the
unused page of this one are the forward pages. docs/algorithms.md has more.
"""

import cython
from cython.cimports.ube.kernel import Bytes, Int, Row

from ube.book.layout import Book
from ube.graph.digraph import Digraph, inverse
from ube.graph.triangulation import Triangulation
from ube.kernel import byte_row, filled, row, view
from ube.search.constructions.chain import Chain

_NONE = cython.declare(Int, -1)
_ALL_PAGES = cython.declare(Int, 0 + 1 + 2 + 3)
_TASK = cython.declare(Int, 6)
"""The numbers that describe a task."""


def on_four_stacks(graph: Digraph, plane: Triangulation) -> Book:
    pages, count = filled(plane.graph.edge_count), plane.graph.vertex_count
    levels: _Levels = _Levels(
        count, *map(view, (plane.heads, plane.after, inverse(plane.after), pages))
    )
    levels.run()
    order = levels.chain.order()
    return Book(order[order < graph.vertex_count], pages[: graph.edge_count])


@cython.final
@cython.cclass
class _Levels:
    chain = cython.declare(Chain, visibility="readonly")
    _heads: Row
    _after: Row
    _before: Row
    _pages: Row
    _is_placed: Bytes
    # For each vertex: the next one on the cycle of its group, and its group's forward page.
    _next: Row
    _forward: Row
    _tasks: Row
    _task_count: Int
    # The task in hand. Going back from its last vertex, each step has the dart to the vertex
    # before, the dart to where its group hangs, and the end of its group among the members.
    _is_clockwise: Int
    _to_previous: Row
    _to_leader: Row
    _group_end: Row
    _members: Row
    # The path of inner vertices that are joined to the steps so far.
    _path: Row
    _length: Int
    _is_on_path: Bytes

    def __init__(self, count: Int, heads: Row, after: Row, before: Row, pages: Row) -> None:
        self._heads, self._after, self._before, self._pages = heads, after, before, pages
        self.chain = Chain(count, heads[0])
        self._is_placed, self._is_on_path = byte_row(count), byte_row(count)
        self._next, self._forward = row(count), row(count)
        self._tasks, self._task_count = row(_TASK * len(pages)), 0
        self._to_previous, self._to_leader, self._group_end = row(count), row(count), row(count + 1)
        self._members, self._path = row(count), row(count)

    def run(self) -> None:
        """The first cycle is the face beside dart 0."""
        with cython.nogil:
            first, middle, last = self._heads[0], self._heads[self._before[0]], self._heads[1]
            self._is_placed[first] = True
            self._place(middle, first, 1, last, 0)
            self._place(last, middle, 1, _NONE, 0)
            self._add_task(0, 1, middle, 0, 1, 2)
            while self._task_count:
                self._task_count -= 1
                task = _TASK * self._task_count
                closing, self._is_clockwise = self._tasks[task], self._tasks[task + 1]
                second, back = self._tasks[task + 2], self._tasks[task + 3]
                one, other = self._tasks[task + 4], self._tasks[task + 5]
                steps = self._find_groups(closing)
                self._place_first_group(steps, second, back, one, other)
                self._place_other_groups(steps, second, back, one, other)

    @cython.cfunc
    @cython.nogil
    def _find_groups(self, closing: Int) -> Int:
        """Walk along the inner neighbours. Where the walk closes a loop, a group is cut off.

        It follows chords where there are any, and returns the number of steps.
        """
        first, dart, steps, members = self._heads[closing], closing, 0, 0
        self._length = 0
        while self._heads[dart ^ 1] != first:
            dart, old = self._turned(dart, self._is_clockwise), self._length
            self._to_leader[steps] = dart
            while not self._is_placed[self._heads[dart]]:
                inner = self._heads[dart]
                if self._is_on_path[inner]:
                    self._to_leader[steps] = dart
                    while self._path[self._length - 1] != inner:
                        self._length -= 1
                        self._is_on_path[self._path[self._length]] = False
                        if self._length < old:
                            self._members[members], members = self._path[self._length], members + 1
                    old = self._length
                else:
                    self._path[self._length], self._is_on_path[inner] = inner, True
                    self._length += 1
                dart = self._turned(dart, self._is_clockwise)
            self._to_previous[steps], self._group_end[steps + 1] = dart, members
            dart, steps = dart ^ 1, steps + 1
        return steps

    @cython.cfunc
    @cython.nogil
    def _place_first_group(
        self, steps: Int, second: Int, back: Int, one: Int, other: Int
    ) -> cython.void:
        """What is left of the path belongs to the first vertex, and goes right below the second."""
        for index in range(self._length):
            following = self._path[index + 1] if index + 1 < self._length else _NONE
            self._is_on_path[self._path[index]] = False
            self._place(self._path[index], second, 0, following, one)
        if self._length:
            against = 1 - self._is_clockwise
            closing = self._turned(self._turned(self._to_previous[steps - 1], against) ^ 1, against)
            self._pages[closing >> 1] = back
            if self._length > 1:
                unused = _ALL_PAGES - back - one - other
                self._add_task(closing, against, self._path[0], back, other, unused)

    @cython.cfunc
    @cython.nogil
    def _place_other_groups(
        self, steps: Int, second: Int, back: Int, one: Int, other: Int
    ) -> cython.void:
        forward, unused = one, _ALL_PAGES - back - one - other
        for step in range(steps - 1, -1, -1):
            side, leader = self._to_previous[step], self._to_leader[step]
            vertex, previous = self._heads[side ^ 1], self._heads[side]
            # The last vertex may lie below the others, where the back page cannot reach it.
            self._pages[side >> 1] = back if step else forward
            expected = second if step == steps - 1 else self._next[previous]
            if vertex != expected:  # The side is a chord, with more of the inside behind it.
                self._add_task(side, self._is_clockwise, expected, back, one, other)
            dart = leader
            while dart != side:
                self._pages[dart >> 1] = self._forward[self._heads[dart]]
                dart = self._turned(dart, self._is_clockwise)
            if self._group_end[step] < self._group_end[step + 1]:
                inward, following = self._forward[self._heads[leader]], vertex
                forward = one + other - inward
                for index in range(self._group_end[step], self._group_end[step + 1]):
                    self._place(self._members[index], vertex, 1, following, forward)
                    following = self._members[index]
                self._add_task(leader, 1 - self._is_clockwise, following, inward, back, unused)

    @cython.cfunc
    @cython.nogil
    def _place(
        self, vertex: Int, beside: Int, side: Int, following: Int, forward: Int
    ) -> cython.void:
        self.chain.insert(vertex, beside, side)
        self._is_placed[vertex] = True
        self._next[vertex], self._forward[vertex] = following, forward

    @cython.cfunc
    @cython.nogil
    def _add_task(
        self, closing: Int, is_clockwise: Int, second: Int, back: Int, one: Int, other: Int
    ) -> cython.void:
        """`closing` is the dart from its last vertex to its first, and its inside is that way."""
        task, self._task_count = _TASK * self._task_count, self._task_count + 1
        self._tasks[task], self._tasks[task + 1] = closing, is_clockwise
        self._tasks[task + 2], self._tasks[task + 3] = second, back
        self._tasks[task + 4], self._tasks[task + 5] = one, other

    @cython.cfunc
    @cython.nogil
    def _turned(self, dart: Int, is_clockwise: Int) -> Int:
        return self._after[dart] if is_clockwise else self._before[dart]
