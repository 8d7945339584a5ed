"""Cutting a text into rows of cells.

A cell is quoted or plain, and loses the spaces around it. A quoted one may span lines, unless its
quotes are single. A comment runs from a # to the end of the line. Inside a cell, " #12" is part of
a name such as "Issue #12", and " # text" is a comment.
"""

import cython
from cython.cimports.ube.kernel import Bytes, Int, Row, Text

# What a byte is. Of a separator with two bytes, the first is a `SEPARATOR` and the second a `PAD`.
OTHER, DIGIT, QUOTE, APOSTROPHE, HASH, BRACE, CLOSER, PAD, SEPARATOR, NEWLINE = range(10)
_DIGIT, _QUOTE = cython.declare(Int, DIGIT), cython.declare(Int, QUOTE)
_APOSTROPHE, _HASH = cython.declare(Int, APOSTROPHE), cython.declare(Int, HASH)
_BRACE, _CLOSER = cython.declare(Int, BRACE), cython.declare(Int, CLOSER)
_PAD, _SEPARATOR = cython.declare(Int, PAD), cython.declare(Int, SEPARATOR)
_NEWLINE = cython.declare(Int, NEWLINE)


@cython.final
@cython.cclass
class Cutter:
    """`kinds` says what each byte of `text` is, and both end in two newlines.

    With `by_space`, any spaces separate. Doubled quotes are made single within `text` itself.
    """

    broken_line = cython.declare(Int, visibility="readonly")
    """Where a quote is not closed, or text follows the end of a cell. Else 0."""
    _text: Bytes
    _kinds: Text
    _by_space: cython.bint
    _line: Int
    _last_of_line: Int

    def __init__(self, text: Bytes, kinds: Text, by_space: cython.bint) -> None:
        self._text, self._kinds, self._by_space = text, kinds, by_space
        self._line, self.broken_line, self._last_of_line = 1, 0, -1

    def cut(self, begins: Row, ends: Row, start: Row, lines: Row) -> Int:
        """Write the cells, and each row's first cell and line. Returns the number of rows.

        A row without any text is passed over. It stops when `lines` is full, or at a broken line.
        """
        kinds, last = self._kinds, len(self._kinds) - 1
        with cython.nogil:
            place, rows, cells, letters = 0, 0, 0, 0
            while place < last and rows < len(lines):
                if cells == start[rows]:
                    lines[rows] = self._line
                while kinds[place] == _PAD:
                    place += 1
                begin = end = place
                closing = self._closing_quote(place) if _QUOTE <= kinds[place] <= _APOSTROPHE else 0
                if closing:
                    begin, end, place = place + 1, self._unquote(place, closing), closing + 1
                elif kinds[place] == _QUOTE:
                    self.broken_line = self._line
                    break
                elif self._by_space and kinds[place] != _HASH:
                    while kinds[end] < _PAD:
                        end += 1
                    place = end
                elif kinds[place] != _HASH:
                    end = place = self._end_of_plain(place)
                if closing or end > begin or not self._by_space:
                    begins[cells], ends[cells] = begin, end
                    cells, letters = cells + 1, letters + end - begin
                while kinds[place] == _PAD:
                    place += 1
                if kinds[place] == _SEPARATOR:
                    place += 1
                elif kinds[place] == _NEWLINE or self._is_rest_void(place):
                    while kinds[place] != _NEWLINE:
                        place += 1
                    if letters:
                        rows += 1
                        start[rows] = cells
                    place, cells, letters = place + 1, start[rows], 0
                    self._line += 1
                elif not self._by_space:  # A second statement follows a semicolon.
                    self.broken_line = self._line
                    break
        return rows

    @cython.cfunc
    @cython.nogil
    def _closing_quote(self, opening: Int) -> Int:
        """Its place, or 0 if there is none or the cell does not end there."""
        quote, place = self._kinds[opening], opening + 1
        while self._kinds[place] != quote or self._kinds[place + 1] == quote:
            if place >= len(self._kinds) - 2 or (
                quote == _APOSTROPHE and self._kinds[place] == _NEWLINE
            ):
                return 0
            place += 2 if self._kinds[place] == quote else 1
        after = place + 1
        if self._by_space:
            return place if self._kinds[after] >= _PAD else 0
        while self._kinds[after] == _PAD:
            after += 1
        return place if self._kinds[after] > _PAD or self._is_rest_void(after) else 0

    @cython.cfunc
    @cython.nogil
    def _unquote(self, opening: Int, closing: Int) -> Int:
        """Make doubled quotes single, and return the new end."""
        place = end = opening + 1
        while place < closing:
            self._text[end], end = self._text[place], end + 1
            self._line += 1 if self._kinds[place] == _NEWLINE else 0
            place += 2 if self._kinds[place] == self._kinds[opening] else 1
        return end

    @cython.cfunc
    @cython.nogil
    def _end_of_plain(self, place: Int) -> Int:
        end = place
        while self._kinds[place] < _SEPARATOR:
            kind = self._kinds[place]
            if kind == _CLOSER and self._kinds[place + 1] in (_PAD, _NEWLINE):
                break
            if kind == _HASH and end < place and self._kinds[place + 1] != _DIGIT:
                break
            place += 1
            if kind != _PAD:
                end = place
        return end

    @cython.cfunc
    @cython.nogil
    def _is_rest_void(self, place: Int) -> cython.bint:
        """Whether the line's rest is a comment, a closing semicolon, or networkx's attributes."""
        if self._kinds[place] == _CLOSER:
            place += 1
            while self._kinds[place] == _PAD:
                place += 1
            return self._kinds[place] == _NEWLINE or self._kinds[place] == _HASH
        if self._kinds[place] != _BRACE:
            return self._kinds[place] == _HASH
        if self._last_of_line < place:
            self._last_of_line = place
            while self._kinds[self._last_of_line] != _NEWLINE:
                self._last_of_line += 1
            while self._kinds[self._last_of_line] >= _PAD:
                self._last_of_line -= 1
        last = self._last_of_line
        is_dictionary: cython.bint = _QUOTE <= self._kinds[place + 1] <= _APOSTROPHE
        return self._text[last] == ord("}") and (last == place + 1 or is_dictionary)
