"""The kernel that writes a layout's edges as JSON.

The client loads no engine, so it spells its types out.
It keeps the GIL, as handing that to the threads of gRPC would cost more than a small layout does.
"""

from array import array

import cython


@cython.final
@cython.cclass
class Writer:
    """Copies lines of a text: first the four of the frame, and then one for each name."""

    _text: cython.const[cython.uchar][::1]
    _start: cython.Py_ssize_t[::1]
    _out: cython.uchar[::1]
    _length: cython.longlong

    def __init__(self, text: bytes) -> None:
        self._text, self._start = text, array("q", bytes(8 * (text.count(b"\n") + 1)))
        line = 0
        for place in range(len(self._text)):
            if self._text[place] == ord("\n"):
                line += 1
                self._start[line] = place + 1

    def write(
        self, sources: cython.int[::1], targets: cython.int[::1], pages: cython.int[::1]
    ) -> str:
        if not len(sources) == len(targets) == len(pages):
            raise ValueError("the layout's columns differ in length")
        room: cython.longlong = len(pages) * (self._start[4] + 10)
        for edge in range(len(pages)):
            source: cython.longlong = sources[edge]
            target: cython.longlong = targets[edge]
            if min(source, target, pages[edge]) < 0 or max(source, target) >= len(self._start) - 5:
                raise ValueError("the layout's columns are out of range")
            room += self._start[source + 5] - self._start[source + 4]
            room += self._start[target + 5] - self._start[target + 4]
        out = bytearray(room)
        self._out, self._length = out, 0
        for edge in range(len(pages)):
            self._copy(0)
            self._copy(4 + sources[edge])
            self._copy(1)
            self._copy(4 + targets[edge])
            self._copy(2)
            self._put_number(pages[edge])
            self._copy(3)
        return out[: self._length].decode()

    @cython.cfunc
    def _copy(self, line: cython.longlong) -> cython.void:
        begin, end, place = self._start[line], self._start[line + 1] - 1, self._length
        self._length = place + end - begin
        for offset in range(end - begin):
            self._out[place + offset] = self._text[begin + offset]

    @cython.cfunc
    def _put_number(self, number: cython.longlong) -> cython.void:
        unit: cython.longlong = 1
        while 10 * unit <= number:
            unit *= 10
        while unit:
            self._out[self._length] = ord("0") + number // unit % 10
            self._length, unit = self._length + 1, unit // 10
