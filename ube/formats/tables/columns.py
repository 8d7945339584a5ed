"""Which two columns of a table hold the ends of its edges."""

import re
from itertools import combinations

import numpy as np

from ube.formats.reading import Reading
from ube.formats.tables.header import Headed
from ube.formats.tables.header_words import (
    VERTEX_PAIRS,
    Role,
    key_word,
    named_ends,
    related_column,
    role_of,
    without_link_types,
)
from ube.formats.tables.table import SPACE, Table, is_number
from ube_types.choices import NoteCode
from ube_types.errors import FileError
from ube_types.notes import Note, Option, columns_option
from ube_types.wording import quote

_MARKS = frozenset(("-", "--", "---", "<", ">", "<=", "=", ":", "<->", "<<", "↔", "\u2013", "—"))


def find_ends(table: Headed, reading: Reading) -> tuple[int, int]:
    """It drops a column of row names that the header does not cover, and adds notes."""
    if table.header and _has_row_names(table) and not any(map(str.isdigit, reading.columns)):
        table.body = table.body.without_first_column()
    if reading.columns:
        source, target = (_asked(name, table) for name in reading.columns)
        return source, target
    if not table.header:
        return _without_header(table.body, reading)
    if len(table.header) < 2:
        raise FileError("the header has one column, and an edge needs two")
    if len(table.header) == 2 and table.body.reaches.max(initial=0) > 2:
        _refuse_marks(table.body)
    if reading.guesses and _lists_vertices(table):
        raise FileError(
            f"{quote(','.join(table.header[:2]))} heads a table of vertices, not of edges; give "
            f"the table of edges, or name two columns with {Option('columns')}"
        )
    ends, related = named_ends(table.header), related_column(table.header)
    # Beside "depends_on", "start" and "end" are times.
    if ends and (related is None or related in ends or key_word(table.header[ends[0]]) != "start"):
        return ends
    ends = _by_sharing(table) if related is None else _with_owner(table, related)
    if related is not None or len(table.header) > 2:
        one, other = (quote(table.header[end]) for end in ends)
        table.notes.append(
            Note(
                f"edges were read from column {one} to {other}; {Option('columns')} names others",
                NoteCode.COLUMNS_GUESSED,
            )
        )
    return ends


def _lists_vertices(table: Headed) -> bool:
    """An id and a label, as Gephi exports its nodes, and no column that names other vertices."""
    return (
        tuple(map(str.lower, table.header[:2])) in VERTEX_PAIRS
        and not named_ends(table.header)
        and related_column(table.header) is None
        and not _sharing(table.body, [0, *range(2, len(table.header))])
    )


def _asked(name: str, table: Headed) -> int:
    if re.fullmatch(r"[1-9][0-9]{0,8}", name):
        if int(name) > (width := max(table.body.widths.max(initial=0), len(table.header))):
            raise FileError(f"there is no column {name}, as the table has {width}")
        return int(name) - 1
    for header, wanted in (table.header, name), (list(map(str.lower, table.header)), name.lower()):
        if header.count(wanted) > 1:
            raise FileError(f"two columns are named {quote(name)}; give its number, from 1")
        if wanted in header:
            return header.index(wanted)
    first = table.header or next(iter(table.body.top(1)), [])
    known = f"the first row has {', '.join(map(quote, first[:12]))}"
    raise FileError(f"no column is named {quote(name)}, and numbers count from 1; {known}")


def _has_row_names(table: Headed) -> bool:
    """R and pandas write a name or number before each row, and nothing above those."""
    body = table.body
    if (
        not len(body)
        or (body.widths != len(table.header) + 1).any()
        or (body.reaches < body.widths).all()
    ):
        return False
    names, _ = body.numbered(body.firsts)
    if len(names) < len(body) or len(body.samples) < 3:
        return False
    first, second, third = body.samples[:3]
    if _are_numbers(first) != _are_numbers(second) and not _are_numbers(third):
        return True
    if not _are_numbers(second):
        return first.isdisjoint(second) and not second.isdisjoint(third)
    is_counter = any(names == tuple(map(str, range(n, n + len(body)))) for n in (0, 1))
    has_loop = any(row[0] == row[1] for row in body.top(1_000))
    is_quoted = body.are_quoted(body.firsts[:1])[0] and not body.are_quoted(body.firsts[:1] + 1)[0]
    return is_counter and bool(has_loop or is_quoted or body.text.startswith(b" "))


def _are_numbers(texts: set[str]) -> bool:
    return all(map(is_number, texts))


def _sharing(body: Table, columns: list[int]) -> list[tuple[int, int]]:
    """The pairs of columns with a name in common, as those of a graph nearly always have."""
    samples = body.samples
    pairs = combinations([column for column in columns if column < len(samples)], 2)
    return [(one, other) for one, other in pairs if not _are_numbers(samples[one] & samples[other])]


def _by_sharing(table: Headed) -> tuple[int, int]:
    everything = list(range(len(table.header)))
    columns = [column for column in everything if role_of(table.header[column]) is not Role.INDEX]
    if len(columns) < 2:
        columns = everything
    pairs = _sharing(table.body, everything) if len(everything) > 2 else []
    if len(pairs) > 1:
        names = ", ".join(map(quote, table.header[:12]))
        raise FileError(
            f"say with {Option('columns')} which two of these hold an edge's ends: {names}"
        )
    return pairs[0] if pairs else (columns[0], columns[1])


def _with_owner(table: Headed, related: int) -> tuple[int, int]:
    """The other end is in the column that has most of the related column's names."""
    samples = table.body.samples + [set[str]()] * len(table.header)
    cells = samples[related] | set(map(without_link_types, samples[related]))
    named = {part for cell in cells for part in (cell, *re.split(r"[\s,;|]+", cell))}
    named |= {name.removesuffix(".0") for name in named}
    others = [column for column, cell in enumerate(table.header) if column != related and cell]
    owner = max(others or [int(not related)], key=lambda column: len(samples[column] & named))
    return (related, owner) if role_of(table.header[related]) is Role.SOURCE else (owner, related)


def _refuse_marks(body: Table) -> None:
    """In a row such as "a -- b", the second cell is no target."""
    seconds = body.column(1)
    sizes = body.ends[seconds] - body.begins[seconds]
    (rows,) = ((body.reaches > 2) & (seconds >= 0) & (sizes <= 3)).nonzero()
    texts, text_of = body.numbered(seconds[rows])
    for mark in sorted(_MARKS.intersection(texts)):
        row = rows[np.argmax(text_of == texts.index(mark))]
        if not body.are_quoted(seconds[row : row + 1])[0]:
            message = f"write an edge as 'u -> v' or 'u v'; {mark!r} is not a separator"
            raise FileError(message, line=int(body.lines[row]))


def _without_header(body: Table, reading: Reading) -> tuple[int, int]:
    """The first two, unless the rows show that they are not edges or that others are."""
    if body.reaches.max(initial=0) < 3:
        return 0, 1
    _refuse_marks(body)
    if not reading.guesses or len(body.samples) < 3:
        return 0, 1
    first, second, third = body.samples[:3]
    quotes = ", and quote names with spaces" if body.separator == SPACE else ""
    if first.isdisjoint(second):
        pairs = _sharing(body, list(range(len(body.samples))))
        is_relation = len(second) <= 3 and not _are_numbers(second) and not first.isdisjoint(third)
        shares_early = bool(pairs) and min(pairs)[0] < 2
        if shares_early or is_relation:
            one, other = pairs[0] if shares_early else (0, 2)
            kind = ", as in SIF or a list of triples" if (one, other) == (0, 2) else ""
            raise FileError(
                f"columns {one + 1} and {other + 1} share names{kind}, and the first two do not; "
                f"say which hold an edge's ends with {columns_option(one + 1, other + 1)}{quotes}"
            )
    if body.separator == SPACE and not all(map(_are_numbers, body.samples[2:])):
        wide = body.reaches[body.reaches > 2]
        if 2 * len(wide) > len(body) and (
            len(body) == 1 or len(np.unique(body.reaches)) > 1 or wide[0] > 4
        ):
            raise FileError(
                "most lines have more than two words, so this is no edge list; quote names with "
                f"spaces, or use {Option('format', 'adjacency')} or {Option('columns')}",
                line=int(body.lines[np.argmax(body.reaches > 2)]),
            )
    return 0, 1
