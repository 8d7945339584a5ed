"""The graphs of a JSON file, and of one with a value on each line."""

from functools import partial
from typing import Any

from ube.errors import FileError, InputError
from ube.formats.accounting import checked_json
from ube.formats.documents.graph import graph_id, read_json_graph
from ube.formats.documents.values import parse
from ube.formats.patterns import lazy_pattern
from ube.formats.reading import Format, Reading
from ube.formats.record import Record
from ube.formats.text import filled_lines
from ube.graph.named import NamedDigraph

_WORTH_A_SCAN = 100_000
_KEY_OF_A_GRAPH = lazy_pattern(
    r"""(?i)["'](?:edges|links|elements|adjacency|graph|nodes|vertices|obstruction)["']\s*:\s*[\[{]"""
)
# A pair, or an object whose first value is plain.
_EDGE = lazy_pattern(r"""\s*(?:[\[(]\s*[^\s\[\](){]|\{[^:\n]*:\s*[^\s\[{].*,)""")


def json_records(text: str, format: Format, reading: Reading, first_line: int) -> list[Record]:
    """The lines of a whole file that has no graph on any of them are the rows of one table."""
    if format is Format.JSON:
        documents = _graphs_in(_parsed(text, reading))
    elif first_line or _KEY_OF_A_GRAPH.search(text) or not _EDGE.match(text):
        return [_line(line, number, reading) for number, line in filled_lines(text, first_line)]
    else:
        documents = [[parse(line, number) for number, line in filled_lines(text, first_line)]]
    return [
        Record(partial(_checked, one, text, reading), partial(graph_id, one)) for one in documents
    ]


def _checked(document: Any, text: str, reading: Reading) -> NamedDigraph:
    graph = read_json_graph(document, reading)
    says_so = isinstance(document, dict) and not document.keys().isdisjoint(("edges", "links"))
    return graph if says_so else checked_json(graph, text)


def _parsed(text: str, reading: Reading) -> Any:
    if len(text) < _WORTH_A_SCAN or reading.asks_for_table or reading.attributes:
        return parse(text)
    from ube.formats.documents.rows import parse_with_rows

    return parse_with_rows(text)


def _graphs_in(document: Any) -> list[Any]:
    if isinstance(document, dict) and "edges" not in document:
        graphs = document.get("graphs")  # JSON Graph Format.
        if isinstance(graphs, list) and all(isinstance(graph, dict) for graph in graphs):
            return [{"edges": []} | graph for graph in graphs]
    if isinstance(document, list) and any(
        isinstance(item, dict) and ("edges" in item or ("links" in item and "nodes" in item))
        for item in document
    ):
        return document
    return [document]


def _line(line: str, number: int, reading: Reading) -> Record:
    parsed: list[Any] = []

    def document() -> Any:
        if not parsed:
            parsed.append(parse(line, number))
        return parsed[0]

    def read() -> NamedDigraph:
        try:
            return _checked(document(), line, reading)
        except InputError as error:
            raise error if "line" in error.place else FileError(str(error), line=number) from None
        finally:
            parsed.clear()

    def find_id() -> str | None:
        try:
            return graph_id(document())
        except FileError:
            return None

    return Record(read, find_id, number, source=f"{line}\n".encode())
