"""GraphML, read as a stream. Nothing is fetched, and no entity is expanded."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn
from xml.parsers import expat

from ube.errors import FileError, quote
from ube.formats.elements import Elements, undirected_error
from ube.formats.escapes import MARK
from ube.formats.outlines.graphml_bare import cut_lists
from ube.formats.outlines.graphml_data import Data, local_name

_OUTSIDE_DTD = re.compile(
    r"""(<!DOCTYPE\s+[\w:]+)(\s+(?:SYSTEM|PUBLIC)(?:\s+(?:"[^"]*"|'[^']*'))+)"""
)
_GRAPH_OPENS = re.compile(r"graph(?<!/graph)[\s>/]")
_REFUSED = {
    "node": "<node> is outside any <graph>",
    "edge": "<edge> is outside any <graph>",
    "hyperedge": "a <hyperedge> cannot be put on a page; write it as edges",
    "locator": "a <locator> points to another file, which is not fetched",
}


def read_graphml(text: str, *, directed: bool) -> list[Elements]:
    """The top-level graphs, with nested ones flattened. Edges are directed unless declared not."""
    if bare := cut_lists(text):
        with suppress(FileError):  # The whole text gives the error its right line.
            graphs = _Reader(bare.frame, directed).read()
            graphs[-1].vertices, graphs[-1].ends = bare.vertices, bare.ends
            graphs[-1].edge_lines.clear()
            return graphs
    return _Reader(text, directed).read()


class _Reader:
    def __init__(self, text: str, directed: bool) -> None:
        self._body = text.lstrip()
        self._lines_above = text.count("\n", 0, len(text) - len(self._body))
        self._force_directed = directed
        self._graphs: list[Elements] = []
        self._undirected: list[bool] = []  # The default of each open <graph>.
        self._owners: list[str | int] = []  # The name of each open node, or number of an edge.
        self._data = Data()
        self._data_depth = 0
        # Calls from the parser are most of the cost, so a flat file is read from its starts alone.
        lowered = self._body.lower()
        self._is_flat = "data" not in lowered and len(_GRAPH_OPENS.findall(lowered)) < 2
        self._parser = expat.ParserCreate("utf-8")
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._root
        self._parser.EntityDeclHandler = self._refuse_entity

    def read(self) -> list[Elements]:
        # Given an outside DTD, expat would silently drop an unknown entity from an attribute.
        body = _OUTSIDE_DTD.sub(lambda dtd: dtd[1] + "\n" * dtd[2].count("\n"), self._body, count=1)
        try:
            self._parser.Parse(body.encode(), True)
        except expat.ExpatError as error:
            message = f"the XML is broken: {expat.ErrorString(error.code)}"
            raise FileError(message, line=error.lineno + self._lines_above) from None
        if not self._graphs:
            raise FileError("the GraphML file has no <graph>")
        self._data.finish()
        for graph in self._graphs:
            graph.is_escaped = MARK in self._data.keys.values()
        return self._graphs

    @property
    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._lines_above

    def _listen(
        self,
        start: Callable[[str, dict[str, str]], None],
        end: Callable[[str], None] | None,
        text: Callable[[str], None] | None = None,
    ) -> None:
        parser = self._parser
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = text

    def _root(self, tag: str, _attributes: dict[str, str]) -> None:
        if local_name(tag) != "graphml":
            self._fail(f"this XML is not GraphML: its root is {quote(tag)}")
        self._listen(self._start, None if self._is_flat else self._end)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag if tag in ("node", "edge") else local_name(tag)
        if name == "edge" and self._undirected:
            self._edge(attributes)
        elif name == "node" and self._undirected:
            self._node(attributes)
        elif name == "graph":
            self._graph(attributes)
        elif name == "key":
            self._data.keys[attributes.get("id", "")] = attributes.get("attr.name", "").lower()
        elif name == "data":
            owner = (self._graphs[-1], self._owners[-1]) if self._owners else None
            self._data.open(attributes.get("key", ""), owner)
            self._data_depth = 1
            self._listen(self._start_in_data, self._end_in_data, self._data.text.append)
        elif name in _REFUSED:
            self._fail(_REFUSED[name])

    def _end(self, tag: str) -> None:
        name = local_name(tag)
        if name == "graph":
            self._undirected.pop()
        elif name in ("node", "edge"):
            self._owners.pop()

    def _start_in_data(self, tag: str, attributes: dict[str, str]) -> None:
        self._data_depth += 1
        self._data.start(local_name(tag), attributes)

    def _end_in_data(self, tag: str) -> None:
        self._data_depth -= 1
        self._data.end(local_name(tag))
        if not self._data_depth:
            self._listen(self._start, self._end)

    def _graph(self, attributes: dict[str, str]) -> None:
        if not self._undirected:
            self._graphs.append(Elements(attributes.get("id")))
        inherited = "undirected" if self._undirected and self._undirected[-1] else "directed"
        default = attributes.get("edgedefault", inherited).strip().lower()
        self._undirected.append(default == "undirected")

    def _node(self, attributes: dict[str, str]) -> None:
        name, graph = attributes.get("id"), self._graphs[-1]
        if not name:
            self._fail("<node> has no id")
        if name in graph.vertices and not graph.notes:
            graph.notes.append(f"nodes with one id were read as one, first on line {self._line}")
        graph.vertices[name] = None
        self._owners.append(name)

    def _edge(self, attributes: dict[str, str]) -> None:
        source, target = attributes.get("source"), attributes.get("target")
        if not source or not target:
            self._fail(f"<edge> has no {'target' if source else 'source'}")
        undirected = self._undirected[-1]
        if "directed" in attributes:
            own = attributes["directed"].strip().lower()
            if own not in ("true", "1", "false", "0"):
                self._fail(f"<edge> has directed={quote(own)}, which is neither true nor false")
            undirected = own in ("false", "0")
        if undirected and not self._force_directed:
            raise undirected_error(self._line)
        graph = self._graphs[-1]
        self._owners.append(len(graph.edge_lines))
        graph.ends += source, target
        graph.edge_lines.append(self._parser.CurrentLineNumber + self._lines_above)

    def _refuse_entity(self, name: str, *_: object) -> None:
        self._fail(f"the file uses the entity {quote(name)}, and entities are not expanded")

    def _fail(self, message: str) -> NoReturn:
        raise FileError(message, line=self._line)
