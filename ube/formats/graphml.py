"""GraphML, read as a stream. Nothing is fetched, and no entity is expanded."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NoReturn
from xml.parsers import expat

from ube.errors import FileError, InputError, quote
from ube.formats.edge_list import undirected_error
from ube.graph.named import NamedDigraph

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


@lru_cache(maxsize=256)
def _local_name(tag: str) -> str:
    return tag.rpartition(":")[2].lower()


class _Reader:
    def __init__(self, directed: bool) -> None:
        self._force_directed = directed
        self._graphs: list[GraphElement] = []
        self._undirected: list[bool] = []  # The default of each open <graph>.
        self._foreign_depth = 0  # How deep the parser is in <data>, whose content is not GraphML.
        self._parser = expat.ParserCreate("utf-8")
        self._parser.StartElementHandler = self._root
        self._parser.EntityDeclHandler = self._refuse_entity
        self._lines_above = 0
        self._has_many_graphs = False

    def read(self, text: str) -> list[GraphElement]:
        body = text.lstrip()
        self._has_many_graphs = len(_GRAPH_OPENS.findall(body.lower())) > 1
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

    def _root(self, tag: str, _attributes: dict[str, str]) -> None:
        if _local_name(tag) != "graphml":
            self._fail(f"this XML is not GraphML: its root is {quote(tag)}")
        self._listen()

    def _listen(self) -> None:
        """Calls from the parser are most of the cost, so ends are heard only if graphs may nest."""
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end if self._has_many_graphs else None

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag if tag in ("node", "edge") else _local_name(tag)
        if name == "edge" and self._undirected:
            self._edge(attributes)
        elif name == "node" and self._undirected:
            self._node(attributes)
        elif name == "graph":
            self._graph(attributes)
        elif name in ("data", "key", "desc"):
            self._foreign_depth = 1
            self._parser.StartElementHandler = self._start_foreign
            self._parser.EndElementHandler = self._end_foreign
        elif name in _REFUSED:
            self._fail(_REFUSED[name])

    def _end(self, tag: str) -> None:
        if _local_name(tag) == "graph":
            self._undirected.pop()

    def _start_foreign(self, _tag: str, _attributes: dict[str, str]) -> None:
        self._foreign_depth += 1

    def _end_foreign(self, _tag: str) -> None:
        self._foreign_depth -= 1
        if not self._foreign_depth:
            self._listen()

    def _graph(self, attributes: dict[str, str]) -> None:
        if not self._undirected:
            self._graphs.append(GraphElement(attributes.get("id")))
        inherited = "undirected" if self._undirected and self._undirected[-1] else "directed"
        default = attributes.get("edgedefault", inherited).strip().lower()
        self._undirected.append(default == "undirected")

    def _node(self, attributes: dict[str, str]) -> None:
        name, nodes = attributes.get("id"), self._graphs[-1].nodes
        if not name:
            self._fail("<node> has no id")
        if name in nodes:
            first = nodes[name] + self._lines_above
            self._fail(f"node {quote(name)} is declared twice, first on line {first}")
        nodes[name] = self._parser.CurrentLineNumber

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
        graph.ends += source, target
        graph.edge_lines.append(self._parser.CurrentLineNumber + self._lines_above)

    def _refuse_entity(self, name: str, *_: object) -> None:
        self._fail(f"the file uses the entity {quote(name)}, and entities are not expanded")

    def _fail(self, message: str) -> NoReturn:
        raise FileError(message, line=self._line)
