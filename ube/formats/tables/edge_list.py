"""Edge lists and CSV files: one edge, or one lone vertex, a line."""

import re
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ube.errors import FileError, quote
from ube.formats.elements import Elements, undirected_error
from ube.formats.escapes import CSV_HEADER
from ube.formats.tables.table import ARROW, SEPARATORS, SPACE, Table, bare_lines
from ube.graph.named import NamedDigraph, simple_digraph
from ube.kernel import Ints, view

_HEADERS = (("source", "target"), ("from", "to"), ("src", "dst"))
_HEADER_WORD = re.compile("|".join(source for source, _ in _HEADERS), re.IGNORECASE)
_MOST_TITLE_LINES = 10
_SEPARATOR_NAMES = {ARROW: "an arrow", "\t": "a tab", ";": "a semicolon", ",": "a comma"}
_COMMA_IN_NAME = re.compile(r"\([^(),]*,[^()]*\)|(?<=\d),(?=\d)")


@dataclass(frozen=True)
class _Header:
    line: int
    separator: str
    cells: list[str]
    source: int
    target: int

    @property
    def words(self) -> list[str]:
        return [cell.strip().lower() for cell in self.cells]

    @property
    def is_layout(self) -> bool:
        return set(CSV_HEADER) <= set(self.words)


def read_edge_list(text: str, notes: list[str], *, directed: bool) -> NamedDigraph:
    """Read the edges in the order given. Columns beyond the two ends are not read."""
    header = _find_header(text)
    if header and header.is_layout:
        return _layout_rows(text, header).build(notes)
    separator = header.separator if header else _find_separator(text)
    table = Table.of(text, separator)
    if header:
        titles = table.lines[table.lines < header.line].tolist()
        notes = [
            *notes,
            *(f"line {n} is above the header, so it was read as a title" for n in titles),
        ]
        table = table.below(header.line)
        if "type" in header.words and not directed:  # Gephi's column.
            _require_directed(table, header.words.index("type"))
    if separator == ARROW:
        mentions, heads = _paths(table)
    else:
        mentions, heads = _pairs(table, *((header.source, header.target) if header else (0, 1)))
        wide = (row for row in view(np.flatnonzero(table.widths > 2)) if any(table.row(row)[2:]))
        if not header and (row := next(wide, None)) is not None:
            notes = [
                *notes,
                f"only the first two columns were read; line {table.lines[row]} has more",
            ]
    names, vertices = table.numbered(mentions)
    graph = simple_digraph(len(names), vertices[heads - 1], vertices[heads])
    return NamedDigraph(names, graph, tuple(notes))


def _paths(table: Table) -> tuple[Ints, Ints]:
    """The cells that name vertices, and which of those end an edge from the one before."""
    for cell in np.flatnonzero(table.begins == table.ends)[:1]:
        line = int(table.lines[table.start.searchsorted(cell, "right") - 1])
        raise FileError("an arrow lacks a name at one end", line=line)
    is_head = np.ones(len(table.begins), dtype=np.bool_)
    is_head[table.start[:-1]] = False
    return np.arange(len(is_head)), np.flatnonzero(is_head)


def _pairs(table: Table, source: int, target: int) -> tuple[Ints, Ints]:
    """The same for rows of one edge, or of one lone vertex."""
    tails, heads = table.column(source), table.column(target)
    if source == 0:  # A row of two names is an edge, whatever columns the header has between them.
        heads = np.where((table.widths == 2) & (tails >= 0), table.column(1), heads)
    is_alone = table.widths == 1
    tails[is_alone], heads[is_alone] = table.start[:-1][is_alone], -1
    sizes = table.ends[heads] - table.begins[heads]
    first_bytes = np.frombuffer(table.text, np.uint8)[table.begins[heads]]
    may_be_arrow = (table.widths > 2) & (sizes <= 3) & np.isin(first_bytes, list(b"-<="))
    for row in np.flatnonzero((tails < 0) | may_be_arrow).tolist():
        _check_row(table.row(row), source, target, int(table.lines[row]))
    mentions = np.column_stack([tails, heads]).ravel()
    (places,) = (mentions >= 0).nonzero()
    is_head = (places & 1 == 1) & (tails[places >> 1] >= 0)
    return mentions[places], np.flatnonzero(is_head)


def _require_directed(table: Table, column: int) -> None:
    (rows,) = ((cells := table.column(column)) >= 0).nonzero()
    kinds, kind_of = table.numbered(cells[rows])
    for number, kind in enumerate(kinds):
        if kind.lower() == "undirected":
            raise undirected_error(int(table.lines[rows[np.argmax(kind_of == number)]]))


def read_layout_table(text: str) -> Elements | None:
    """The rows of a layout that ube wrote as CSV, if this is one."""
    header = _find_header(text)
    return _layout_rows(text, header) if header and header.is_layout else None


def _layout_rows(text: str, header: _Header) -> Elements:
    found = Elements(is_escaped=True)
    columns = [header.words.index(word) for word in CSV_HEADER]
    for number, cells in Table.of(text, header.separator).below(header.line):
        source, target, page, low, high = (cells[c] if c < len(cells) else "" for c in columns)
        if not source:
            raise FileError("the source is missing", line=number)
        names = [cell.removeprefix("'") for cell in (source, target) if cell]
        for name, position in zip(names, (low, high), strict=False):
            found.vertices[name] = None
            if found.positions.setdefault(name, position) != position:
                raise FileError(f"vertex {quote(name)} has two positions", line=number)
        if target:
            found.pages[len(found.ends) // 2] = page
            found.ends += names
    return found


def _check_row(cells: list[str], source: int, target: int, line: int) -> None:
    names = [cells[column] if column < len(cells) else "" for column in (source, target)]
    if names[1] in ("--", "<-", "<->", "=>") and len(cells) > 2:
        raise FileError(f"write an edge as 'u -> v' or 'u v', not with '{names[1]}'", line=line)
    if not names[0] and (sum(map(bool, cells)) > 1 or not names[1] or source < target):
        raise FileError("the source is missing", line=line)


def _find_header(text: str) -> _Header | None:
    top = "\n".join(line[0] for line in islice(re.finditer(r"\S.*", text), 100))
    if not _HEADER_WORD.search(top):
        return None
    for separator in (*SEPARATORS[1:], SPACE):
        try:
            first_rows = list(Table.of(text, separator, _MOST_TITLE_LINES + 1))
        except FileError:
            continue  # The quotes make no sense with this separator, so it is another.
        for index, (number, cells) in enumerate(first_rows):
            words = [cell.strip().lower() for cell in cells]
            for source, target in _HEADERS:
                if source not in words or target not in words or ARROW in words:
                    continue
                # A title such as "Edges from A to B" has the words, but not the rows' width.
                widths = {2, *(len(row) for _, row in first_rows[index + 1 :])}
                if separator != SPACE or len(cells) in widths:
                    columns = words.index(source), words.index(target)
                    header = _Header(number, separator, cells, *columns)
                    return header if _is_header(text, header, index == 0) else None
    return None


def _is_header(text: str, header: _Header, is_first: bool) -> bool:
    """Tell a header from an edge between two vertices that are named "source" and "target"."""
    words = {header.cells[header.source], header.cells[header.target]}
    if all(text.count(word) == 1 for word in words):
        return True
    for number, cells in Table.of(text, header.separator):
        ends = [cells[column] for column in (header.source, header.target) if column < len(cells)]
        if number != header.line and (reused := words.intersection(ends)):
            if not is_first:
                return False
            if len(header.cells) > 2:
                return True
            raise FileError(
                f"this may be a header or an edge, as {quote(min(reused))} is also a vertex on "
                f"line {number}; remove it if it is a header, or else move it below another edge",
                line=header.line,
            )
    return True


def _find_separator(text: str) -> str:
    """The separator that most lines use, provided that no line suggests another."""
    candidates = [separator for separator in SEPARATORS if separator in text]
    if not candidates:
        return SPACE
    lines = [line.rstrip() for line in bare_lines(text)]
    uses = {mark: sum(mark in line.lstrip() for line in lines) for mark in candidates}
    if ARROW in uses and uses[ARROW] == sum(map(bool, lines)):
        return ARROW
    # A semicolon that ends a line closes a statement, and separates nothing.
    closing = sum(line.find(";") == len(line) - 1 >= 0 for line in lines)
    separator = max(uses, key=lambda mark: uses[mark] - closing * (mark == ";"))
    if not uses[separator]:
        return SPACE
    separated = [(n, line) for n, line in enumerate(lines, 1) if separator in line]
    if separator == "\t":
        names = (name.strip() for _, line in separated for name in line.split("\t")[:2])
        if any(" " in name for name in names) or any("\t\t" in line for _, line in separated):
            return separator
        if not any(mark in line for line in lines if "\t" not in line for mark in candidates):
            return SPACE
    if separator == "," and all(_commas_may_be_in_names(line) for _, line in separated):
        raise FileError(
            "the commas may separate names or be part of them; quote the names, or add a header",
            line=separated[0][0],
        )
    for number, line in enumerate(lines, 1):
        if separator not in line and (len(line.split()) > 1 or any(m in line for m in candidates)):
            raise FileError(
                f"this may be an edge or one name, as line {separated[0][0]} separates names with "
                f"{_SEPARATOR_NAMES[separator]} and this line does not; use one separator "
                "throughout, or quote the name",
                line=number,
            )
    return separator


def _commas_may_be_in_names(line: str) -> bool:
    """Whether a line looks like "0,1 0,2" or "(0, 1) (0, 2)"."""
    rest = _COMMA_IN_NAME.sub("x", line)
    return "," not in rest and len(rest.split()) > 1
