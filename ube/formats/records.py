"""Finding a file's format, and the graphs in it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from typing import Any

from ube.errors import FileError, InputError
from ube.formats import json_values
from ube.formats.edge_list import read_edge_list
from ube.formats.graphml import read_graphml
from ube.formats.json_graph import graph_id, read_json_graph
from ube.formats.text import decode
from ube.graph.named import NamedDigraph


class Format(StrEnum):
    """A file format."""

    AUTO = "auto"
    """Found from the content, with the extension as a hint."""
    EDGE_LIST = "edge-list"
    """One edge a line, CSV included."""
    GRAPHML = "graphml"
    JSON = "json"
    """One graph, or a list of them."""
    JSON_LINES = "json-lines"
    """One graph a line."""


_EXTENSIONS = {
    "graphml": Format.GRAPHML,
    "xml": Format.GRAPHML,
    "json": Format.JSON,
    "jsonl": Format.JSON_LINES,
    "ndjson": Format.JSON_LINES,
}
_XML = re.compile(r"\s*<(?:\?xml|!--|!DOCTYPE|(?:[\w.-]+:)?(?:graphml|gexf|html|svg)[\s>/])", re.I)
_JSON = re.compile(r"""\s*(?:\{\s*(?:["'}]|\w+\s*:|\Z)|\[\s*(?:[\[\]{]|\Z))""")
# Inside one value, a line that ends an object or a list is never followed by one that starts one.
_JSON_LINES = re.compile(r"[}\]][ \t]*\n\s*[{\[]")
_COMMENTS = r"(?:\s++|\#.*+|//.*+|/\*(?s:.*?)\*/)*+"
_UNREAD = {
    "DOT": re.compile(rf"{_COMMENTS}(?:strict\s+)?(?:di)?graph\b\s*(?:\".*?\"|\w*)\s*\{{", re.I),
    "GML": re.compile(rf"{_COMMENTS}(?:(?:Creator|Version)\b.*\s+)*graph\s*\[", re.I),
    "digraph6": re.compile(r"\s*(?:>>digraph6<<|&[?-~]+\s*?(?:\n|\Z))"),
}


@dataclass(frozen=True)
class Record:
    """One graph of a file, not yet read, so that a bad one does not stop the others."""

    read: Callable[[], NamedDigraph]
    find_id: Callable[[], str | None] = lambda: None
    line: int | None = None

    @classmethod
    def failing(cls, error: InputError) -> "Record":
        """Stands for a file whose graphs cannot even be told apart."""

        def read() -> NamedDigraph:
            raise error

        return cls(read)


def records(data: bytes, name: str, format: Format, *, directed: bool) -> list[Record]:
    """The graphs of a file. `name` is a hint to the format."""
    text, notes = decode(data)
    if format is Format.AUTO:
        format = _detect(text, name)
    if format is Format.EDGE_LIST:
        return [Record(partial(read_edge_list, text, notes, directed=directed))]
    if format is Format.GRAPHML:
        graphs = read_graphml(text, directed=directed)
        # Tools name every graph "G", so the id matters only where it tells graphs apart.
        if len(graphs) == 1:
            return [Record(partial(graphs[0].build, notes))]
        return [Record(partial(g.build, notes), partial(getattr, g, "id")) for g in graphs]
    if format is Format.JSON_LINES:
        lines = enumerate(text.split("\n"), 1)
        return [_json_line(line, n, notes, directed) for n, line in lines if line.strip()]
    document = json_values.parse(text)
    is_list_of_graphs = isinstance(document, list) and any(
        isinstance(item, dict) and "edges" in item for item in document
    )
    return [
        Record(partial(read_json_graph, item, notes, directed=directed), partial(graph_id, item))
        for item in (document if is_list_of_graphs else [document])
    ]


def only_graph(found: list[Record]) -> NamedDigraph:
    """The graph of a file that should hold exactly one."""
    if len(found) == 1:
        return found[0].read()
    for record in found[:2]:
        record.read()  # A broken file may only seem to hold several, so that cause comes first.
    raise FileError(f"the file holds {len(found):,} graphs, not one; `ube batch` takes many")


def _detect(text: str, name: str) -> Format:
    hint = _EXTENSIONS.get(name.rpartition(".")[2].lower())
    if _XML.match(text):
        return Format.GRAPHML
    if _JSON.match(text):
        first_line = text.lstrip().partition("\n")[0].rstrip()
        is_whole_line = first_line.endswith(("}", "]"))
        if (is_whole_line and _JSON_LINES.search(text)) or (
            hint is Format.JSON_LINES and len(first_line) > 1
        ):
            return Format.JSON_LINES
        return Format.JSON
    for kind, opening in _UNREAD.items():
        if opening.match(text):
            raise FileError(f"this is a {kind} file; ube reads edge lists, CSV, GraphML and JSON")
    # What is left may be a damaged file of the hinted format, which must not pass as edges.
    if hint and (not text.strip() or re.search(r"[<{\[]", text) or len(text.split()) < 2):
        return hint
    return Format.EDGE_LIST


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
