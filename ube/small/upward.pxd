cimport cython

from ube.kernel cimport Bytes, Int, Row
from ube.small.graph cimport SmallGraph
from ube.small.memo cimport Memo


@cython.final
cdef class Upward:
    cdef Row order
    cdef Bytes columns
    cdef Int steps_left
    cdef SmallGraph _graph
    cdef Memo _memo
    # For each place: the skyline before it is filled, and the stretch that its vertex roofs.
    cdef Row _skyline
    cdef Row _origin
    cdef Row _lengths
    cdef Row _firsts
    cdef Row _lasts
    # The strips of two skylines in a row, each strip's right neighbour, and its column.
    cdef Row _strips
    cdef Row _right
    cdef Row _ranks
    cdef Int _strip_count

    cdef bint holds(self) noexcept nogil
    cdef bint _extend(self, Int place, Int placed) noexcept nogil
    cdef Int _end_of_stretch(self, Int place, Int first, Int tails) noexcept nogil
    cdef bint _roof(self, Int place, Int placed) noexcept nogil
    cdef bint _has_failed(self, Int place, Int placed) noexcept nogil
    cdef void _find_columns(self) noexcept nogil
    cdef Int _cut(self, Int strip) noexcept nogil
