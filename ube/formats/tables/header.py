"""Where a table's edges begin: below its titles, its counts and its header, if it has them."""

import re
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from ube.formats.foreign import HASH
from ube.formats.patterns import lazy_pattern
from ube.formats.reading import Reading
from ube.formats.tables.header_words import (
    LETTER_PAIRS,
    PLAIN_PAIRS,
    VERTEX_PAIRS,
    Role,
    named_ends,
    related_column,
    role_of,
)
from ube.formats.tables.table import SPACE, Table, is_number
from ube.iteration import first_of
from ube_types.choices import NoteCode
from ube_types.errors import FileError
from ube_types.notes import Note, Option, switch
from ube_types.wording import quote

_UNDIRECTED_LINKS = "--", "---", "<->", "↔"
MOST_TITLE_LINES = 10
_ROWS_TO_COMPARE = 50
_REPEATS = lazy_pattern("(?<=0)0+|(?<=aa)a+|(?<=AA)A+")
_AS_EDGE = f"{Option('header', 'false')} reads it as an edge"


@dataclass
class Headed:
    body: Table
    header: list[str] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)


def find_header(table: Table, reading: Reading) -> Headed:
    if reading.header is False or not len(table):
        return Headed(table)
    rows = table.top(MOST_TITLE_LINES + 1)
    if (row := _by_name(rows, reading.columns)) is None:
        row = _by_words(table, rows, bool(reading.header))
    if row is None and reading.header:
        row = next((index for index, cells in enumerate(rows) if sum(map(bool, cells)) > 1), 0)
    if row is not None:
        titles = table.lines[:row].tolist()
        notes = [
            Note(
                f"line {n} is above the header, so it was read as a title", NoteCode.HEADER_GUESSED
            )
            for n in titles
        ]
        return _without_repeats(Headed(table.below(row), rows[row], notes))
    found = Headed(table)
    if reading.guesses or reading.columns:
        drop_titles(found)
        if not _drop_counts(found):
            _guess_header(found)
    return found


def _by_name(rows: list[list[str]], columns: tuple[str, ...]) -> int | None:
    names = {name.lower() for name in columns if not re.fullmatch(r"[1-9]\d*", name)}
    found = (row for row, cells in enumerate(rows) if names <= set(map(str.lower, cells)))
    return next(found, None) if names else None


def _by_words(table: Table, rows: list[list[str]], is_sure: bool) -> int | None:
    """Tell a header from an edge between vertices that are named as its columns would be."""
    for row, cells in enumerate(rows):
        if not any(map(role_of, cells[:100])):
            continue
        ends = named_ends(cells)
        if not ends and (related_column(cells) is None or sum(map(bool, cells)) < 2):
            continue
        body = table.below(row)
        later = body.widths[:MOST_TITLE_LINES].tolist()
        if table.separator == SPACE and len(cells) not in (2, *later, *(w - 1 for w in later)):
            continue  # A title such as "Edges from A to B".
        if is_sure:
            return row
        if any(
            len(above) == len(cells) and all(above) and _recurs(above, table.below(index))
            for index, above in enumerate(rows[:row])
        ):
            return None
        if ends and tuple(cells[end].strip().lower() for end in ends) in PLAIN_PAIRS:
            return row if _is_plain_header(table, row, ends) else None
        is_below_edges = any(sum(map(bool, above)) == len(cells) for above in rows[:row])
        if not len(body) or is_below_edges or any(map(is_number, cells)):
            return None
        return None if _recurs(cells, _without_repeats(Headed(body, cells)).body) else row
    return None


def _is_plain_header(table: Table, row: int, ends: tuple[int, int]) -> bool:
    cells = table.row(row)
    if all(table.text.count(cells[end].encode()) == 1 for end in ends):
        return True
    body = _without_repeats(Headed(table.below(row), cells)).body
    for word in (cells[end] for end in ends):
        if (
            other := first_of(np.concatenate([body.rows_with(word, end) for end in ends]))
        ) is not None:
            if row or len(cells) > 2:
                return not row
            raise FileError(
                f"this may be a header or an edge, as {quote(word)} is also a vertex on line "
                f"{body.lines[other]}; say which with {switch('header')} or "
                f"{Option('header', 'false')}",
                line=int(table.lines[row]),
            )
    return True


def _without_repeats(found: Headed) -> Headed:
    """Files that were joined with `cat` have the header once for each."""
    body, header = found.body, found.header
    if len(header) < 2 or body.text.count(header[1].encode()) < 2:
        return found
    is_repeat = np.zeros(len(body), np.bool_)
    for row in body.rows_with(header[1], 1).tolist():
        is_repeat[row] = body.row(row) == header
    notes = [
        Note(f"line {n} repeats the header, and was passed over", NoteCode.HEADER_GUESSED)
        for n in body.lines[is_repeat][:1]
    ]
    return Headed(body.only(~is_repeat), header, found.notes + notes)


def _recurs(cells: list[str], body: Table) -> bool:
    """Whether one of these is also in the first columns of a later row."""
    near = {cell for row in body.top(_ROWS_TO_COMPARE) for cell in row}
    words = [cell for cell in cells[:20] if cell]
    return not near.isdisjoint(words) or (
        len(body) > _ROWS_TO_COMPARE
        and any(len(body.rows_with(word, column)) for word in words for column in (0, 1))
    )


def drop_titles(found: Headed) -> None:
    """A title is a phrase, where the rows below have a word in each cell."""
    table = found.body
    if (table.reaches[:MOST_TITLE_LINES] == 2).all():
        return
    rows = table.top(MOST_TITLE_LINES + _ROWS_TO_COMPARE)

    def is_phrase(cells: list[str]) -> bool:
        if len(cells) == 3 and cells[1] in _UNDIRECTED_LINKS:
            return False
        if table.separator == SPACE:
            return cells[-1].endswith(":") or not all(map(is_number, cells[2:]))
        return not any(cells[1:]) and (" " in cells[0] or cells[0].endswith(":"))

    count = next((row for row, cells in enumerate(rows) if not is_phrase(cells)), 0)
    if not count or count > MOST_TITLE_LINES:
        return
    body = table.below(count - 1)
    if _recurs([cell for cells in rows[:count] for cell in cells if not is_number(cell)], body):
        return
    if table.separator == SPACE:
        could_be_a_row = any(map(is_phrase, rows[count:]))
    else:  # Without its separator, a line of CSV is no row. Elsewhere it is a name like others.
        is_bare = table.separator not in ("\t", "") and not table.are_quoted(table.firsts[:1])[0]
        has_likes = any(" " in cell for cells in rows[count:] for cell in cells[:2])
        could_be_a_row = has_likes and not (is_bare and len(rows[0]) == 1)
    if could_be_a_row:
        return
    found.body = body
    found.notes += [
        Note(
            f"line {n} may be a title, and was read as one; {Option('header', 'false')} keeps it",
            NoteCode.HEADER_GUESSED,
        )
        for n in table.lines[:count]
    ]


def _drop_counts(found: Headed) -> bool:
    """Of vertices and then of edges, on one line or on two."""
    table, rows = found.body, found.body.top(2)
    lines = 2 if [len(cells) for cells in rows] == [1, 1] else 1
    counts = [cell for cells in rows[:lines] for cell in cells]
    body = table.below(lines - 1)
    if not len(body) or len(counts) > 3 or not all(re.fullmatch(r"[0-9]{1,9}", c) for c in counts):
        return False
    if len(counts) == 3 and counts[0] != counts[1]:  # Only a matrix has rows, columns and entries.
        return False
    if (len(counts) > 1 and int(counts[-1]) != len(body)) or body.reaches.min() < 2:
        return False
    names, _ = body.numbered(np.concatenate([body.firsts, body.firsts + 1]))
    most = max((int(name) for name in names if re.fullmatch(r"[0-9]{1,9}", name)), default=0)
    if len(counts) == 1:
        if int(counts[0]) in (len(names), len(body)):
            found.notes.append(
                Note(
                    f"line {table.lines[0]} may be a count of vertices or edges, and was read as a "
                    f"vertex; {Option('format', 'edge-list')} confirms that",
                    NoteCode.HEADER_GUESSED,
                )
            )
        return True
    if int(counts[0]) < max(len(names), most):
        return False
    found.body = body
    found.notes.append(
        Note(
            f"line {table.lines[0]} may be the counts of vertices and edges, and was read so; "
            + _AS_EDGE,
            NoteCode.HEADER_GUESSED,
        )
    )
    return True


def _guess_header(found: Headed) -> None:
    """A first row whose names are on no other row is a header if it is unlike them."""
    first, *rows = found.body.top(_ROWS_TO_COMPARE) or [[]]
    if len(first) < 2 or not any(first[1:]) or not rows:
        return
    if all(first[:2]) and any(first[0] in row or first[1] in row for row in rows):
        return
    body, line = found.body.below(0), found.body.lines[0]
    below = [{_shape(row[c]) for row in rows if c < len(row)} for c in range(min(len(first), 9))]
    shapes, usual = [_shape(cell) for cell in first[:9]], below[0] | below[1]
    is_like, has_index = usual.issuperset(shapes[:2]), not first[0] and "" not in below[0]
    is_over_numbers = (
        {"0"} in below and all(shape.isalpha() for shape in shapes[1:]) and shapes[0] != "0"
    )
    if not has_index and (
        (is_like and "0" in shapes[0] and not is_over_numbers) or _recurs(first[:2], body)
    ):
        return
    is_worded = tuple(map(str.lower, first[:2])) in LETTER_PAIRS or any(
        role_of(cell) in (Role.SOURCE, Role.TARGET) for cell in first
    )
    is_unlike = usual.isdisjoint(shapes[:2]) and (
        first[:2] == ["0", "1"] or (len(rows) > 1 and "0" not in shapes[:2])  # As pandas writes.
    )
    doubt = f"line {line} may be a header or an edge, and was read as"
    is_of_vertices = tuple(map(str.lower, first[:2])) in VERTEX_PAIRS
    if has_index or is_over_numbers or is_unlike or is_of_vertices or (is_worded and not is_like):
        found.body, found.header = body, first
        found.notes.append(Note(f"{doubt} a header; {_AS_EDGE}", NoteCode.HEADER_GUESSED))
    elif len(rows) > 1 and max(map(len, first[:2])) > 1 and _has_no_loose_edge(body):
        found.notes.append(
            Note(
                f"{doubt} an edge; say which with {switch('header')} or "
                f"{Option('header', 'false')}",
                NoteCode.HEADER_GUESSED,
            )
        )


def _shape(cell: str) -> str:
    """A number or a hash is "0", V12 is "A0", and Bread is "Aaa"."""
    if is_number(cell) or HASH.fullmatch(cell):
        return "0"
    kinds = "".join(map(_kind, cell[:40]))
    return _REPEATS.sub("", kinds)


@cache
def _kind(letter: str) -> str:
    return "0" if letter.isdigit() else "A" if letter.isupper() else "a" * letter.isalpha()


def _has_no_loose_edge(body: Table) -> bool:
    """Whether every edge touches another, so that one which does not stands out."""
    ends = np.column_stack([body.column(0), body.column(1)])
    _, vertices = body.numbered(ends[(ends >= 0).all(axis=1)].ravel())
    return bool(
        len(vertices) and (np.bincount(vertices)[vertices].reshape(-1, 2) > 1).any(axis=1).all()
    )
