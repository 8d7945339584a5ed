"""GraphML, read as a stream. Nothing is fetched, and no entity is expanded."""

import re
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from ube.errors import FileError, InputError, quote, quote_walk
from ube.formats.edge_list import undirected_error
from ube.graph.named import NamedDigraph

_OUTSIDE_DTD = re.compile(
    r"""(<!DOCTYPE\s+[\w:]+)(\s+(?:SYSTEM|PUBLIC)(?:\s+(?:"[^"]*"|'[^']*'))+)"""
)


@dataclass
class GraphElement:
    """One top-level <graph>, with the graphs nested in its nodes flattened into it."""

    id: str | None
    nodes: dict[str, int] = field(default_factory=dict)
    ends: list[str] = field(default_factory=list)
    edge_lines: list[int] = field(default_factory=list)

    def build(self, notes: list[str]) -> NamedDigraph:
        try:
            return NamedDigraph.of(self.ends, list(self.nodes), notes)
        except InputError as error:
            if (name := error.place.get("vertex")) is None or name not in self.ends:
                raise
            raise FileError(str(error), line=self.edge_lines[self.ends.index(name) // 2]) from None


def read_graphml(text: str, *, directed: bool) -> list[GraphElement]:
    """The file's graphs. Edges are directed unless the file says otherwise."""
    return _Reader(directed).read(text)


class _Reader:
    def __init__(self, directed: bool) -> None:
        self._force_directed = directed
        self._graphs: list[GraphElement] = []
        self._open: list[str] = []
        self._undirected: list[bool] = []  # The default of each open <graph>.
        self._foreign_depth = 0  # How deep the parser is in <data>, whose content is not GraphML.
        self._parser = expat.ParserCreate("utf-8")
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.EntityDeclHandler = self._refuse_entity
        self._lines_above = 0

    def read(self, text: str) -> list[GraphElement]:
        body = text.lstrip()
        self._lines_above = text.count("\n", 0, len(text) - len(body))
        # Given an outside DTD, expat would silently drop an unknown entity from an attribute.
        body = _OUTSIDE_DTD.sub(lambda dtd: dtd[1] + "\n" * dtd[2].count("\n"), body, count=1)
        try:
            self._parser.Parse(body.encode(), True)
        except expat.ExpatError as error:
            raise FileError(
                f"the XML is broken: {expat.ErrorString(error.code)}",
                line=error.lineno + self._lines_above,
            ) from None
        if not self._graphs:
            raise FileError("the GraphML file has no <graph>")
        return self._graphs

    @property
    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._lines_above

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2].lower()
        if self._foreign_depth or (self._open and name in ("data", "key", "desc")):
            self._foreign_depth += 1
            return
        if not self._open and name != "graphml":
            self._fail(f"this XML is not GraphML: its root is {quote(tag)}")
        self._open.append(name)
        if name == "graph":
            if not self._undirected:
                self._graphs.append(GraphElement(attributes.get("id")))
            inherited = "undirected" if self._undirected and self._undirected[-1] else "directed"
            default = attributes.get("edgedefault", inherited).strip().lower()
            self._undirected.append(default == "undirected")
        elif name in ("node", "edge"):
            if not self._undirected:
                self._fail(f"<{name}> is outside any <graph>")
            (self._node if name == "node" else self._edge)(attributes)
        elif name == "hyperedge":
            self._fail("a <hyperedge> cannot be put on a page; write it as edges")
        elif name == "locator":
            self._fail("a <locator> points to another file, which is not fetched")

    def _end(self, _tag: str) -> None:
        if self._foreign_depth:
            self._foreign_depth -= 1
        elif self._open.pop() == "graph":
            self._undirected.pop()

    def _node(self, attributes: dict[str, str]) -> None:
        name, nodes = self._required(attributes, "node", "id"), self._graphs[-1].nodes
        if name in nodes:
            self._fail(f"node {quote(name)} is declared twice, first on line {nodes[name]}")
        nodes[name] = self._line

    def _edge(self, attributes: dict[str, str]) -> None:
        ends = [self._required(attributes, "edge", end) for end in ("source", "target")]
        own = attributes.get("directed", "").strip().lower()
        if own not in ("", "true", "1", "false", "0"):
            self._fail(f"edge {quote_walk(*ends)} has directed={quote(own)}, not true or false")
        if not self._force_directed and (own in ("false", "0") if own else self._undirected[-1]):
            raise undirected_error(self._line)
        self._graphs[-1].ends += ends
        self._graphs[-1].edge_lines.append(self._line)

    def _required(self, attributes: dict[str, str], element: str, name: str) -> str:
        if not attributes.get(name):
            self._fail(f"<{element}> has no {name}")
        return attributes[name]

    def _refuse_entity(self, name: str, *_: object) -> None:
        self._fail(f"the file uses the entity {quote(name)}, and entities are not expanded")

    def _fail(self, message: str) -> NoReturn:
        raise FileError(message, line=self._line)
