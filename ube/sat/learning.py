"""A small clause-learning solver, for long formulas that are easy.

python-sat takes clauses one at a time, which for a million faces is far slower than solving them.
This solver starts from arrays. It decides the variables in their order, and after a conflict goes
back only one level, so that a clash in one corner of a large graph does not undo the rest. Each
literal keeps the level at which it truly follows, as in Nadel and Ryvchin's chronological
backtracking.

Literal 2v says that variable v is true, and 2v + 1 that it is false.
"""

import cython
import numpy as np
from cython.cimports.ube.kernel import Bytes, Int, NarrowRow, Row

from ube.kernel import Flags, byte_row, narrow_row

_NONE = cython.declare(Int, -1)
_OPEN, _YES, _NO = cython.declare(Int, 0), cython.declare(Int, 1), cython.declare(Int, 2)


@cython.final
@cython.cclass
class Learner:
    """Clause c has `literals[start[c]:start[c + 1]]`. One that has none is passed over."""

    work = cython.declare(Int, visibility="readonly")
    """Assignments and steps of analysis so far."""
    is_full = cython.declare(cython.bint, visibility="readonly")
    """Whether there was no room for a learned clause, so that it cannot go on."""
    _clause_count: Int
    _start: NarrowRow
    _literals: NarrowRow
    # The slots that hold a literal form a list, and each knows its clause.
    _last_slot: NarrowRow
    _earlier_slot: NarrowRow
    _clause_of: NarrowRow
    # How many literals of a clause are not false. With one or none, it is put on `_pending`.
    _chances: NarrowRow
    _pending: NarrowRow
    _is_pending: Bytes
    _pending_count: Int
    _is_true: Bytes
    _level: NarrowRow
    _reason: NarrowRow
    _phase: Bytes
    _is_seen: Bytes
    _trail: NarrowRow
    _trail_length: Int
    _level_start: NarrowRow
    _depth: Int
    _next_variable: Int

    def __init__(
        self, start: Row, literals: Row, variable_count: Int, most_assumptions: Int
    ) -> None:
        clauses = len(start) + 256 + len(start) // 8
        slots = len(literals) + 4096 + len(literals) // 4
        self._start, self._chances = narrow_row(clauses + 1), narrow_row(clauses)
        self._pending, self._is_pending = narrow_row(clauses), byte_row(clauses)
        self._literals, self._clause_of = narrow_row(slots), narrow_row(slots)
        self._earlier_slot, self._last_slot = narrow_row(slots), narrow_row(2 * variable_count)
        self._is_true, self._trail = byte_row(2 * variable_count), narrow_row(variable_count)
        self._level, self._reason = narrow_row(variable_count), narrow_row(variable_count)
        self._phase, self._is_seen = byte_row(variable_count), byte_row(variable_count)
        self._level_start = narrow_row(variable_count + most_assumptions + 1)
        self.work = self._clause_count = self._pending_count = 0
        self._trail_length = self._depth = self._next_variable = 0
        self.is_full = False
        self._start[0] = 1  # So that slot 0 can end a list.
        np.asarray(self._literals)[1 : 1 + len(literals)] = literals
        with cython.nogil:
            for clause in range(len(start) - 1):
                self._close_clause(start[clause + 1] + 1, start[clause + 1] - start[clause])

    def restart(self) -> None:
        """Needed before other assumptions."""
        self._backtrack(0)

    def search(self, assumptions: Row, most_work: Int) -> bool | None:
        """Go on for so long: whether there is a model, or None if that is still open."""
        with cython.nogil:
            status, stop = _OPEN, self.work + most_work
            while status == _OPEN and self.work < stop and not self.is_full:
                conflict = self._propagate()
                status = self._decide(assumptions) if conflict == _NONE else self._resolve(conflict)
        return None if status == _OPEN else status == _YES

    def model(self) -> Flags:
        """After a yes: whether each literal is true."""
        return np.array(self._is_true, dtype=np.bool_)

    def clash(self) -> list[int]:
        """Before any search: clauses whose forced literals alone lead to a conflict, if any do."""
        blamed = [clause] if (clause := self._propagate()) != _NONE else []
        passed = set()
        for clause in blamed:
            for slot in range(self._start[clause], self._start[clause + 1]):
                literal = self._literals[slot]
                if self._is_true[literal ^ 1] and literal not in passed:
                    passed.add(literal)
                    blamed.append(self._reason[literal >> 1])
        return blamed

    @cython.cfunc
    @cython.nogil
    def _close_clause(self, stop: Int, chances: Int) -> cython.void:
        """Make a clause of the literals that were written up to this slot."""
        clause = self._clause_count
        self._clause_count = clause + 1
        self._start[clause + 1] = stop
        self._chances[clause] = chances
        for slot in range(self._start[clause], stop):
            literal = self._literals[slot]
            self._clause_of[slot], self._earlier_slot[slot] = clause, self._last_slot[literal]
            self._last_slot[literal] = slot
        if chances == 1:
            self._put_pending(clause)

    @cython.cfunc
    @cython.nogil
    def _put_pending(self, clause: Int) -> cython.void:
        if not self._is_pending[clause]:
            self._pending[self._pending_count], self._is_pending[clause] = clause, True
            self._pending_count += 1

    @cython.cfunc
    @cython.nogil
    def _assign(self, literal: Int, level: Int, reason: Int) -> cython.void:
        self._is_true[literal], self._trail[self._trail_length] = True, literal
        self._level[literal >> 1], self._reason[literal >> 1] = level, reason
        self._trail_length += 1
        self.work += 1
        slot = self._last_slot[literal ^ 1]
        while slot:
            clause = self._clause_of[slot]
            self._chances[clause] -= 1
            if self._chances[clause] < 2:
                self._put_pending(clause)
            slot = self._earlier_slot[slot]

    @cython.cfunc
    @cython.nogil
    def _propagate(self) -> Int:
        """Assign all that is forced. Returns a clause that is false, and leaves it pending."""
        while self._pending_count:
            clause = self._pending[self._pending_count - 1]
            if not self._chances[clause]:
                return clause
            self._pending_count -= 1
            self._is_pending[clause] = False
            if self._chances[clause] == 1:
                slot = self._start[clause]
                while self._is_true[self._literals[slot] ^ 1]:
                    slot += 1
                if not self._is_true[self._literals[slot]]:
                    self._assign(self._literals[slot], self._highest_level(clause), clause)
        return _NONE

    @cython.cfunc
    @cython.nogil
    def _highest_level(self, clause: Int) -> Int:
        """Among the clause's false literals."""
        level = 0
        for slot in range(self._start[clause], self._start[clause + 1]):
            if self._is_true[self._literals[slot] ^ 1]:
                level = max(level, self._level[self._literals[slot] >> 1])
        return level

    @cython.cfunc
    @cython.nogil
    def _decide(self, assumptions: Row) -> Int:
        """Open a level with the next assumption, or else with the next variable as it last was."""
        if self._depth < len(assumptions):
            literal = assumptions[self._depth]
            if self._is_true[literal ^ 1]:
                return _NO
        else:
            literal = 2 * self._next_variable
            while (
                literal < len(self._is_true) and self._is_true[literal] | self._is_true[literal + 1]
            ):
                literal += 2
            if literal == len(self._is_true):
                return _YES
            self._next_variable = literal >> 1
            literal += self._phase[literal >> 1]
        self._level_start[self._depth] = self._trail_length
        self._depth += 1
        if not self._is_true[literal]:
            self._assign(literal, self._depth, _NONE)
        return _OPEN

    @cython.cfunc
    @cython.nogil
    def _resolve(self, conflict: Int) -> Int:
        """Learn a clause with one literal of the conflict's level, and take that level back."""
        level = self._highest_level(conflict)
        if not level:
            return _NO
        first = stop = self._start[self._clause_count]
        clause, unresolved, place, pivot = conflict, 0, self._trail_length, _NONE
        while unresolved or pivot == _NONE:
            if stop + self._start[clause + 1] - self._start[clause] >= len(self._literals):
                self.is_full = True
                return _OPEN
            for slot in range(self._start[clause], self._start[clause + 1]):
                literal = self._literals[slot]
                if (
                    literal != pivot
                    and self._level[literal >> 1]
                    and not self._is_seen[literal >> 1]
                ):
                    self._is_seen[literal >> 1] = True
                    if self._level[literal >> 1] == level:
                        unresolved += 1
                    else:
                        self._literals[stop], stop = literal, stop + 1
            pivot = self._trail[place - 1]
            while not self._is_seen[pivot >> 1] or self._level[pivot >> 1] != level:
                place -= 1
                pivot = self._trail[place - 1]
            self._is_seen[pivot >> 1] = False
            clause, unresolved = self._reason[pivot >> 1], unresolved - 1
        for slot in range(first, stop):
            self._is_seen[self._literals[slot] >> 1] = False
        self.work += self._trail_length - place + stop - first
        self._backtrack(level - 1)
        self._literals[stop] = pivot ^ 1
        self._close_clause(stop + 1, 1)
        self.is_full = self._clause_count == len(self._chances)
        return _OPEN

    @cython.cfunc
    @cython.nogil
    def _backtrack(self, level: Int) -> cython.void:
        """Take back all above this level. Later literals of lower levels stay."""
        if self._depth <= level:
            return
        kept = self._level_start[level]
        self.work += self._trail_length - kept
        for place in range(self._level_start[level], self._trail_length):
            literal = self._trail[place]
            if self._level[literal >> 1] <= level:
                self._trail[kept], kept = literal, kept + 1
                continue
            self._is_true[literal], self._phase[literal >> 1] = False, literal & 1
            self._next_variable = min(self._next_variable, literal >> 1)
            slot = self._last_slot[literal ^ 1]
            while slot:
                self._chances[self._clause_of[slot]] += 1
                slot = self._earlier_slot[slot]
        self._trail_length, self._depth = kept, level
