"""Random maximal planar graphs.

Edge e has the darts 2e and 2e + 1, which point opposite ways. `heads` has the vertex that each dart
leads to, and `following` the next dart around its face.
"""

import cython
from cython.cimports.ube.kernel import Int, Row

from ube.graph.digraph import Digraph
from ube.kernel import filled, row
from ube.randomness import Random


def stacked_and_flipped(vertex_count: int, tries_per_edge: int, seed: int) -> Digraph:
    """A planar 3-tree, after tries to swap a random edge for the other diagonal of its faces."""
    edge_count = 3 * vertex_count - 6
    heads, following = filled(2 * edge_count), filled(2 * edge_count)
    heads[:6], following[:6] = (1, 0, 2, 1, 0, 2), (2, 5, 4, 1, 0, 3)
    random = Random(seed)
    _stack(heads.data, following.data, vertex_count, random)
    _flip(heads.data, following.data, tries_per_edge * edge_count, random)
    return Digraph(vertex_count, heads[1::2].copy(), heads[::2].copy())


def _stack(heads: Row, following: Row, vertex_count: Int, random: Random) -> None:
    """Put each vertex after the first triangle into a random inner face."""
    faces: Row = row(2 * vertex_count)  # A dart of each inner face.
    with cython.nogil:
        for vertex in range(3, vertex_count):
            face_count, first = 2 * vertex - 5, 6 * vertex - 12
            side = faces[random.below(face_count)]
            faces[face_count], faces[face_count + 1] = following[side], following[following[side]]
            for corner in range(3):
                inward, outward = first + 2 * corner, first + 2 * ((corner + 2) % 3) + 1
                heads[inward], heads[inward + 1] = vertex, heads[side]
                next_side = following[side]
                following[side], following[inward], following[outward] = inward, outward, side
                side = next_side


def _flip(heads: Row, following: Row, tries: Int, random: Random) -> None:
    """The edge ab between the faces abc and bad becomes dc, unless that is an edge already."""
    with cython.nogil:
        for _ in range(tries):
            ab = random.below(len(heads))
            ba = ab ^ 1
            bc, ad = following[ab], following[ba]
            ca, db = following[bc], following[ad]
            if not _meet(heads, following, ca, db):
                dc, cd = ab, ba
                heads[dc], heads[cd] = heads[bc], heads[ad]
                following[ad], following[dc], following[ca] = dc, ca, ad
                following[db], following[bc], following[cd] = bc, cd, db


@cython.cfunc
@cython.nogil
def _meet(heads: Row, following: Row, one: Int, other: Int) -> cython.bint:
    """Whether the vertices that two darts leave are the same or joined.

    Going round both at once takes as long as the smaller degree.
    """
    own, far, own_start, far_start = heads[one ^ 1], heads[other ^ 1], one, other
    while own != far and heads[one] != far and heads[other] != own:
        one, other = following[one ^ 1], following[other ^ 1]
        if one == own_start or other == far_start:
            return False
    return True
