"""Layout files: the JSON that `ube embed --json` and `ube pages --json` print."""

import re
from typing import Any

from ube.errors import FileError
from ube.formats.json_graph import pairs
from ube.formats.json_values import array, describe, name, parse
from ube.formats.text import decode
from ube.layout import HpCompletion, Layout, PlacedEdge

_PAGE = re.compile(r"(-?\d{1,9})(?:\.0*)?")


def parse_layout(data: bytes) -> Layout | HpCompletion:
    """Read `order` and `edges`, or in their absence `hp_completion`. Other keys are passed over."""
    document = parse(decode(data)[0])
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
    edges = array(document, "edges")
    return Layout(order, tuple(_edge(edge, f"edge {n}") for n, edge in enumerate(edges, 1)))


def _edge(edge: Any, where: str) -> PlacedEdge:
    if not isinstance(edge, dict) or not edge.keys() >= {"source", "target", "page"}:
        raise FileError(f'{where} is not an object with "source", "target" and "page"')
    page = _PAGE.fullmatch(edge["page"]) if isinstance(edge["page"], str) else None
    if page is None:
        raise FileError(f"the page of {where} is not a whole number of at most nine digits")
    return PlacedEdge(name(edge["source"], where), name(edge["target"], where), int(page[1]))
