cimport cython

from ube.kernel cimport Bytes, Int, Row
from ube.small.graph cimport SmallGraph


@cython.final
cdef class Planarity:
    cdef SmallGraph _graph
    # The sets of vertices that are still to be tested, each by itself.
    cdef Row _parts
    cdef Int _part_count
    # The vertices of the plane subgraph, the others, and the far ends of the edges that it lacks.
    cdef Int _drawn
    cdef Int _rest
    cdef Row _undrawn
    # Each face's vertices, and for a face and one of them, the next along its boundary.
    cdef Row _faces
    cdef Int _face_count
    cdef Bytes _next
    # The chosen fragment, how many faces it fits, and one of those.
    cdef Int _inner
    cdef Int _attachments
    cdef Int _fewest
    cdef Int _face
    cdef Row _path

    cdef bint holds(self) noexcept nogil
    cdef bint _draws(self, Int part) noexcept nogil
    cdef bint _choose_fragment(self) noexcept nogil
    cdef void _consider(self, Int inner, Int attachments) noexcept nogil
    cdef Int _find_path(self) noexcept nogil
    cdef void _split_face(self, Int length) noexcept nogil
    cdef void _draw_edge(self, Int drawn, Int other) noexcept nogil
