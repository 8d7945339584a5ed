"""The local search for dense graphs on many pages, where edges are too long to walk along.

No page ever has a crossing here. An edge that has no page goes where its rivals weigh least, throws
them out, and gains their weight. Before that, one of its ends may jump to a better place.

Edge e has the *darts* 2e at its tail and 2e + 1 at its head. Along the spine, the darts of one page
read as brackets, and an edge's rivals are those between its darts that have no partner there.
A tree over blocks of darts gives their weight on all pages at once, in logarithmic time.
"""

from collections.abc import Callable
from functools import partial

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Int, NarrowRow, Row

from ube.book.layout import Book
from ube.graph.digraph import Digraph, Groups, inverse
from ube.kernel import byte_row, narrow_row, narrowed, row

_MOST_EDGES_TO_JUMP = cython.declare(Int, 30)
# A block is spread out anew before one jump could empty it or make it overflow.
_MARGIN = cython.declare(Int, 64)
_STEPS_BETWEEN_VERTICES = cython.declare(Int, 4096)
_AROUND = cython.declare(Int, (1 << 62) - 1)
_PLACES_TRIED = cython.declare(Int, 4)
_HEAVIEST_MEAN = cython.declare(Int, 100)


@cython.cfunc
@cython.nogil
def _append(
    depth: NarrowRow, least: NarrowRow, depths: NarrowRow, leasts: NarrowRow, first: Int, count: Int
) -> cython.void:
    """Let the brackets of a node follow, on each page. The C compiler makes this a vector loop."""
    for page in range(count):
        least[page] = min(least[page], depth[page] + leasts[first + page])
        depth[page] += depths[first + page]


@cython.final
@cython.cclass
class _Brackets:
    """The darts in the spine's order, in blocks with room to spare.

    A vertex lies at a `height`, which leaves gaps and is its own number modulo that of all. An edge
    without a page is on `nowhere`.
    """

    work: Int
    page_count: Int
    nowhere: Int
    ends: NarrowRow
    heights: Row
    pages: NarrowRow
    weights: NarrowRow
    slot_of: NarrowRow
    is_uneven: cython.bint
    # After `weigh`: for each page, the depth of the brackets at the end and at its least.
    depth: NarrowRow
    least: NarrowRow
    # Block b has the slots from b * `_room` on. Each has a dart, its page and its signed weight.
    _room: Int
    _sizes: NarrowRow
    _darts: NarrowRow
    _page_at: NarrowRow
    _change_at: NarrowRow
    _sequence: NarrowRow
    # Node i of the tree has `_width` cells in each of these, and block b is node `_leaves` + b.
    _leaves: Int
    _width: Int
    _depths: NarrowRow
    _leasts: NarrowRow

    def __init__(self, graph: Digraph, book: Book) -> None:
        count = graph.vertex_count
        ends = np.column_stack([graph.tails, graph.heads]).ravel()
        places = inverse(book.order)[ends]
        far_places = places.reshape(-1, 2)[:, ::-1].ravel()
        self._sequence = narrowed(np.argsort(places * count + (places - far_places) % count)).data
        self.ends, self.heights = narrowed(ends).data, np.arange(count).data
        self.pages, self.weights = narrowed(book.pages).data, np.ones_like(book.pages, "i").data
        self.page_count = self.nowhere = book.page_count
        self._width = self.nowhere + 1
        self.depth, self.least = narrow_row(self._width), narrow_row(self._width)
        size = max(4 * _MARGIN, self.nowhere // 2)
        blocks = -(-len(ends) // size)
        self._room, self._leaves = 2 * size, 1 << int(blocks - 1).bit_length()
        self._sizes, self.slot_of = narrow_row(blocks), narrow_row(len(ends))
        self._darts, self._page_at = narrow_row(blocks * 2 * size), narrow_row(blocks * 2 * size)
        self._change_at = narrow_row(blocks * 2 * size)
        self._depths = narrow_row(2 * self._leaves * self._width)
        self._leasts = narrow_row(2 * self._leaves * self._width)
        self.work = 0
        self.spread()

    @cython.cfunc
    @cython.nogil
    def spread(self) -> cython.void:
        """Even out blocks and heights, and build the tree from the weights as they are now."""
        taken, blocks, count = 0, len(self._sizes), len(self.heights)
        for block in range(blocks):
            for slot in range(block * self._room, block * self._room + self._sizes[block]):
                self._sequence[taken], taken = self._darts[slot], taken + 1
            self._sizes[block] = 0
        for cell in range(len(self._depths)):
            self._depths[cell] = self._leasts[cell] = 0
        vertex, step = -1, 0
        for index in range(len(self._sequence)):
            dart, block = self._sequence[index], index * blocks // len(self._sequence)
            if self.ends[dart] != vertex:
                vertex, step = self.ends[dart], step + _STEPS_BETWEEN_VERTICES
                self.heights[vertex] = step * count + vertex
            slot = block * self._room + self._sizes[block]
            self._sizes[block] += 1
            self._write(slot, dart)
            cell = (self._leaves + block) * self._width + self._page_at[slot]
            self._depths[cell] += self._change_at[slot]
            self._leasts[cell] = min(self._leasts[cell], self._depths[cell])
        for node in range(self._leaves - 1, 0, -1):
            for page in range(self.page_count):
                self._join(node, page)
        self.is_uneven = False
        self.work += 20 * len(self._sequence) + 2 * len(self._depths)

    @cython.cfunc
    @cython.nogil
    def put(self, edge: Int, page: Int) -> cython.void:
        """From `nowhere` to a page, or the reverse."""
        changed = min(page, self.pages[edge])
        if changed == self.nowhere:
            return
        self.pages[edge] = page
        for dart in range(2 * edge, 2 * edge + 2):
            self._write(self.slot_of[dart], dart)
            block, depth, least = self.slot_of[dart] // self._room, 0, 0
            for slot in range(block * self._room, block * self._room + self._sizes[block]):
                if self._page_at[slot] == changed:
                    depth += self._change_at[slot]
                    least = min(least, depth)
            node = self._leaves + block
            self._depths[node * self._width + changed] = depth
            self._leasts[node * self._width + changed] = least
            while node > 1:
                node >>= 1
                self._join(node, changed)
        self.work += self._room + 300

    @cython.cfunc
    @cython.nogil
    def weigh(self, first: Int, stop: Int) -> cython.void:
        """Read the brackets in these slots."""
        for page in range(self._width):
            self.depth[page] = self.least[page] = 0
        block, last = first // self._room, stop // self._room
        if block < last:
            self._read(first, block * self._room + self._sizes[block])
            block, first = block + 1, last * self._room
        while block < last:
            node, length = self._leaves + block, 1
            while not node & 1 and block + 2 * length <= last:
                node, length = node >> 1, 2 * length
            cell = node * self._width
            _append(self.depth, self.least, self._depths, self._leasts, cell, self.page_count)
            self.work += self.page_count
            block += length
        self._read(first, stop)

    @cython.cfunc
    @cython.nogil
    def next_rival(self, page: Int, first: Int, stop: Int) -> Int:
        """The first slot from there with a bracket of the page that has no partner, or `stop`."""
        slot = first
        while slot < stop:
            block = slot // self._room
            node, length = self._leaves + block, self._room
            if slot == block * length and slot + length <= stop and self._is_balanced(node, page):
                while (
                    not node & 1
                    and slot + 2 * length <= stop
                    and self._is_balanced(node >> 1, page)
                ):
                    node, length = node >> 1, 2 * length
                slot += length
                continue
            end = min(block * self._room + self._sizes[block], stop)
            self.work += 50 + self._sizes[block] // 2
            while slot < end and self._page_at[slot] != page:
                slot += 1
            if slot >= end:
                slot = (block + 1) * self._room
            elif slot < self.slot_of[self._darts[slot] ^ 1] < stop:
                slot = self.slot_of[self._darts[slot] ^ 1] + 1
            else:
                return slot
        return stop

    @cython.cfunc
    @cython.nogil
    def locate(self, height: Int, far_height: Int) -> Int:
        """The slot for a dart at this height, of an edge that leads to the other."""
        block, stop = 0, len(self._sizes)
        while stop - block > 1:
            middle = (block + stop) >> 1
            if self._precedes(middle * self._room, height, far_height):
                block = middle
            else:
                stop = middle
        slot = block * self._room
        stop = slot + self._sizes[block]
        while slot < stop:
            middle = (slot + stop) >> 1
            if self._precedes(middle, height, far_height):
                slot = middle + 1
            else:
                stop = middle
        self.work += 400
        return slot

    @cython.cfunc
    @cython.nogil
    def erase(self, dart: Int) -> cython.void:
        """Its edge must be `nowhere`."""
        block = self.slot_of[dart] // self._room
        self._sizes[block] -= 1
        for slot in range(self.slot_of[dart], block * self._room + self._sizes[block]):
            self._write(slot, self._darts[slot + 1])
        self.is_uneven |= self._sizes[block] < _MARGIN
        self.work += 3 * self._sizes[block]

    @cython.cfunc
    @cython.nogil
    def insert(self, dart: Int) -> cython.void:
        free = self.locate(self.heights[self.ends[dart]], self.heights[self.ends[dart ^ 1]])
        block = free // self._room
        for slot in range(block * self._room + self._sizes[block], free, -1):
            self._write(slot, self._darts[slot - 1])
        self._write(free, dart)
        self._sizes[block] += 1
        self.is_uneven |= self._sizes[block] > self._room - _MARGIN
        self.work += 3 * self._sizes[block]

    @cython.cfunc
    @cython.nogil
    def _precedes(self, slot: Int, height: Int, far_height: Int) -> cython.bint:
        """At one vertex, darts come in the sequence in which none of their edges cross."""
        own = self.heights[self.ends[self._darts[slot]]]
        if own != height:
            return own < height
        far = self.heights[self.ends[self._darts[slot] ^ 1]]
        return (own - far) & _AROUND < (own - far_height) & _AROUND

    @cython.cfunc
    @cython.nogil
    def _write(self, slot: Int, dart: Int) -> cython.void:
        self._darts[slot], self.slot_of[dart] = dart, slot
        self._page_at[slot] = self.pages[dart >> 1]
        self._change_at[slot] = self.weights[dart >> 1] * (1 - 2 * (dart & 1))

    @cython.cfunc
    @cython.nogil
    def _read(self, first: Int, stop: Int) -> cython.void:
        for slot in range(first, stop):
            page = self._page_at[slot]
            self.depth[page] += self._change_at[slot]
            self.least[page] = min(self.least[page], self.depth[page])
        self.work += 2 * (stop - first)

    @cython.cfunc
    @cython.nogil
    def _join(self, node: Int, page: Int) -> cython.void:
        cell, left = node * self._width + page, 2 * node * self._width + page
        right = left + self._width
        self._depths[cell] = self._depths[left] + self._depths[right]
        self._leasts[cell] = min(self._leasts[left], self._depths[left] + self._leasts[right])

    @cython.cfunc
    @cython.nogil
    def _is_balanced(self, node: Int, page: Int) -> cython.bint:
        cell = node * self._width + page
        return not (self._depths[cell] or self._leasts[cell])

    @cython.cfunc
    @cython.nogil
    def edge_at(self, slot: Int) -> Int:
        return self._darts[slot] >> 1


@cython.final
@cython.cclass
class Ejections:
    """It starts from a book. Whenever every edge has a page, it empties the emptiest page."""

    best = cython.declare(Int, visibility="readonly")
    """The pages of the best book."""
    _brackets: _Brackets
    _best_heights: Row
    _best_pages: NarrowRow
    # Vertex v has the darts from `_start[v]` on.
    _start: NarrowRow
    _darts: NarrowRow
    # The edges that have no page, and some that have found one since.
    _waiting: NarrowRow
    _waiting_count: Int
    _is_waiting: Bytes
    _was_on: Row
    _best_page: Int
    _total_weight: Int
    _random: Int

    def __init__(self, graph: Digraph, book: Book, seed: Int) -> None:
        self._brackets = _Brackets(graph, book)
        darts = Groups.of(np.array(self._brackets.ends, np.int64), graph.vertex_count)
        self._start, self._darts = narrowed(darts.start).data, narrowed(darts.items).data
        self._best_heights = np.array(self._brackets.heights).data
        self._best_pages, self.best = narrowed(book.pages).data, book.page_count
        self._waiting, self._is_waiting = narrow_row(graph.edge_count), byte_row(graph.edge_count)
        self._was_on = row(_MOST_EDGES_TO_JUMP)
        self._waiting_count, self._total_weight = 0, graph.edge_count
        self._random = 1 + seed % 2147483646

    @property
    def work(self) -> int:
        """Roughly the nanoseconds spent so far, if compiled."""
        return self._brackets.work

    def best_book(self) -> Book:
        return Book(np.argsort(self._best_heights), np.array(self._best_pages, np.int64))

    def job(self, floor: int) -> Callable[[int, Bytes], None]:
        return partial(self._run, floor)

    def _run(self, floor: Int, most_work: Int, stop: Bytes) -> None:
        sizes: Row = row(self._brackets.page_count)
        with cython.nogil:
            most_work += self._brackets.work
            while self.best > floor and self._brackets.work < most_work and not stop[0]:
                if self._waiting_count:
                    self._step()
                elif self._brackets.page_count < self.best:
                    self._keep()
                else:
                    self._drop_page(sizes)

    @cython.cfunc
    @cython.nogil
    def _keep(self) -> cython.void:
        for vertex in range(len(self._best_heights)):
            self._best_heights[vertex] = self._brackets.heights[vertex]
        for edge in range(len(self._best_pages)):
            self._best_pages[edge] = self._brackets.pages[edge]
        self.best = self._brackets.page_count

    @cython.cfunc
    @cython.nogil
    def _drop_page(self, sizes: Row) -> cython.void:
        last = emptiest = self._brackets.page_count - 1
        for page in range(last + 1):
            sizes[page] = 0
        for edge in range(len(self._waiting)):
            sizes[self._brackets.pages[edge]] += 1
        for page in range(last):
            emptiest = page if sizes[page] < sizes[emptiest] else emptiest
        for edge in range(len(self._waiting)):
            if self._brackets.pages[edge] == emptiest:
                self._eject(edge)
        for edge in range(len(self._waiting)):
            if self._brackets.pages[edge] == last:
                self._brackets.put(edge, self._brackets.nowhere)
                self._brackets.put(edge, emptiest)
        self._brackets.page_count = last
        self._brackets.work += 5 * len(self._waiting)

    @cython.cfunc
    @cython.nogil
    def _step(self) -> cython.void:
        index = self._below(self._waiting_count)
        edge = self._waiting[index]
        self._waiting_count -= 1
        self._waiting[index], self._is_waiting[edge] = self._waiting[self._waiting_count], False
        if self._brackets.pages[edge] != self._brackets.nowhere:
            return
        cost = self._cost_of(edge)
        page = self._best_page
        if not cost or self._below(5) < 2 or not self._jump(2 * edge + self._below(2), cost):
            self._place(edge, page, cost)
        if self._total_weight > _HEAVIEST_MEAN * len(self._waiting):
            self._lighten()
        elif self._brackets.is_uneven:
            self._brackets.spread()

    @cython.cfunc
    @cython.nogil
    def _jump(self, dart: Int, cost: Int) -> cython.bint:
        """Move the dart's vertex, if all its edges cost less at one of a few other places."""
        vertex = self._brackets.ends[dart]
        first, degree = self._start[vertex], self._start[vertex + 1] - self._start[vertex]
        if degree > _MOST_EDGES_TO_JUMP or self._below(degree) >= 4:
            return False
        self._sort_by_weight(first, degree)
        for index in range(degree):
            edge = self._darts[first + index] >> 1
            self._was_on[index] = self._brackets.pages[edge]
            self._brackets.put(edge, self._brackets.nowhere)
        goal = here = self._brackets.heights[vertex]
        for _ in range(_PLACES_TRIED):
            guide = dart if self._below(2) else self._darts[first + self._below(degree)]
            height = self._beside_sibling(guide)
            if cost and height >= 0 and (there := self._cost_at(vertex, height, cost)) < cost:
                goal, cost = height, there
        if goal == here:
            for index in range(degree):
                self._brackets.put(self._darts[first + index] >> 1, self._was_on[index])
            return False
        for slot in range(first, first + degree):
            self._brackets.erase(self._darts[slot])
            self._brackets.erase(self._darts[slot] ^ 1)
        self._brackets.heights[vertex] = goal
        for slot in range(first, first + degree):
            self._brackets.insert(self._darts[slot])
            self._brackets.insert(self._darts[slot] ^ 1)
        for slot in range(first, first + degree):
            cost = self._cost_of(self._darts[slot] >> 1)
            self._place(self._darts[slot] >> 1, self._best_page, cost)
        return True

    @cython.cfunc
    @cython.nogil
    def _beside_sibling(self, dart: Int) -> Int:
        """A height for its vertex, as near as allowed to another neighbour of its far end, or -1.

        An edge that runs beside a sibling's mostly fits on that one's page.
        """
        vertex, parent = self._brackets.ends[dart], self._brackets.ends[dart ^ 1]
        slot = self._start[parent] + self._below(self._start[parent + 1] - self._start[parent])
        count, floor, ceiling = len(self._best_heights), 0, _AROUND
        step = self._brackets.heights[self._brackets.ends[self._darts[slot] ^ 1]] // count
        step += (1 + self._below(16)) * (1 if self._below(2) else -1)
        for slot in range(self._start[vertex], self._start[vertex + 1]):
            other = self._brackets.heights[self._brackets.ends[self._darts[slot] ^ 1]] // count
            if self._darts[slot] & 1:
                floor = max(floor, other + 1)
            else:
                ceiling = min(ceiling, other - 1)
        return min(max(step, floor), ceiling) * count + vertex if floor <= ceiling else -1

    @cython.cfunc
    @cython.nogil
    def _cost_at(self, vertex: Int, height: Int, too_much: Int) -> Int:
        near, cost = self._brackets.locate(height, height), 0
        for slot in range(self._start[vertex], self._start[vertex + 1]):
            if cost < too_much:
                other = self._brackets.ends[self._darts[slot] ^ 1]
                far = self._brackets.locate(self._brackets.heights[other], height)
                cost += self._cost_between(min(near, far), max(near, far))
        return cost

    @cython.cfunc
    @cython.nogil
    def _cost_of(self, edge: Int) -> Int:
        return self._cost_between(
            self._brackets.slot_of[2 * edge], self._brackets.slot_of[2 * edge + 1]
        )

    @cython.cfunc
    @cython.nogil
    def _cost_between(self, first: Int, stop: Int) -> Int:
        """The least weight of rivals on any page. Sets `_best_page`: the first if one is free."""
        self._brackets.weigh(first, stop)
        self._brackets.work += 2 * self._brackets.page_count + 200
        least, ties = _AROUND, 0
        for page in range(self._brackets.page_count):
            cost = self._brackets.depth[page] - 2 * self._brackets.least[page]
            if cost <= least:
                least, ties = cost, ties + 1 if cost == least else 1
                if not self._below(ties):
                    self._best_page = page
                if not cost:
                    break
        return least

    @cython.cfunc
    @cython.nogil
    def _place(self, edge: Int, page: Int, cost: Int) -> cython.void:
        slot, stop = self._brackets.slot_of[2 * edge], self._brackets.slot_of[2 * edge + 1]
        self._brackets.weights[edge] += cost
        self._total_weight += cost
        while cost:
            slot = self._brackets.next_rival(page, slot, stop)
            cost -= self._brackets.weights[self._brackets.edge_at(slot)]
            self._eject(self._brackets.edge_at(slot))
        self._brackets.put(edge, page)

    @cython.cfunc
    @cython.nogil
    def _eject(self, edge: Int) -> cython.void:
        self._brackets.put(edge, self._brackets.nowhere)
        if not self._is_waiting[edge]:
            self._waiting[self._waiting_count], self._is_waiting[edge] = edge, True
            self._waiting_count += 1

    @cython.cfunc
    @cython.nogil
    def _sort_by_weight(self, first: Int, count: Int) -> cython.void:
        """The heaviest first, as it is the likeliest to rule a place out."""
        for unsorted in range(first + 1, first + count):
            dart, slot = self._darts[unsorted], unsorted
            weight = self._brackets.weights[dart >> 1]
            while slot > first and self._brackets.weights[self._darts[slot - 1] >> 1] < weight:
                self._darts[slot], slot = self._darts[slot - 1], slot - 1
            self._darts[slot] = dart

    @cython.cfunc
    @cython.nogil
    def _lighten(self) -> cython.void:
        self._total_weight = 0
        for edge in range(len(self._waiting)):
            self._brackets.weights[edge] = 1 + self._brackets.weights[edge] // 4
            self._total_weight += self._brackets.weights[edge]
        self._brackets.spread()

    @cython.cfunc
    @cython.nogil
    def _below(self, stop: Int) -> Int:
        self._random = self._random * 48271 % 2147483647
        return self._random * stop >> 31
