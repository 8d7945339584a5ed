cimport cython

from ube.kernel cimport Int, Row


@cython.final
cdef class Chain:
    cdef Row _beside
    cdef Int _first

    cdef void insert(self, Int vertex, Int neighbour, Int side) noexcept nogil
