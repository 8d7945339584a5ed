"""Cutting the lines of an edge list or a CSV file into cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from ube.errors import FileError
from ube.formats.tables import cells
from ube.graph.naming import number_spans
from ube.kernel import Ints, filled, view

SPACE = " "
ARROW = "->"
# In the order that breaks ties, when several are on equally many lines.
SEPARATORS = (ARROW, "\t", ";", ",")

_QUOTED = r""""(?:[^"]|"")*+"|'(?:[^'\n]|'')*+'"""
# networkx writes an edge's attributes after its ends, as a Python dictionary.
_ATTRIBUTES = r"""\{(?:['"].*)?\}[ \t]*(?=\n|\Z)"""
_NOT_DATA = re.compile(
    rf"""(?<![^\s,;>])(?:(?P<quoted>{_QUOTED})(?![^\s,;-])|(?<![^\n,;\t])\#.*|\#(?!\d).*)"""
    rf"|(?<=[ \t]){_ATTRIBUTES}"
)
# The spaces beyond ASCII, in UTF-8.
_WIDE_SPACE = re.compile(
    rb"\xc2[\x85\xa0]|\xe1\x9a\x80|\xe2\x80[\x80-\x8a\xa8\xa9\xaf]|\xe2\x81\x9f|\xe3\x80\x80"
)
_SPECIAL = re.compile(r"""["'#{]""")


def bare_lines(text: str) -> list[str]:
    """The lines with comments gone and each quoted name as "q": all that shows the separator."""

    def blank(match: re.Match[str]) -> str:
        return "q" + "\n" * match[0].count("\n") if match["quoted"] else ""

    return (_NOT_DATA.sub(blank, text) if _SPECIAL.search(text) else text).split("\n")


@dataclass(frozen=True, eq=False)
class Table:
    """The rows that have any text. Row r has the cells from `start[r]` to `start[r + 1]`."""

    text: bytes
    begins: Ints
    ends: Ints
    start: Ints
    lines: Ints

    @classmethod
    def of(cls, text: str, separator: str, most_rows: int | None = None) -> "Table":
        data = bytearray(text.encode() + b"\n\n")
        kinds = _kinds(bytes(data), separator)
        newlines = kinds.count(cells.NEWLINE)
        most_cells = newlines + kinds.count(cells.PAD if separator == SPACE else cells.SEPARATOR)
        begins, ends = np.zeros((2, most_cells), dtype=np.int64)
        lines = filled(min(newlines, most_rows or newlines))
        start = filled(len(lines) + 1)
        cutter = cells.Cutter(memoryview(data), kinds, separator == SPACE)
        count = cutter.cut(begins.data, ends.data, start.data, lines.data)
        if line := cutter.broken_line:
            raise FileError("a quote is not closed, or text follows it in the same cell", line=line)
        used = slice(start[count])
        return cls(bytes(data), begins[used], ends[used], start[: count + 1], lines[:count])

    @cached_property
    def widths(self) -> Ints:
        return np.diff(self.start)

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        """Each row's line and cells."""
        return ((line, self.row(index)) for index, line in enumerate(view(self.lines)))

    def row(self, index: int) -> list[str]:
        own = slice(self.start[index], self.start[index + 1])
        spans = zip(self.begins[own].tolist(), self.ends[own].tolist(), strict=True)
        return [self.text[begin:end].decode() for begin, end in spans]

    def below(self, line: int) -> "Table":
        first = int(self.lines.searchsorted(line, "right"))
        return replace(self, start=self.start[first:], lines=self.lines[first:])

    def column(self, column: int) -> Ints:
        """Each row's cell there, or -1 if it has none or an empty one."""
        found = np.minimum(self.start[:-1] + column, self.start[1:] - 1)
        return np.where((column < self.widths) & (self.begins[found] < self.ends[found]), found, -1)

    def numbered(self, chosen: Ints) -> tuple[tuple[str, ...], Ints]:
        """The distinct texts of some cells as they first appear, and the number of each cell's."""
        return number_spans(self.text, view(self.begins[chosen]), view(self.ends[chosen]))


def _kinds(data: bytes, separator: str) -> bytes:
    """What each byte is to the `Cutter`."""
    if not data.isascii():
        data = _WIDE_SPACE.sub(lambda space: b" " * len(space[0]), data)
    if separator == ARROW:
        data = data.replace(b"->", b"\xff ")
    return data.translate(_kind_table(separator))


@cache
def _kind_table(separator: str) -> bytes:
    kind_of = {byte: cells.PAD for byte in range(128) if chr(byte).isspace()}
    kind_of |= dict.fromkeys(b"0123456789", cells.DIGIT)
    kind_of |= zip(
        b"\"'#\n", (cells.QUOTE, cells.APOSTROPHE, cells.HASH, cells.NEWLINE), strict=True
    )
    if separator == SPACE:
        kind_of[ord("{")] = cells.BRACE
    elif separator == ARROW:
        kind_of |= {0xFF: cells.SEPARATOR, ord(";"): cells.CLOSER}
    else:
        kind_of[ord(separator)] = cells.SEPARATOR
    return bytes(kind_of.get(byte, cells.OTHER) for byte in range(256))
