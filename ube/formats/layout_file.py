"""Reading layouts: the JSON that the command prints, and the files that `layout_writers` makes."""

from itertools import pairwise
from typing import Any

from ube.book.layout import HpCompletion, Layout, PlacedEdge
from ube.errors import FileError, quote, quote_walk
from ube.formats.detection import Format, detect
from ube.formats.documents.graph import labels_of, pairs
from ube.formats.documents.values import array, describe, name, parse, whole
from ube.formats.elements import Elements
from ube.formats.escapes import unescape
from ube.formats.records import ELEMENT_FORMATS, read_elements
from ube.formats.tables.edge_list import read_layout_table
from ube.formats.text import decode


def parse_layout(
    data: bytes, file_name: str = "", format: Format = Format.AUTO
) -> Layout | HpCompletion:
    text, _ = decode(data)
    format = detect(text, file_name) if format is Format.AUTO else format
    if format in (Format.JSON, Format.JSON_LINES):
        return _from_json(parse(text))
    if format in ELEMENT_FORMATS and len(graphs := read_elements(format, text, directed=True)) == 1:
        return _from_elements(graphs[0])
    if format is Format.EDGE_LIST and (table := read_layout_table(text)):
        return _from_elements(table)
    raise FileError("this is not one layout, as ube writes it in JSON, CSV, DOT or GraphML")


def _from_json(document: Any) -> Layout | HpCompletion:
    """Read `order` and `edges`, or in their absence `hp_completion`. Other keys are passed over."""
    if not isinstance(document, dict):
        raise FileError(f'a layout is an object with "order" and "edges", not {describe(document)}')
    completion = document.get("hp_completion", document)
    if "order" not in document and isinstance(completion, dict) and "added_edges" in completion:
        path = array(completion, "path") if "path" in completion else []
        added = pairs(array(completion, "added_edges"), "added edge")
        return HpCompletion(tuple(name(vertex, '"path"') for vertex in path), tuple(added))
    if "order" not in document and document.get("verdict") in ("no", "unknown"):
        raise FileError(f"the file holds no layout, as its verdict is {document['verdict']}")
    order = tuple(name(vertex, '"order"') for vertex in array(document, "order"))
    edges = (_json_edge(edge, f"edge {n}") for n, edge in enumerate(array(document, "edges"), 1))
    return Layout(
        order, tuple(edges), labels_of(document), whole(document.get("queues", "0"), '"queues"')
    )


def _json_edge(edge: Any, where: str) -> PlacedEdge:
    if not isinstance(edge, dict) or not edge.keys() >= {"source", "target", "page"}:
        raise FileError(f'{where} is not an object with "source", "target" and "page"')
    page = whole(edge["page"], f"the page of {where}")
    return PlacedEdge(name(edge["source"], where), name(edge["target"], where), page)


def _from_elements(found: Elements) -> Layout:
    graph = found.build([])
    spine = sorted(
        (whole(found.positions.get(raw), f"the position of vertex {quote(vertex)}"), vertex)
        for raw, vertex in zip(found.vertices, graph.names, strict=True)
    )
    for (position, one), (following, other) in pairwise(spine):
        if position == following:
            raise FileError(f"vertices {quote(one)} and {quote(other)} have the same position")
    ends = list(map(unescape, found.ends)) if found.is_escaped else found.ends
    edges = (
        PlacedEdge(*edge, whole(found.pages.get(number), f"the page of edge {quote_walk(*edge)}"))
        for number, edge in enumerate(zip(ends[0::2], ends[1::2], strict=True))
    )
    return Layout(tuple(vertex for _, vertex in spine), tuple(edges), graph.labels)
