"""What a user's file or graph says about its vertices and edges. The search never sees it."""

import json
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, Self

from ube_types.errors import InputError, LimitError
from ube_types.wording import quote

Values = Mapping[str, Any]
Edge = tuple[str, str]

TIMELINE = "ube_timeline"
"""A graph has this key if its layers keep a given order, also between its components."""
CLUSTER = "cluster"
"""The key of a vertex's groups: a line for the name of each, from the outermost in."""
MOST_LEVELS = 100
"""Of groups within groups. Each vertex names all its groups, and gathering them recurses."""

OF_A_GRAPH = "label", "bgcolor", "fontcolor", "rankdir"
"""The keys of a whole graph that its picture shows."""
UNLABELLED = "unlabelled"
"""A vertex or a group with this key shows no text. An empty label would be lost in most files."""
SAVED = "ube_"
"""Before the name of an option of `draw`, it is the key under which a saved drawing has that."""
LEFT_OUT = "ube_left_out"
"""The key of a graph that says how much of a larger one it shows."""

_PLAIN = str, int, float, bool


class Attributes:
    """Named values for some vertices and edges, such as "color". From a file, they are text.

    Parallel edges count as one in a layout, but each keeps its own values. Those of the first are
    in `edges`, and those of any others that differ from it are in `parallel`. `graph` has values
    for the whole, and `groups` for each group, by the "cluster" of its own members.

    >>> Attributes({1: {"color": "red"}}, {(1, 2): {"label": "then"}}).edges
    {('1', '2'): {'label': 'then'}}
    """

    def __init__(
        self,
        vertices: Mapping[Any, Values] | None = None,
        edges: Mapping[Any, Values] | None = None,
        parallel: Mapping[Any, Sequence[Values]] | None = None,
        graph: Values | None = None,
        groups: Mapping[str, Values] | None = None,
    ) -> None:
        self._find: Callable[[], Attributes] | None = None
        self._vertices = {str(name): own for name, own in (vertices or {}).items() if own}
        self._edges = {(str(u), str(v)): own for (u, v), own in (edges or {}).items() if own}
        self._parallel = {(str(u), str(v)): own for (u, v), own in (parallel or {}).items() if own}
        self._graph = graph or {}
        self._groups = {name: own for name, own in (groups or {}).items() if own}
        self._nodes: Iterable[Hashable] = ()

    @property
    def vertices(self) -> Mapping[str, Values]:
        return self._found()._vertices

    @property
    def edges(self) -> Mapping[tuple[str, str], Values]:
        return self._found()._edges

    @property
    def parallel(self) -> Mapping[tuple[str, str], Sequence[Values]]:
        return self._found()._parallel

    @property
    def graph(self) -> Values:
        return self._found()._graph

    @property
    def groups(self) -> Mapping[str, Values]:
        return self._found()._groups

    def __bool__(self) -> bool:
        return any(self._tables())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Attributes) and self._tables() == other._tables()

    def __hash__(self) -> int:
        return 0

    def __repr__(self) -> str:
        return f"<Attributes of {len(self.vertices):,} vertices and {len(self.edges):,} edges>"

    def __getstate__(self) -> dict[str, Any]:
        """A copy holds on to neither the file nor the caller's objects, which may not pickle."""
        copy = self._mapped(lambda value: value if type(value) in _PLAIN else as_text(value))
        return vars(copy) | {"_nodes": list(filter(_is_plain, self._found()._nodes))}

    def _tables(self) -> tuple[Any, ...]:
        return self.vertices, self.edges, self.parallel, self.graph, self.groups

    def _found(self) -> Self:
        if find := self._find:
            vars(self).update(vars(find()._found()))
        return self

    def _mapped(self, convert: Callable[[Any], Any]) -> "Attributes":
        def mapped(own: Values) -> Values:
            kept = ((key, value) for key, value in own.items() if value is not None and key != "")
            return {str(key): convert(value) for key, value in kept}

        return gathered(
            {name: mapped(own) for name, own in self.vertices.items()},
            ((edge, mapped(own)) for edge, own in each_edge(self)),
            mapped(self.graph),
            {name: mapped(own) for name, own in self.groups.items()},
        )


NONE = Attributes()


def gathered(
    vertices: Mapping[Any, Values],
    edges: Iterable[tuple[tuple[Any, Any], Values]],
    graph: Values | None = None,
    groups: Mapping[str, Values] | None = None,
) -> Attributes:
    """From the values of each edge in turn. Parallel edges with equal values are one."""
    first: dict[tuple[Any, Any], Values] = {}
    further: dict[tuple[Any, Any], dict[frozenset[tuple[str, str]], Values]] = {}
    for edge, own in edges:
        if first.setdefault(edge, own) is not own and _spelt(own) != _spelt(first[edge]):
            further.setdefault(edge, {}).setdefault(_spelt(own), own)
    parallel = {edge: list(own.values()) for edge, own in further.items()}
    return Attributes(vertices, first, parallel, graph, groups)


def of_networkx(graph: Any) -> Attributes:
    edges = (((tail, head), own) for tail, head, own in graph.edges(data=True))
    whole = {key: value for key, value in graph.graph.items() if key in OF_A_GRAPH}
    return gathered(dict(graph.nodes(data=True)), edges, whole)


def _spelt(values: Values) -> frozenset[tuple[str, str]]:
    return frozenset((key, as_text(value)) for key, value in values.items())


def of_edge(attributes: Attributes, edge: Edge) -> list[Values]:
    """The values of each edge with these ends, or nothing if none has any."""
    if edge in attributes.parallel:
        return [attributes.edges.get(edge, {}), *attributes.parallel[edge]]
    return [attributes.edges[edge]] if edge in attributes.edges else []


def each_edge(attributes: Attributes) -> Iterator[tuple[Edge, Values]]:
    """The reverse of `gathered`."""
    for edge in {**attributes.edges, **attributes.parallel}:
        for own in of_edge(attributes, edge):
            yield edge, own


def as_document(attributes: Attributes) -> dict[str, Any]:
    """As a layout has them in JSON."""
    edges = [[*edge, values] for edge, values in each_edge(attributes)]
    others = {"graph": attributes.graph, "groups": attributes.groups}
    document = {"vertices": attributes.vertices, "edges": edges}
    return document | {key: values for key, values in others.items() if values}


def all_values(attributes: Attributes) -> Iterator[Values]:
    return chain(attributes.vertices.values(), (own for _, own in each_edge(attributes)))


def stands_for_group(vertex: Values) -> bool:
    """Whether the vertex is only there for edges to end at its innermost group."""
    return vertex.get("shape") == "group"


def too_deep() -> LimitError:
    return LimitError(f"groups may be nested at most {MOST_LEVELS} deep", limit="attributes")


def later(find: Callable[[], Attributes]) -> Attributes:
    """They are found when they are first read, so that a question without them does not pay."""
    attributes = Attributes()
    attributes._find = find
    return attributes


def with_nodes(attributes: Attributes, nodes: Iterable[Hashable]) -> Attributes:
    """With the objects that the caller has for its vertices, where those are no strings."""

    def find() -> Attributes:
        both = Attributes(*attributes._tables())
        both._nodes = nodes
        return both

    return later(find)


def own_nodes(attributes: Attributes) -> dict[str, Hashable]:
    return {str(node): node for node in attributes._found()._nodes}


def all_as_text(attributes: Attributes) -> Attributes:
    return attributes._mapped(as_text)


def as_text(value: object) -> str:
    """As JSON would spell it, but a string without quotes. It is valid Unicode."""
    try:
        is_spelt = isinstance(value, bool | list | dict)
        text = json.dumps(value, ensure_ascii=False, default=str) if is_spelt else str(value)
    except (TypeError, ValueError, RecursionError):
        text = type(value).__name__
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


def known_key(attributes: Attributes, asked: str, option: str) -> str:
    """The key as some vertex or edge spells it. `option` is the caller's, for the refusal."""
    keys = _keys(attributes)
    for key in [asked] if asked in keys else keys:
        if key.casefold() == asked.casefold():
            return key
    known = f"there are {', '.join(map(quote, keys[:20]))}" if keys else "the graph has none"
    raise InputError(f"no vertex or edge has the attribute {quote(asked)}; {known}", field=option)


def may_be_left_out(attributes: Attributes, asked: str) -> bool:
    """Whether these are of a part of a graph, and nothing in that part has the key."""
    if LEFT_OUT not in attributes.graph:
        return False
    return asked.casefold() not in map(str.casefold, _keys(attributes))


def _keys(attributes: Attributes) -> list[str]:
    tables = all_values(attributes)
    return list(dict.fromkeys(key for values in tables for key in values if isinstance(key, str)))


def respelt(attributes: Attributes, spell: Callable[[str], str]) -> Attributes:
    """With every name, key and value spelt anew. They are all text."""

    def own(values: Values) -> Values:
        return {spell(key): spell(value) for key, value in values.items()}

    return gathered(
        {spell(name): own(values) for name, values in attributes.vertices.items()},
        (((spell(u), spell(v)), own(values)) for (u, v), values in each_edge(attributes)),
        attributes.graph,
        attributes.groups,
    )


def merged(first: Attributes, second: Attributes) -> Attributes:
    """Where both have a key, the first counts."""

    def both(ones: Mapping[Any, Values], others: Mapping[Any, Values]) -> dict[Any, Values]:
        return {item: {**others.get(item, {}), **ones.get(item, {})} for item in {**ones, **others}}

    return Attributes(
        both(first.vertices, second.vertices),
        both(first.edges, second.edges),
        {**second.parallel, **first.parallel},
        {**second.graph, **first.graph},
        both(first.groups, second.groups),
    )


def _is_plain(node: object) -> bool:
    return type(node) in _PLAIN or (type(node) is tuple and all(type(p) in _PLAIN for p in node))
