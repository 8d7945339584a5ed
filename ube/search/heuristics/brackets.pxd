cimport cython

from ube.kernel cimport Int, NarrowRow, Row


@cython.final
cdef class Brackets:
    cdef Int work
    cdef Int page_count
    cdef Int nowhere
    cdef NarrowRow ends
    cdef Row heights
    cdef NarrowRow pages
    cdef NarrowRow weights
    cdef NarrowRow slot_of
    cdef bint is_uneven
    # After `weigh`: for each page, the depth of the brackets at the end and at its least.
    cdef NarrowRow depth
    cdef NarrowRow least
    # Block b has the slots from b * `_room` on. Each has a dart, its page and its signed weight.
    cdef Int _room
    cdef NarrowRow _sizes
    cdef NarrowRow _darts
    cdef NarrowRow _page_at
    cdef NarrowRow _change_at
    cdef NarrowRow _sequence
    # Node i of the tree has `_width` cells in each of these, and block b is node `_leaves` + b.
    cdef Int _leaves
    cdef Int _width
    cdef NarrowRow _depths
    cdef NarrowRow _leasts

    cdef void spread(self) noexcept nogil
    cdef void put(self, Int edge, Int page) noexcept nogil
    cdef void weigh(self, Int first, Int stop) noexcept nogil
    cdef Int next_rival(self, Int page, Int first, Int stop) noexcept nogil
    cdef Int locate(self, Int height, Int far_height) noexcept nogil
    cdef void erase(self, Int dart) noexcept nogil
    cdef void insert(self, Int dart) noexcept nogil
    cdef bint _precedes(self, Int slot, Int height, Int far_height) noexcept nogil
    cdef void _write(self, Int slot, Int dart) noexcept nogil
    cdef void _read(self, Int first, Int stop) noexcept nogil
    cdef void _join(self, Int node, Int page) noexcept nogil
    cdef bint _is_balanced(self, Int node, Int page) noexcept nogil
    cdef Int edge_at(self, Int slot) noexcept nogil
