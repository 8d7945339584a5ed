cimport cython

from ube.kernel cimport Int, Row


@cython.final
cdef class Pagings:
    cdef Row stack
    # The number of pages.
    cdef Int width
    cdef Int steps
    cdef bint is_stopped
    cdef Int _queues
    cdef object _must_stop
    # Where the paging that is being followed lies, what it has become, and that on the new ranks.
    cdef Int _old
    cdef Row _new
    cdef Row _ranked
    cdef Int _staying
    # Where the results start and end.
    cdef Int _first
    cdef Int _end

    cdef void reserve(self, Int size) noexcept
    cdef void spend(self, Int steps) noexcept
    cdef Int follow(self, Int start, Int end, Int tails, Int staying, Int into) noexcept
    cdef void _assign(self, Int tails) noexcept
    cdef bint _can_take(self, Int page, Int tail) noexcept
    cdef Int _hides(self, Int page, Int tail) noexcept
    cdef bint _is_like_the_last(self, Int page) noexcept
    cdef void _keep(self) noexcept
    cdef void _rank_anew(self) noexcept
