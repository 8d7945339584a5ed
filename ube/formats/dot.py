"""DOT, as Graphviz reads it.

Graphviz's own library sorts each vertex's edges by their heads, which would lose the order that
`--embedding listed` needs, and its Python binding is not to be had on every platform. The tests
hold this reader against it.
"""

import html
import re
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import pairwise

from ube.errors import FileError, LimitError
from ube.formats.dot_tokens import END, HTML, NAME, syntax_error, tokens
from ube.formats.elements import Elements, point, undirected_error
from ube.formats.escapes import MARK
from ube.graph.drawing import Point

_Attributes = dict[str, str]
_KEPT = frozenset(("label", "pos", "position", "page", MARK))
_TAG = re.compile(r"<[^<>]*>")
_LABEL_ESCAPE = re.compile(r"\\(.)")

# `{a b c} -> {d e f}` multiplies, and so does nesting, so a short file can stand for a huge graph.
_MOST_MENTIONS_PER_BYTE, _FREE_MENTIONS = 20, 10_000_000


@dataclass
class _Scope:
    """A graph or subgraph that is open, and the edge statement that is under way in it."""

    node_defaults: _Attributes
    edge_defaults: _Attributes
    members: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)
    operands: list[Collection[str]] = field(default_factory=list)


def read_dot(text: str, *, directed: bool) -> list[Elements]:
    reader = _Reader(text, directed)
    graphs = [reader.graph()]
    while reader.kind != END:
        graphs.append(reader.graph())
    return graphs


class _Reader:
    def __init__(self, text: str, directed: bool) -> None:
        self._text, self._force_directed = text, directed
        self._tokens = tokens(text)
        self.kind, self._word, self._offset = next(self._tokens)
        self._allowance = _FREE_MENTIONS + _MOST_MENTIONS_PER_BYTE * len(text)
        self._graph, self._arrow = Elements(), "->"

    def graph(self) -> Elements:
        self._accept("strict")
        if self.kind == "graph" and not self._force_directed:
            raise undirected_error(self._text.count("\n", 0, self._offset) + 1)
        self._arrow = "--" if self.kind == "graph" else "->"
        self._take("graph", "digraph")
        self._graph = Elements(self._name() if self.kind != "{" else None)
        self._take("{")
        scopes = [_Scope({}, {})]
        while scopes:
            scope = scopes[-1]
            if self.kind in ("subgraph", "{"):
                scopes.append(self._open_subgraph(scope))
            elif scope.operands or self.kind in (NAME, HTML):
                self._nodes_or_setting(scope, is_root=len(scopes) == 1)
            elif self._accept("}"):
                if len(scopes) > 1:
                    self._spend(len(scope.members))
                    scopes[-2].members |= scope.members
                    self._after_operand(scopes[-2], scope.members, is_subgraph=True)
                scopes.pop()
            elif not self._accept(";"):
                self._defaults(scope)
        return self._graph

    def _open_subgraph(self, parent: _Scope) -> _Scope:
        name = self._name() if self._accept("subgraph") and self.kind != "{" else None
        self._take("{")
        scope = _Scope(dict(parent.node_defaults), dict(parent.edge_defaults))
        return scope if name is None else parent.subgraphs.setdefault(name, scope)

    def _defaults(self, scope: _Scope) -> None:
        if self.kind not in ("graph", "node", "edge"):
            raise self._unexpected("a statement or '}'")
        target = self._take(self.kind).lower()
        attributes = self._attributes()
        self._graph.is_escaped |= target == "graph" and MARK in attributes
        {"node": scope.node_defaults, "edge": scope.edge_defaults}.get(target, {}).update(
            attributes
        )

    def _nodes_or_setting(self, scope: _Scope, is_root: bool) -> None:
        name = self._name()
        if not scope.operands and self._accept("="):
            self._name()
            self._graph.is_escaped |= is_root and name == MARK
            return
        names = [name]
        while self.kind in (":", ","):
            is_port = self._take(self.kind) == ":"
            name = self._name()
            names += [] if is_port else [name]
        for name in names:
            scope.members[name] = None
            if name not in self._graph.vertices:
                self._graph.vertices[name] = None
                self._describe_node(name, scope.node_defaults)
        self._after_operand(scope, names, is_subgraph=False)

    def _after_operand(self, scope: _Scope, names: Collection[str], is_subgraph: bool) -> None:
        scope.operands.append(names)
        if self.kind in ("->", "--"):
            self._take(self._arrow)
            return
        operands, scope.operands = scope.operands, []
        attributes = self._attributes()
        for name in names if len(operands) == 1 and not is_subgraph else ():
            self._describe_node(name, attributes)
        attributes = scope.edge_defaults | attributes
        for tails, heads in pairwise(operands):
            self._spend(len(tails) * len(heads))
            for tail in tails:
                for head in heads:
                    if attributes:
                        self._describe_edge(tail, head, attributes)
                    self._graph.ends += tail, head

    def _describe_node(self, name: str, attributes: _Attributes) -> None:
        if "label" in attributes:
            self._graph.labels[name] = _LABEL_ESCAPE.sub(
                lambda code: name if code[1] == "N" else " " if code[1] in "nlr" else code[1],
                attributes["label"],
            )
        if "pos" in attributes and (where := _point(attributes["pos"].rstrip("!"))):
            self._graph.drawing.points[name] = where
        if "position" in attributes:
            self._graph.positions[name] = attributes["position"]

    def _describe_edge(self, tail: str, head: str, attributes: _Attributes) -> None:
        if "page" in attributes:
            self._graph.pages[len(self._graph.ends) // 2] = attributes["page"]
        if "pos" in attributes:
            # A spline lists the tips of its arrows, "s,x,y" and "e,x,y", before its own points.
            words = sorted(attributes["pos"].replace(";", " ").split(), key=lambda w: w[0] == "e")
            route = filter(None, (_point(word.lstrip("se,")) for word in words))
            self._graph.drawing.routes.setdefault((tail, head), list(route))

    def _attributes(self) -> _Attributes:
        attributes = {}
        while self._accept("["):
            while not self._accept("]"):
                key = self._name()
                self._take("=")
                is_html, value = self.kind == HTML, self._name()
                if key in _KEPT:
                    text = html.unescape(_TAG.sub(" ", value)) if is_html else value
                    attributes[key] = (
                        " ".join(text.split()).replace("\\", "\\\\") if is_html else text
                    )
                self._accept(",") or self._accept(";")
        return attributes

    def _name(self) -> str:
        if self.kind not in (NAME, HTML):
            raise self._unexpected("a name")
        return self._advance()

    def _take(self, *kinds: str) -> str:
        if self.kind not in kinds:
            raise self._unexpected(" or ".join(map(repr, kinds)))
        return self._advance()

    def _accept(self, kind: str) -> bool:
        if found := self.kind == kind:
            self._advance()
        return found

    def _advance(self) -> str:
        word = self._word
        self.kind, self._word, self._offset = next(self._tokens)
        return word

    def _unexpected(self, wanted: str) -> FileError:
        found = self.kind if self.kind in (NAME, HTML, END) else repr(self._word)
        return syntax_error(self._text, self._offset, f"expected {wanted}, but found {found}")

    def _spend(self, mentions: int) -> None:
        self._allowance -= mentions
        if self._allowance < 0:
            raise LimitError(
                "the file's subgraphs multiply out to too many edges", limit="max-edges"
            )


def _point(text: str) -> Point | None:
    parts = text.split(",")
    return point(*parts[:2]) if len(parts) > 1 else None
