"""Pages without a crossing as brackets along the spine, for finding an edge's rivals quickly.

Edge e has the *darts* 2e at its tail and 2e + 1 at its head. Along the spine, the darts of one page
read as brackets, and an edge's rivals are those between its darts that have no partner there.
A tree over blocks of darts gives their weight on all pages at once, in logarithmic time.
"""

import cython
import numpy as np
from cython.cimports.ube.kernel import Int, NarrowRow

from ube.book.layout import Book
from ube.graph.digraph import Digraph, inverse
from ube.kernel import narrow_row, narrowed

MARGIN = 64
"""In darts. A block is spread out anew before one jump could empty it or make it overflow."""
_MARGIN = cython.declare(Int, MARGIN)
_STEPS_BETWEEN_VERTICES = cython.declare(Int, 4096)
_AROUND = cython.declare(Int, (1 << 62) - 1)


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
class Brackets:
    """The darts in the spine's order, in blocks with room to spare.

    A vertex lies at a `height`, which leaves gaps and is its own number modulo that of all. An edge
    without a page is on `nowhere`.
    """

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
