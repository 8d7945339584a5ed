"""Graphs in JSON: `{"edges": [[u, v], ...]}`, networkx's node-link form, or a list of pairs."""

from itertools import chain
from typing import Any

from ube.errors import FileError
from ube.formats.documents.values import Number, array, describe, name
from ube.formats.elements import point, undirected_error
from ube.graph.drawing import Drawing
from ube.graph.named import NamedDigraph


def graph_id(document: Any) -> str | None:
    """The graph's own id, if it has a usable one."""
    value = document.get("id") if isinstance(document, dict) else None
    return _encodable(value) if isinstance(value, str) else None


def read_json_graph(document: Any, notes: list[str], *, directed: bool) -> NamedDigraph:
    if isinstance(document, list):
        document = {"edges": document}
    if not isinstance(document, dict):
        raise FileError(f'a graph is an object with "edges", not {describe(document)}')
    if document.get("directed") is False and not directed:
        raise undirected_error(None)
    edges = array(document, "links" if "links" in document and "edges" not in document else "edges")
    vertices, labels, drawing = [], labels_of(document), Drawing()
    # A layout's "order" lists all its vertices too.
    key = next((key for key in ("vertices", "nodes") if document.get(key) is not None), "order")
    for item in (
        array(document, key) if key != "order" or isinstance(document.get(key), list) else ()
    ):
        is_object = isinstance(item, dict)
        vertices.append(
            vertex := _vertex(item.get("id", item.get("name")) if is_object else item, key)
        )
        if is_object:
            if isinstance(item.get("label"), str):
                labels[vertex] = _encodable(item["label"])
            pos = (
                item["pos"] if isinstance(item.get("pos"), list) else [item.get("x"), item.get("y")]
            )
            if len(pos) == 2 and (where := point(*pos)):
                drawing.points[vertex] = where
    return NamedDigraph.of(edge_ends(edges, "edge"), vertices or None, notes, labels, drawing)


def labels_of(document: dict[str, Any]) -> dict[str, str]:
    labels = document.get("labels")
    items = labels.items() if isinstance(labels, dict) else ()
    return {_encodable(name): _encodable(text) for name, text in items if isinstance(text, str)}


def _encodable(text: str) -> str:
    """JSON can spell half of a surrogate pair, which no message or file can hold."""
    return text.encode(errors="backslashreplace").decode()


def edge_ends(edges: list[Any], noun: str) -> list[str]:
    """The names at the ends of all edges, source and target in turn."""
    if set(map(type, edges)) == {list} and set(map(len, edges)) == {2}:
        ends = list(chain.from_iterable(edges))
        if set(map(type, ends)) <= {str, Number}:  # Nothing to complain of, so no loop.
            return list(map(str, ends))
    ends = []
    for number, edge in enumerate(edges, 1):
        if isinstance(edge, dict) and "source" in edge and "target" in edge:
            edge = [edge["source"], edge["target"]]
        # A third item may hold attributes, as in networkx, but a third name would be a path.
        if not isinstance(edge, list) or len(edge) < 2 or str in map(type, edge[2:]):
            raise FileError(f'{noun} {number} is not [u, v] or {{"source": u, "target": v}}')
        for end in edge[:2]:
            ends.append(end if type(end) is str else _vertex(end, f"{noun} {number}"))
    return ends


def pairs(edges: list[Any], noun: str) -> list[tuple[str, str]]:
    ends = edge_ends(edges, noun)
    return list(zip(ends[0::2], ends[1::2], strict=True))


def read_mixed_graph(
    document: Any,
) -> tuple[list[tuple[str, str]], list[tuple[str, str]], list[str] | None]:
    """The arcs, the edges, and the vertices if they are listed."""
    if not isinstance(document, dict) or not document.keys() & {"arcs", "edges"}:
        raise FileError('a mixed graph is an object with "arcs" and "edges"')
    arcs, edges, vertices = (
        array(document, key) if key in map(str.lower, document) else []
        for key in ("arcs", "edges", "vertices")
    )
    return (
        pairs(arcs, "arc"),
        pairs(edges, "edge"),
        [_vertex(v, "vertices") for v in vertices] or None,
    )


def read_betweenness(document: Any) -> tuple[list[str], list[list[str]]]:
    """The elements and the triplets."""
    if not isinstance(document, dict):
        raise FileError('an instance is an object with "elements" and "triplets"')
    triplets = []
    for number, triplet in enumerate(array(document, "triplets"), 1):
        if not isinstance(triplet, list):
            raise FileError(f"triplet {number} is {describe(triplet)}, not a list")
        triplets.append([name(element, f"triplet {number}") for element in triplet])
    return [name(element, '"elements"') for element in array(document, "elements")], triplets


def _vertex(value: Any, where: str) -> str:
    if isinstance(value, list) and value:  # networkx writes a tuple as a list.
        return f"({', '.join(name(part, where) for part in value)})"
    return name(value, where)
