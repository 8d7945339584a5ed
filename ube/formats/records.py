"""The graphs of a file, one by one."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from typing import Any

from ube.errors import FileError, InputError
from ube.formats.detection import Format, detect
from ube.formats.digraph6 import read_digraph6
from ube.formats.documents import values as json_values
from ube.formats.documents.graph import graph_id, read_json_graph
from ube.formats.elements import Elements
from ube.formats.tables.edge_list import read_edge_list
from ube.formats.text import decode
from ube.graph.named import NamedDigraph

ELEMENT_FORMATS = Format.GRAPHML, Format.DOT, Format.GML

_LINE_FORMATS = Format.JSON_LINES, Format.DIGRAPH6
_BYTES_WORTH_A_COUNT = 20_000_000
_EDGE_LINE = re.compile(r"\n[^\s#,;]++[ \t,;]++[^\s#].*+")


@dataclass(slots=True)
class Record:
    """One graph of a file, not yet read, so that a bad one does not stop the others."""

    read: Callable[[], NamedDigraph]
    find_id: Callable[[], str | None] = lambda: None
    line: int | None = None
    stands_for_file: bool = False
    """Whether, where one graph is wanted, the first will do. That is how Graphviz reads DOT."""

    @classmethod
    def failing(cls, error: InputError) -> "Record":
        """Stands for a file whose graphs cannot even be told apart."""

        def read() -> NamedDigraph:
            raise error

        return cls(read)


def records(
    data: bytes,
    name: str,
    format: Format,
    *,
    directed: bool,
    first_line: int = 1,
    check_edges: Callable[[int], None] | None = None,
) -> list[Record]:
    """The graphs of a file, or of a run of its lines. `name` is a hint to the format.

    `check_edges` is told how many edges a large file lists, before it is parsed.
    """
    try:
        text, notes = decode(data)
    except FileError:
        if format not in _LINE_FORMATS or len(lines_of_bytes := data.splitlines()) < 2:
            raise
        # Bad bytes in one line must not cost the graphs on the others.
        return [
            record
            for number, line in enumerate(lines_of_bytes, first_line)
            for record in _lone_line(line, number, format, directed)
        ]
    if format is Format.AUTO:
        format = detect(text, name)
    if check_edges and len(text) > _BYTES_WORTH_A_COUNT:
        check_edges(_listed_edges(text, format))
    if format in (Format.EDGE_LIST, Format.CSV):
        return [Record(partial(read_edge_list, text, notes, directed=directed))]
    if format in ELEMENT_FORMATS:
        graphs = read_elements(format, text, directed=directed)
        # Tools name every graph "G", so the id matters only where it tells graphs apart.
        has_ids = len({graph.id for graph in graphs}) == len(graphs) > 1
        return [
            Record(
                partial(graph.build, notes),
                partial(getattr, graph, "id") if has_ids else lambda: None,
                stands_for_file=format is Format.DOT,
            )
            for graph in graphs
        ]
    if format in _LINE_FORMATS:
        lines = [(n, line) for n, line in enumerate(text.split("\n"), first_line) if line.strip()]
        if format is Format.JSON_LINES:
            return [_json_line(line, n, notes, directed) for n, line in lines]
        return [Record(partial(read_digraph6, line, n), line=n) for n, line in lines]
    document = json_values.parse(text)
    is_list_of_graphs = isinstance(document, list) and any(
        isinstance(item, dict) and "edges" in item for item in document
    )
    return [
        Record(partial(read_json_graph, item, notes, directed=directed), partial(graph_id, item))
        for item in (document if is_list_of_graphs else [document])
    ]


def read_elements(format: Format, text: str, *, directed: bool) -> list[Elements]:
    """The graphs of a text in one of `ELEMENT_FORMATS`. Each reader loads when it is needed."""
    module = format if format is Format.DOT else f"outlines.{format}"
    reader = getattr(import_module(f"ube.formats.{module}"), f"read_{format}")
    return list(reader(text, directed=directed))


def _lone_line(line: bytes, number: int, format: Format, directed: bool) -> list[Record]:
    try:
        return records(line, "", format, directed=directed, first_line=number)
    except FileError as error:
        located = FileError(str(error).removeprefix("line 1: "), line=number)
        return [replace(Record.failing(located), line=number)]


def _listed_edges(text: str, format: Format) -> int:
    """A quick count that errs on the low side, but counts an edge as often as it comes."""
    if format in (Format.EDGE_LIST, Format.CSV):
        return _EDGE_LINE.subn("", text)[1] - 11  # A header and its titles.
    if format is Format.JSON:
        return max(text.count('"target"'), text.count("],") - 11)
    marks = {Format.GRAPHML: "<edge ", Format.DOT: "->", Format.GML: "edge ["}
    return text.count(marks[format]) if format in marks else 0


def only_graph(found: list[Record]) -> NamedDigraph:
    """The graph of a file that should hold exactly one."""
    if len(found) == 1:
        return found[0].read()
    if found and found[0].stands_for_file:
        graph = found[0].read()
        note = f"the file holds {len(found):,} graphs, and this is the first; `ube batch` takes all"
        return replace(graph, notes=(*graph.notes, note))
    for record in found[:2]:
        record.read()  # A broken file may only seem to hold several, so that cause comes first.
    raise FileError(f"the file holds {len(found):,} graphs, not one; `ube batch` takes many")


def _json_line(line: str, number: int, notes: list[str], directed: bool) -> Record:
    parsed: list[Any] = []

    def document() -> Any:
        if not parsed:
            parsed.append(json_values.parse(line, number))
        return parsed[0]

    def read() -> NamedDigraph:
        try:
            return read_json_graph(document(), notes, directed=directed)
        except InputError as error:
            raise error if "line" in error.place else FileError(str(error), line=number) from None
        finally:
            parsed.clear()

    def find_id() -> str | None:
        try:
            return graph_id(document())
        except FileError:
            return None

    return Record(read, find_id, number)
