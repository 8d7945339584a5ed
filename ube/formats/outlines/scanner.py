"""Cutting XML or GML into entries, each with a key, a value and the entry that holds it."""

import cython
import numpy as np
from cython.cimports.ube.kernel import Int, NarrowRow, Text


@cython.final
@cython.cclass
class Scanner:
    """`text` ends in a zero byte, and has no other. Entry 0 holds all, and has no key or value.

    The rows of `columns` are where each entry's key begins and ends, the same for its value, its
    parent, and the first entry that is not within it.
    """

    columns = cython.declare(object, visibility="readonly")
    count = cython.declare(Int, visibility="readonly")
    open = cython.declare(Int, visibility="readonly")
    """The innermost entry that is not closed."""
    _text: Text
    _key_begins: NarrowRow
    _key_ends: NarrowRow
    _begins: NarrowRow
    _ends: NarrowRow
    _parents: NarrowRow
    _stops: NarrowRow

    def __init__(self, text: Text, most_entries: Int) -> None:
        self.columns = columns = np.zeros((6, most_entries + 1), np.int32)
        self._key_begins, self._key_ends, self._begins = (row.data for row in columns[:3])
        self._ends, self._parents, self._stops = (row.data for row in columns[3:])
        self._text, self.count, self.open = text, 1, 0

    def scan_xml(self, place: Int) -> None:
        """From the root of a well-formed text. An element's key has its "<", and its value is all
        that lies between its tags.
        """
        text = self._text
        with cython.nogil:
            while self.count == 1 or self.open:
                place = self._next(place, ord("<"))
                if text[place + 1] == ord("/"):
                    self._close(place)
                    place += 2
                elif text[place + 1] == ord("?"):
                    place = self._past(place + 2, ord("?"), 1)
                elif text[place + 1] == ord("!"):
                    place = self._past(place + 4, 45 if text[place + 2] == 45 else 93, 2)  # - ]
                else:
                    place = self._tag(place)

    def scan_gml(self) -> Int:
        """Returns where it stopped: at the end, at a key without a value, or at a stray byte."""
        text = self._text
        with cython.nogil:
            place = self._past_gap(0)
            while text[place]:
                key = end = place
                while _is_letter(text[end]) or (end > key and 46 <= text[end] <= 57):
                    end += 1
                if end == key:
                    if text[place] != ord("]") or not self.open:
                        break
                    self._close(self._begins[self.open])
                    place = self._past_gap(place + 1)
                    continue
                begin = last = self._past_gap(end)
                if text[begin] == ord("["):
                    self.open, last = self._add(key, end, 0, 0), begin + 1
                elif text[begin] == ord('"'):
                    last = self._next(begin + 1, ord('"'))
                    if not text[last]:
                        break
                    self._add(key, end, begin + 1, last)
                    last += 1
                else:
                    while text[last] > 32 and text[last] not in (34, 91, 93):  # " [ ]
                        last += 1
                    if last == begin:
                        break
                    self._add(key, end, begin, last)
                place = self._past_gap(last)
        return place

    @cython.cfunc
    @cython.nogil
    def _tag(self, key: Int) -> Int:
        place = self._end_of_name(key)
        self.open = self._add(key, place, 0, 0)
        while self._text[place] != ord(">"):
            if self._text[place] <= ord("/"):
                place += 1
                continue
            begin = end = self._end_of_name(place)
            while self._text[begin] not in (34, 39):  # " '
                begin += 1
            last = self._next(begin + 1, self._text[begin])
            self._add(place, end, begin + 1, last)
            place = last + 1
        self._begins[self.open] = place + 1
        if self._text[place - 1] == ord("/"):
            self._close(place + 1)
        return place + 1

    @cython.cfunc
    @cython.nogil
    def _add(self, key: Int, key_end: Int, begin: Int, end: Int) -> Int:
        entry, self.count = self.count, self.count + 1
        self._key_begins[entry], self._key_ends[entry] = key, key_end
        self._begins[entry], self._ends[entry] = begin, end
        self._parents[entry], self._stops[entry] = self.open, self.count
        return entry

    @cython.cfunc
    @cython.nogil
    def _close(self, end: Int) -> cython.void:
        self._ends[self.open], self._stops[self.open] = end, self.count
        self.open = self._parents[self.open]

    @cython.cfunc
    @cython.nogil
    def _next(self, place: Int, byte: Int) -> Int:
        while self._text[place] != byte and self._text[place]:
            place += 1
        return place

    @cython.cfunc
    @cython.nogil
    def _past(self, place: Int, byte: Int, times: Int) -> Int:
        """Past the first ">" that has the byte before it, once or twice."""
        place = self._next(place + times, ord(">"))
        while self._text[place - 1] != byte or self._text[place - times] != byte:
            place = self._next(place + 1, ord(">"))
        return place + 1

    @cython.cfunc
    @cython.nogil
    def _end_of_name(self, place: Int) -> Int:
        while self._text[place] > 32 and self._text[place] not in (47, 61, 62):  # / = >
            place += 1
        return place

    @cython.cfunc
    @cython.nogil
    def _past_gap(self, place: Int) -> Int:
        while 0 < self._text[place] <= 32 or self._text[place] == ord("#"):
            place = place + 1 if self._text[place] <= 32 else self._next(place, ord("\n"))
        return place


def inherit(parents: NarrowRow, marks: NarrowRow) -> None:
    """Each entry without a mark gets its parent's."""
    with cython.nogil:
        for entry in range(len(marks)):
            if not marks[entry]:
                marks[entry] = marks[parents[entry]]


@cython.cfunc
@cython.nogil
def _is_letter(byte: Int) -> cython.bint:
    return ord("a") <= byte | 32 <= ord("z") or byte == ord("_") or byte > 127
