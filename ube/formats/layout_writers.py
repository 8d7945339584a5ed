"""Writing layouts. Each file also reads as the graph itself."""

import csv
import io
import json
from collections.abc import Callable, Iterator
from html import escape as xml_text

from ube.book.layout import Layout
from ube.formats.escapes import CSV_HEADER, KIND_KEYS, MARK, escape, to_cell

_POINTS_PER_VERTEX = 60


def as_json(layout: Layout) -> str:
    edges = [edge._asdict() for edge in layout.edges]
    labels = {"labels": layout.labels} if layout.labels else {}
    return json.dumps({"order": layout.order, **labels, **_kind(layout), "edges": edges}) + "\n"


def _kind(layout: Layout) -> dict[str, int]:
    return {key: value for key in KIND_KEYS if (value := getattr(layout, key))}


def as_csv(layout: Layout) -> str:
    """A row for each edge, and one for each vertex that is on no edge. Positions count from 1."""
    cell = {name: (to_cell(name), position) for position, name in enumerate(layout.order, 1)}
    text = io.StringIO()
    kind = list(map(int, _kind(layout).values()))
    text.write(",".join([*CSV_HEADER, *_kind(layout)]) + "\n")
    rows = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    on_edges = {name for edge in layout.edges for name in edge[:2]}
    rows.writerows(
        (own, "", "", at, "", *kind) for name, (own, at) in cell.items() if name not in on_edges
    )
    for source, target, page in layout.edges:
        (tail, low), (head, high) = cell[source], cell[target]
        rows.writerow((tail, head, page, low, high, *kind))
    return text.getvalue()


def _joined(lines: Callable[[Layout], Iterator[str]]) -> Callable[[Layout], str]:
    return lambda layout: "".join(f"{line}\n" for line in lines(layout))


@_joined
def as_dot(layout: Layout) -> Iterator[str]:
    def quoted(text: str) -> str:
        return '"' + escape(text, also="\\%").replace('"', '\\"') + '"'

    word, link = ("graph", "--") if layout.undirected else ("digraph", "->")
    yield f"{word} {{\n  {MARK}=1;\n  rankdir=BT;"
    yield from (f"  {key}={value:d};" for key, value in _kind(layout).items())
    for position, name in enumerate(layout.order, 1):
        label = f", label={quoted(layout.labels[name])}" if name in layout.labels else ""
        height = position * _POINTS_PER_VERTEX
        yield f'  {quoted(name)} [position={position}, pos="0,{height}"{label}];'
    for source, target, page in layout.edges:
        yield f"  {quoted(source)} {link} {quoted(target)} [page={page}];"
    yield "}"


@_joined
def as_graphml(layout: Layout) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    keys = (MARK, "graph", "int"), ("position", "node", "int"), ("label", "node", "string")
    about_kind = [(key, "graph", "int") for key in _kind(layout)]
    for key, owner, kind in (*keys, ("page", "edge", "int"), *about_kind):
        yield f'  <key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>'
    yield f'  <graph edgedefault="{"un" * layout.undirected}directed">'
    for key, value in {MARK: 1, **_kind(layout)}.items():
        yield f'    <data key="{key}">{value:d}</data>'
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
