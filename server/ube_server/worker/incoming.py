"""From messages to the engine's types."""

from collections.abc import Iterable
from functools import partial
from typing import Any

import ube
from ube.formats import json_values
from ube.formats.json_graph import read_mixed_graph
from ube.formats.layout_file import parse_layout
from ube.formats.records import Record, records
from ube.formats.text import decode
from ube.graph.named import NamedDigraph
from ube.options import choose
from ube_protos import _all as pb
from ube_protos._enums import FORMAT

Pairs = list[tuple[str, str]]


def graph_records(source: pb.GraphSource) -> list[Record]:
    if source.HasField("graph"):
        return [Record(partial(_graph, source.graph))]
    if not source.HasField("file"):
        raise ube.InputError("the request has neither a graph nor a file", field="graph")
    file = source.file
    format = choose(ube.Format, FORMAT.word(file.format))
    return records(file.content, file.name, format, directed=file.directed)


def layout(source: pb.LayoutSource, graph: ube.Graph, embedding: str = "free") -> ube.Layout:
    if source.HasField("layout"):
        edges = (ube.PlacedEdge(e.source, e.target, e.page) for e in source.layout.edges)
        return ube.Layout(tuple(source.layout.order), tuple(edges))
    if source.HasField("hp_completion"):
        added = pairs(source.hp_completion.added_edges)
        return ube.layout_from_completion(graph, added, embedding=embedding)
    if not source.HasField("file"):
        raise ube.InputError("the request has no layout", field="layout")
    try:
        found = parse_layout(source.file.content)
    except ube.FileError as error:
        error.args = (f"in the layout, {error}",)
        error.place["field"] = "layout"
        raise
    if isinstance(found, ube.Layout):
        return found
    return ube.layout_from_completion(graph, found.added_edges, embedding=embedding)


def mixed_graph(request: pb.OrientRequest) -> tuple[Pairs, Pairs, list[str] | None]:
    if request.HasField("file"):
        return read_mixed_graph(json_document(request.file))
    if not request.HasField("mixed_graph"):
        raise ube.InputError("the request has neither a mixed graph nor a file", field="source")
    graph = request.mixed_graph
    return pairs(graph.arcs), pairs(graph.edges), [v.name for v in graph.vertices] or None


def json_document(file: pb.File) -> Any:
    return json_values.parse(decode(file.content)[0])


def pairs(edges: Iterable[pb.Edge]) -> Pairs:
    return [(edge.source, edge.target) for edge in edges]


def _graph(graph: pb.Graph) -> NamedDigraph:
    ends = [name for edge in graph.edges for name in (edge.source, edge.target)]
    return NamedDigraph.of(ends, [vertex.name for vertex in graph.vertices] or None)
