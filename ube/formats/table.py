"""Cutting the lines of an edge list or a CSV file into cells."""

import io
import re
from collections.abc import Iterator
from functools import cache

from ube.errors import FileError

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
_SPECIAL = re.compile(r"""["'#{]""")


def bare_lines(text: str) -> list[str]:
    """The lines with comments gone and each quoted name as "q": all that shows the separator."""

    def blank(match: re.Match[str]) -> str:
        return "q" + "\n" * match[0].count("\n") if match["quoted"] else ""

    return (_NOT_DATA.sub(blank, text) if _SPECIAL.search(text) else text).split("\n")


def rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """The number and the cells of each line that has any. A quoted cell may span lines."""
    if not _SPECIAL.search(text):
        for number, line in enumerate(io.StringIO(text), 1):
            if separator == SPACE:
                cells = line.split()
            else:
                line = line.rstrip().removesuffix(";") if separator == ARROW else line
                cells = list(map(str.strip, line.split(separator)))
            if any(cells):
                yield number, cells
        return
    match_cell = _cell_pattern(separator).match
    position, number, cells = 0, 1, []
    row_start = 0
    while position < len(text) or cells:
        cell = match_cell(text, position)
        if cell is None:
            raise FileError(
                "a quote is not closed, or text follows it in the same cell",
                line=number + text.count("\n", row_start, position),
            )
        if quoted := cell["quoted"]:
            cells.append(quoted[1:-1].replace(quoted[0] * 2, quoted[0]))
        elif cell["plain"] or separator != SPACE:
            cells.append((cell["plain"] or "").strip())
        position = cell.end()
        if cell["end"] is not None:
            if any(cells):
                yield number, cells
            number += text.count("\n", row_start, position)
            row_start, cells = position, []


@cache
def _cell_pattern(separator: str) -> re.Pattern[str]:
    """One cell, and the separator or the end of the line after it."""
    pad = r"[^\S\n\t]*+" if separator == "\t" else r"[^\S\n]*+"
    if separator == SPACE:
        return re.compile(
            rf'{pad}(?:(?P<quoted>{_QUOTED})(?!\S)|(?P<plain>[^\s"#]\S*+)|(?=[\n#]|\Z))'
            rf"{pad}(?P<end>(?:\#.*|{_ATTRIBUTES})?(?:\n|\Z))?"
        )
    # Within a cell, " #12" is part of a name such as "Issue #12", and " # text" is a comment.
    stop = rf"{re.escape(separator)}|[^\S\n]\#(?!\d)"
    semicolon = ""
    if separator == ARROW:
        stop, semicolon = rf"{stop}|;(?=\s|\Z)", f";?{pad}"
    return re.compile(
        rf'{pad}(?:(?P<quoted>{_QUOTED})|(?P<plain>(?!["#])(?:(?!{stop}).)++))?'
        rf"{pad}(?:{re.escape(separator)}|(?P<end>{semicolon}(?:\#.*)?(?:\n|\Z)))"
    )
