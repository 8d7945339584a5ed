"""An R-node's goals as clauses for `SparseFormula`.

Variable 0 is true. A child with two options has one variable, and a child with more has one for
each. The last six variables are the node's own flags.
"""

import cython
from cython.cimports.ube.kernel import Bytes, Int, NarrowRow, Row, Text

from ube.embedding_types import rigid
from ube.embedding_types.types import BIT_NUMBER
from ube.graph.sorting import group
from ube.kernel import Ints, filled, row

_FLAGS, _NO_GOAL = cython.declare(Int, rigid.OUTER_GOALS), cython.declare(Int, rigid.NO_GOAL)
_TRUE, _FALSE = cython.declare(Int, 0), cython.declare(Int, 1)


@cython.final
@cython.cclass
class RigidClauses:
    """Clause g is for goal g. Literals are written beside their clauses, and then sorted."""

    variable_count = cython.declare(Int, visibility="readonly")
    _options: Row
    _ports: NarrowRow
    _bit_number: Text
    _first_literal: Row
    """Of each child. Its options have this literal and the next, or else every other from there."""
    _room: Int
    _length: Int
    _clauses: Row
    _literals: Row
    _clause_count: Int

    def __init__(self, options: Row, ports: NarrowRow) -> None:
        self._options, self._ports, self._bit_number = options, ports, BIT_NUMBER
        self._first_literal = row(len(options))
        with cython.nogil:
            variables, goals, room = 1, _FLAGS, 1 + _FLAGS
            for child in range(len(options)):
                count = _size(options[child])
                self._first_literal[child] = 2 * variables if count > 1 else _TRUE
                variables += count if count > 2 else count - 1
                room += count * count if count > 2 else 0
                for port in range(_FLAGS * child, _FLAGS * (child + 1)):
                    goal = ports[port]
                    if goal != _NO_GOAL:
                        room += 3 * count if goal < _FLAGS else count
                        if goal >= goals:
                            goals = goal + 1
        self.variable_count, self._clause_count = variables + _FLAGS, goals
        self._room, self._length = room, 0

    def written(self) -> tuple[Ints, Ints]:
        """The starts of the clauses, and their literals. Call this once."""
        clauses, literals = filled(self._room), filled(self._room)
        self._clauses, self._literals = clauses.data, literals.data
        with cython.nogil:
            self._write_all()
        start, slots = group(clauses[: self._length], self._clause_count)
        return start, literals[slots]

    def read(self, model: Bytes) -> Ints:
        """The type of each child."""
        types = filled(len(self._options))
        chosen: Row = types.data
        with cython.nogil:
            for child in range(len(chosen)):
                rest = self._options[child]
                literal = self._first_literal[child]
                step = self._step(child)
                while not model[literal]:
                    rest, literal = rest & rest - 1, literal + step
                chosen[child] = self._bit_number[(rest & -rest) % 67]
        return types

    @cython.cfunc
    @cython.nogil
    def _write_all(self) -> cython.void:
        first_flag = 2 * (self.variable_count - _FLAGS)
        self._add(self._new_clause(), _TRUE)
        for flag in range(_FLAGS):
            self._add(flag, first_flag + 2 * flag + 1)
        for child in range(len(self._options)):
            step = self._step(child)
            if step == 2:
                self._write_exactly_one(self._first_literal[child], _size(self._options[child]))
            for flag in range(_FLAGS):
                goal = self._ports[_FLAGS * child + flag]
                if goal != _NO_GOAL:
                    self._write_port(child, step, flag, goal)

    @cython.cfunc
    @cython.nogil
    def _write_exactly_one(self, first: Int, count: Int) -> cython.void:
        some = self._new_clause()
        for option in range(count):
            self._add(some, first + 2 * option)
            for earlier in range(option):
                not_both = self._new_clause()
                self._add(not_both, first + 2 * earlier + 1)
                self._add(not_both, first + 2 * option + 1)

    @cython.cfunc
    @cython.nogil
    def _write_port(self, child: Int, step: Int, flag: Int, goal: Int) -> cython.void:
        """Each option with the flag reaches the goal. If none has it, the goal still stands."""
        rest, literal, reaching = self._options[child], self._first_literal[child], 0
        while rest:
            if self._bit_number[(rest & -rest) % 67] >> flag & 1:
                self._add(goal, literal)
                reaching += 1
                if goal < _FLAGS:
                    shows = self._new_clause()
                    self._add(shows, literal ^ 1)
                    self._add(shows, 2 * (self.variable_count - _FLAGS + goal))
            rest, literal = rest & rest - 1, literal + step
        if not reaching:
            self._add(goal, _FALSE)

    @cython.cfunc
    @cython.nogil
    def _step(self, child: Int) -> Int:
        beyond_first = self._options[child] & self._options[child] - 1
        return 2 if beyond_first & beyond_first - 1 else 1

    @cython.cfunc
    @cython.nogil
    def _new_clause(self) -> Int:
        self._clause_count += 1
        return self._clause_count - 1

    @cython.cfunc
    @cython.nogil
    def _add(self, clause: Int, literal: Int) -> cython.void:
        self._clauses[self._length], self._literals[self._length] = clause, literal
        self._length += 1


@cython.cfunc
@cython.nogil
def _size(types: Int) -> Int:
    count = 0
    while types:
        types, count = types & types - 1, count + 1
    return count
