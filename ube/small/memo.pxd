cimport cython

from ube.kernel cimport Int, Row


@cython.final
cdef class Memo:
    cdef Row _table
    cdef Row _states
    cdef Row _slots
    cdef Int _search
    cdef Int _depth
    cdef Int _length
    cdef Int _hash

    cdef void clear(self) noexcept nogil
    cdef void begin(self, Int depth) noexcept nogil
    cdef void put(self, Int word) noexcept nogil
    cdef bint has_failed(self) noexcept nogil
    cdef void note(self, Int depth) noexcept nogil
