"""From messages to the engine's types."""

from functools import partial

import ube
from ube.formats.records import Record, records
from ube.graph.named import NamedDigraph
from ube.options import choose
from ube_protos import _all as pb
from ube_protos._enums import FORMAT


def graph_records(source: pb.GraphSource) -> list[Record]:
    if source.HasField("graph"):
        return [Record(partial(_graph, source.graph))]
    if not source.HasField("file"):
        raise ube.InputError("the request has neither a graph nor a file", field="graph")
    file = source.file
    format = choose(ube.Format, FORMAT.word(file.format))
    return records(file.content, file.name, format, directed=file.directed)


def layout(source: pb.LayoutSource) -> ube.Layout:
    if source.HasField("layout"):
        edges = (ube.PlacedEdge(e.source, e.target, e.page) for e in source.layout.edges)
        return ube.Layout(tuple(source.layout.order), tuple(edges))
    if not source.HasField("file"):
        raise ube.InputError("the request has no layout", field="layout")
    try:
        return ube.read_layout(source.file.content)
    except ube.FileError as error:
        error.args = (f"in the layout, {error}",)
        error.place["field"] = "layout"
        raise


def _graph(graph: pb.Graph) -> NamedDigraph:
    ends = [name for edge in graph.edges for name in (edge.source, edge.target)]
    return NamedDigraph.of(ends, [vertex.name for vertex in graph.vertices] or None)
