"""Reading the goals of an R-node off its skeleton."""

import cython
from cython.cimports.ube.kernel import Int, NarrowRow, Row, Text

from ube.embedding_types import rigid
from ube.embedding_types.types import SIDE_BITS
from ube.kernel import row
from ube.plane.conditions import CONDITIONS, FIRST, LAST, LEFT, RIGHT, SOME

_NO_GOAL, _SIDE_BITS = cython.declare(Int, rigid.NO_GOAL), cython.declare(Int, SIDE_BITS)
_PER_FACE = cython.declare(Int, len(CONDITIONS))
# For each flag of a type, the condition that it meets. A left side is its face's right path.
_MET_BY = bytes(
    next(n for n, rule in enumerate(CONDITIONS) if rule.flag == flag and path in rule.paths)
    for path in (RIGHT, LEFT)
    for flag in (FIRST, LAST, SOME)
)


@cython.final
@cython.cclass
class Goals:
    """Takes each node's links, as `SpqrTree` has them. The first `edge_count` nodes are edges."""

    _edge_count: Int
    _source: Row
    _sink: Row
    _left: Row
    _right: Row
    _met_by: Text
    # Of each face: its first goal, its poles, and which of its paths is a lone edge, if one is.
    _first_goal: Row
    _bottom: Row
    _top: Row
    _lone_side: Row

    def __init__(
        self, edge_count: Int, face_count: Int, source: Row, sink: Row, left: Row, right: Row
    ) -> None:
        self._edge_count, self._met_by = edge_count, _MET_BY
        self._source, self._sink, self._left, self._right = source, sink, left, right
        self._first_goal, self._lone_side = row(face_count + 2), row(face_count + 2, -1)
        self._bottom, self._top = row(face_count + 2), row(face_count + 2)

    def write_ports(self, node: Int, children: Row, ports: NarrowRow) -> None:
        """Once for a node. Each face is inside one skeleton only, so it starts out blank."""
        with cython.nogil:
            goal_count = 2 * _SIDE_BITS
            for index in range(len(children)):
                child = children[index]
                face = self._right[child]
                if face != self._right[node]:
                    if not self._first_goal[face]:
                        self._first_goal[face], self._bottom[face] = goal_count, self._source[child]
                        goal_count += _PER_FACE
                    self._top[face] = self._sink[child]
            for index in range(2 * len(children)):
                if children[index >> 1] < self._edge_count:
                    self._note_lone_edge(node, children[index >> 1], index & 1)
            for index in range(2 * len(children)):
                child, side, port = children[index >> 1], index & 1, _SIDE_BITS * index
                face, flag = self._face(child, side), _SIDE_BITS * side
                if face == self._face(node, side):
                    bottom, top = self._source[node], self._sink[node]
                    first, last, some = flag, flag + 1, flag + 2
                else:
                    bottom, top, goals = self._bottom[face], self._top[face], self._first_goal[face]
                    first, last = goals + self._met_by[flag], goals + self._met_by[flag + 1]
                    # Opposite a lone edge there is no inner vertex to make room for.
                    some = goals + self._met_by[flag + 2]
                    some = _NO_GOAL if self._lone_side[face] == 1 - side else some
                ports[port] = first if self._source[child] == bottom else _NO_GOAL
                ports[port + 1] = last if self._sink[child] == top else _NO_GOAL
                ports[port + 2] = some

    @cython.cfunc
    @cython.nogil
    def _face(self, node: Int, side: Int) -> Int:
        return self._right[node] if side else self._left[node]

    @cython.cfunc
    @cython.nogil
    def _note_lone_edge(self, node: Int, child: Int, side: Int) -> cython.void:
        face = self._face(child, side)
        if (
            self._source[child] == self._bottom[face]
            and self._sink[child] == self._top[face]
            and face != self._face(node, side)
        ):
            self._lone_side[face] = side
