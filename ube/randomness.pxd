cimport cython

from ube.kernel cimport Int


@cython.final
cdef class Random:
    cdef Int _state

    cdef Int below(self, Int stop) noexcept nogil
