"""Writing layouts. Each file also reads as the graph itself."""

import csv
import io
import json
from collections.abc import Callable, Iterator
from html import escape as xml_text

from ube.book.layout import Layout
from ube.formats.escapes import CSV_HEADER, MARK, escape, to_cell

_POINTS_PER_VERTEX = 60


def as_json(layout: Layout) -> str:
    edges = [edge._asdict() for edge in layout.edges]
    labels = {"labels": layout.labels} if layout.labels else {}
    queues = {"queues": layout.queues} if layout.queues else {}
    return json.dumps({"order": layout.order, **labels, **queues, "edges": edges}) + "\n"


def as_csv(layout: Layout) -> str:
    """A row for each edge, and one for each vertex that is on no edge. Positions count from 1."""
    cell = {name: (to_cell(name), position) for position, name in enumerate(layout.order, 1)}
    text = io.StringIO()
    queues = [layout.queues] if layout.queues else []
    text.write(",".join(CSV_HEADER) + ",queues" * len(queues) + "\n")
    rows = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    on_edges = {name for edge in layout.edges for name in edge[:2]}
    rows.writerows(
        (own, "", "", at, "", *queues) for name, (own, at) in cell.items() if name not in on_edges
    )
    for source, target, page in layout.edges:
        (tail, low), (head, high) = cell[source], cell[target]
        rows.writerow((tail, head, page, low, high, *queues))
    return text.getvalue()


def _joined(lines: Callable[[Layout], Iterator[str]]) -> Callable[[Layout], str]:
    return lambda layout: "".join(f"{line}\n" for line in lines(layout))


@_joined
def as_dot(layout: Layout) -> Iterator[str]:
    def quoted(text: str) -> str:
        return '"' + escape(text, also="\\%").replace('"', '\\"') + '"'

    yield f"digraph {{\n  {MARK}=1;\n  rankdir=BT;"
    if layout.queues:
        yield f"  queues={layout.queues};"
    for position, name in enumerate(layout.order, 1):
        label = f", label={quoted(layout.labels[name])}" if name in layout.labels else ""
        height = position * _POINTS_PER_VERTEX
        yield f'  {quoted(name)} [position={position}, pos="0,{height}"{label}];'
    for source, target, page in layout.edges:
        yield f"  {quoted(source)} -> {quoted(target)} [page={page}];"
    yield "}"


@_joined
def as_graphml(layout: Layout) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    keys = (MARK, "graph", "int"), ("position", "node", "int"), ("label", "node", "string")
    queues = [("queues", "graph", "int")] if layout.queues else []
    for key, owner, kind in (*keys, ("page", "edge", "int"), *queues):
        yield f'  <key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>'
    yield f'  <graph edgedefault="directed">\n    <data key="{MARK}">1</data>'
    if layout.queues:
        yield f'    <data key="queues">{layout.queues}</data>'
    id_of = {name: f'"{xml_text(escape(name))}"' for name in layout.order}
    for position, name in enumerate(layout.order, 1):
        data = f'<data key="position">{position}</data>'
        if name in layout.labels:
            data += f'<data key="label">{xml_text(escape(layout.labels[name]))}</data>'
        yield f"    <node id={id_of[name]}>{data}</node>"
    for source, target, page in layout.edges:
        ends = f"source={id_of[source]} target={id_of[target]}"
        yield f'    <edge {ends}><data key="page">{page}</data></edge>'
    yield "  </graph>\n</graphml>"
