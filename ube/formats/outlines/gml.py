"""GML, with yEd's coordinates. Vertices are named by `id`, and `label` is kept for display."""

import html
import re
from typing import Any

from ube.errors import FileError, quote
from ube.formats.elements import Elements, point, undirected_error
from ube.graph.drawing import Point

_GAP = r"(?:\s++|\#.*+)*+"
_ENTRY = re.compile(
    rf"{_GAP}(?:(?P<close>\])|(?P<end>\Z)|(?P<key>[A-Za-z_][\w.]*+){_GAP}"
    r'(?:(?P<open>\[)|"(?P<text>[^"]*+)"|(?P<word>[^\s"\[\]]++))?|(?P<stray>.))'
)

# A list's values by key, and its inner lists by the key in brackets.
_List = dict[str, Any]


def read_gml(text: str, *, directed: bool) -> list[Elements]:
    graphs: list[Elements] = []
    anchored: list[tuple[tuple[str, str], _List]] = []
    boxes: dict[str, _List] = {}
    stack: list[tuple[str, _List, int]] = [("", {}, 1)]
    line, counted_to = 1, 0
    for entry in _ENTRY.finditer(text):
        kind = entry.lastgroup
        if kind in ("text", "word"):
            stack[-1][1].setdefault(entry["key"].lower(), entry[kind])
            continue
        line, counted_to = line + text.count("\n", counted_to, entry.end()), entry.end()
        if kind == "open":
            stack.append((entry["key"].lower(), {}, line))
            if len(stack) == 2 and stack[1][0] == "graph":
                graphs.append(Elements())
                anchored, boxes = [], {}
        elif kind == "close" and len(stack) > 1:
            key, entries, first_line = stack.pop()
            in_graph = len(stack) == 2 and stack[1][0] == "graph"
            if in_graph and key == "node":
                _add_node(graphs[-1], entries, first_line, boxes)
            elif in_graph and key == "edge":
                _add_edge(graphs[-1], entries, first_line, anchored)
            elif len(stack) == 1 and key == "graph":
                _finish(graphs[-1], entries, first_line, directed)
                _add_anchors(graphs[-1], anchored, boxes)
            elif key == "point":
                stack[-1][1].setdefault("[points]", []).append(entries)
            else:
                stack[-1][1].setdefault(f"[{key}]", entries)
        elif kind == "end" and len(stack) > 1:
            raise FileError(
                f"the GML is broken: {quote(stack[-1][0])} is not closed", line=stack[-1][2]
            )
        elif kind != "end":
            what = "has no value, or an unclosed one" if kind == "key" else "is out of place"
            raise FileError(f"the GML is broken: {quote(entry[str(kind)])} {what}", line=line)
    if not graphs:
        raise FileError("the GML file has no graph")
    return graphs


def _add_node(graph: Elements, node: _List, line: int, boxes: dict[str, _List]) -> None:
    name = _required(node, "node", "id", line)
    if name in graph.vertices:
        raise FileError(f"the id {quote(name)} is used by two nodes", line=line)
    graph.vertices[name] = None
    if label := node.get("label") or node.get("[labelgraphics]", {}).get("text"):
        graph.labels[name] = html.unescape(label)
    if where := _point(box := node.get("[graphics]", node)):
        graph.drawing.points[name], boxes[name] = where, box


def _add_edge(
    graph: Elements, edge: _List, line: int, anchored: list[tuple[tuple[str, str], _List]]
) -> None:
    ends = _required(edge, "edge", "source", line), _required(edge, "edge", "target", line)
    graph.ends += ends
    graph.edge_lines.append(line)
    if bends := edge.get("[graphics]", {}).get("[line]", {}).get("[points]"):
        graph.drawing.routes.setdefault(ends, list(filter(None, map(_point, bends))))
    if "[edgeanchor]" in edge:
        anchored.append((ends, edge["[edgeanchor]"]))


def _finish(graph: Elements, entries: _List, line: int, directed: bool) -> None:
    graph.id = entries.get("name") or entries.get("label") or entries.get("id")
    if entries.get("directed") == "0" and not directed:
        raise undirected_error(line)
    if "directed" not in entries and not directed:
        graph.notes.append(
            "the file does not say `directed 1`; edges were read as source -> target"
        )


def _add_anchors(
    graph: Elements, anchored: list[tuple[tuple[str, str], _List]], boxes: dict[str, _List]
) -> None:
    """yEd gives the place where an edge meets a node in halves of the node's size."""
    for ends, anchor in anchored:
        route = graph.drawing.routes.setdefault(ends, [])
        for name, end in zip(ends, ("source", "target"), strict=True):
            box = boxes.get(name, {})
            share = point(anchor.get(f"x{end}", 0), anchor.get(f"y{end}", 0), y_down=True)
            if share and (size := point(box.get("w"), box.get("h"))):
                x, y = graph.drawing.points[name]
                port = x + share[0] * size[0] / 2, y + share[1] * size[1] / 2
                route.insert(0 if end == "source" else len(route), port)


def _required(entries: _List, element: str, key: str, line: int) -> str:
    if not entries.get(key):
        raise FileError(f"this {element} has no {key}", line=line)
    return html.unescape(entries[key])


def _point(entries: _List) -> Point | None:
    return point(entries["x"], entries.get("y"), y_down=True) if "x" in entries else None
