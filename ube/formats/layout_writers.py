"""Writing layouts. Each file also reads as the graph itself, with its attributes."""

import csv
import io
import json
import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from heapq import nlargest
from html import escape as xml_text
from itertools import pairwise
from typing import NamedTuple

from ube.book.layout import kinds_of, require_tracks_end_to_end
from ube.formats.dot_styles import LAID_OUT
from ube.formats.dot_tokens import KEYWORDS
from ube.formats.escapes import (
    CSV_HEADER,
    KIND_KEYS,
    MARK,
    PICTURE,
    RESERVED_IN_DOT,
    SPINE_CROSSING,
    escape,
    escape_first,
    to_cell,
)
from ube.formats.patterns import lazy_pattern
from ube.formats.picture_key import picture_text
from ube.graph.drawing import Point
from ube.pictures.book import Spine
from ube.pictures.scene import Pen, arc
from ube.pictures.texts import FONT_SIZE
from ube.pictures.usual_attributes import safe_link
from ube_types.attributes import Attributes, Values, all_as_text, as_document, gathered
from ube_types.choices import Direction
from ube_types.errors import LimitError
from ube_types.layout import Layout, PlacedEdge, with_parallel_edges

_JSON_KIND_KEYS = "queues", "undirected", "kinds", "tracks", "layers"
_MOST_CELLS = 50_000_000  # Of attributes in CSV. Even empty, they take 150 MB.
_LONGEST_CELL = 30_000  # In letters. A spreadsheet holds few more.
_LONGEST_DOT_STRING = 16_000  # Graphviz reads no longer one.
_POINTS_PER_INCH = 72
_ARROWHEAD = 7  # In points.
_TEXTS_TO_MEASURE = 200  # The widest is among so many of the longest.
_FILE_IN_DOT, _LINK_IN_DOT = re.compile("image|shapefile"), re.compile("(?i)(?:url|href)$")
_OF_AN_END = lazy_pattern(r"(?i)(?:source|from|src|target|to|dst)[ _.].")


def _kind(layout: Layout) -> dict[str, int | str]:
    """For CSV, DOT and GraphML, in which a list is one text."""
    require_tracks_end_to_end(layout)
    kinds_of(layout)  # Refuses an unknown word, which would be written as it is.
    sizes = " ".join(str(len(track)) for track in layout.tracks)
    values: list[int | str] = [layout.queues, int(layout.undirected), " ".join(layout.kinds), sizes]
    values.append(picture_text(layout))
    return {key: value for key, value in zip(KIND_KEYS, values, strict=True) if value}


class _Described(NamedTuple):
    """A layout's attributes as text. Labels are written apart from them."""

    vertices: dict[str, Values]
    edges: list[tuple[PlacedEdge, Values]]
    """All of them, and each again for a parallel edge that has other values."""

    @classmethod
    def of(cls, layout: Layout) -> "_Described":
        if not layout.attributes:
            return cls({}, list(with_parallel_edges(layout)))
        given = replace(layout, attributes=all_as_text(layout.attributes))
        vertices: dict[str, Values] = {}
        for name in layout.order:
            own = dict(given.attributes.vertices.get(name, {}))
            if name in layout.labels:
                own.pop("label", None)
            if own:
                vertices[name] = own
        return cls(vertices, list(with_parallel_edges(given)))

    @property
    def vertex_keys(self) -> list[str]:
        return list(dict.fromkeys(key for own in self.vertices.values() for key in own))

    @property
    def edge_keys(self) -> list[str]:
        return list(dict.fromkeys(key for _, own in self.edges for key in own))


def _of_a_biarc(layout: Layout, edge: PlacedEdge) -> dict[str, float]:
    place = layout.spine_crossings.get(edge[:2]) if layout.spine_crossings else None
    return {} if place is None else {SPINE_CROSSING: place}


def as_json(layout: Layout) -> str:
    document = {"order": layout.order, **({"labels": layout.labels} if layout.labels else {})}
    if layout.attributes:
        own = _Described.of(layout)
        whole = all_as_text(
            Attributes(graph=layout.attributes.graph, groups=layout.attributes.groups)
        )
        described = ((edge[:2], values) for edge, values in own.edges)
        kept = gathered(own.vertices, described, whole.graph, whole.groups)
        document["attributes"] = as_document(kept)
    edges = [edge._asdict() | _of_a_biarc(layout, edge) for edge in layout.edges]
    kind = {key: value for key in _JSON_KIND_KEYS if (value := getattr(layout, key))}
    return json.dumps({**document, **kind, "edges": edges}) + "\n"


def as_csv(layout: Layout) -> str:
    """A row for each edge, and one for each vertex that is on no edge. Positions count from 1."""
    cell = {name: (to_cell(name), position) for position, name in enumerate(layout.order, 1)}
    own, text, about = _Described.of(layout), io.StringIO(), _kind(layout)
    for name, label in layout.labels.items():
        if name in cell:
            own.vertices[name] = {"label": label, **own.vertices.get(name, {})}
    # The picture's text is long, so it is cut up among the first rows, each part with its number.
    parts = iter(_in_parts(str(about.get(PICTURE, "")), len(layout.edges) or len(layout.order)))

    def kind() -> list[object]:
        return [next(parts, "") if key == PICTURE else value for key, value in about.items()]

    on_edges = {name for edge in layout.edges for name in edge[:2]}
    lone = [name for name in layout.order if name not in on_edges]
    # A further column is known by its owner, which is the edge or one of its ends, and its key.
    columns = [("edge", key) for key in own.edge_keys]
    columns += [(end, key) for end in ("source", "target") for key in own.vertex_keys]
    _require_few_cells(len(lone) + len(own.edges), len(columns))
    place_of = {column: place for place, column in enumerate(columns)}

    def further_cells(source: str, target: str, of_edge: Values) -> list[object]:
        cells: list[object] = [""] * len(columns)
        of_ends = own.vertices.get(source, {}), own.vertices.get(target, {})
        for owner, values in zip(("edge", "source", "target"), (of_edge, *of_ends), strict=True):
            for key, value in values.items():
                cells[place_of[owner, key]] = to_cell(value)
        if layout.spine_crossings:
            cells.insert(0, layout.spine_crossings.get((source, target), ""))
        return cells

    titles = [
        _title(key) if owner == "edge" else f"{owner}_{_title(key)}" for owner, key in columns
    ]
    if layout.spine_crossings:
        titles.insert(0, SPINE_CROSSING)
    csv.writer(text, lineterminator="\n").writerow([*CSV_HEADER, *about, *titles])
    rows = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    for name in lone:
        source, position = cell[name]
        rows.writerow((source, "", "", position, "", *kind(), *further_cells(name, "", {})))
    for (source, target, page), values in own.edges:
        (tail, low), (head, high) = cell[source], cell[target]
        further = further_cells(source, target, values) if titles else ()
        rows.writerow((tail, head, page, low, high, *kind(), *further))
    return text.getvalue()


def _in_parts(text: str, most: int) -> list[str]:
    length = max(_LONGEST_CELL, math.ceil(len(text) / max(most, 1)))
    return [f"{start}:{text[start : start + length]};" for start in range(0, len(text), length)]


def _title(key: str) -> str:
    """Of an attribute's column. It must not be taken for one of the layout's own."""
    own_titles = *CSV_HEADER, *KIND_KEYS, "position", SPINE_CROSSING
    if key.lower() in own_titles or _OF_AN_END.match(key) or not key[0].isalnum():
        return escape_first(key)
    return escape(key)


def _require_few_cells(rows: int, columns: int) -> None:
    if rows * columns > _MOST_CELLS:
        raise LimitError(
            f"as CSV, the attributes take {columns:,} columns in each of {rows:,} rows, which is "
            f"past the limit of {_MOST_CELLS:,} cells; use JSON, DOT or GraphML",
            limit="attributes",
        )


def _joined(lines: Callable[[Layout], Iterator[str]]) -> Callable[[Layout], str]:
    return lambda layout: "".join(f"{line}\n" for line in lines(layout))


@_joined
def as_dot(layout: Layout) -> Iterator[str]:
    """With the places and the curves of the book, which `neato -n2` draws as they are."""
    own = _Described.of(layout)
    position = {name: place for place, name in enumerate(layout.order)}
    texts = nlargest(
        _TEXTS_TO_MEASURE, (layout.labels.get(name, name) for name in position), key=len
    )
    spine = Spine.of(texts, (), Direction.DOWN)  # Graphviz's y points up.
    word, link = ("graph", "--") if layout.undirected else ("digraph", "->")
    size = (
        f"width={spine.breadth / _POINTS_PER_INCH:.3f}, "
        f"height={spine.length / _POINTS_PER_INCH:.3f}"
    )
    yield f"{word} {{\n  {MARK}=1;\n  rankdir=BT;"
    yield from (f"  {key}={_in_pieces(value)};" for key, value in _kind(layout).items())
    yield f"  node [shape=box, fixedsize=true, {size}, fontname=Helvetica, fontsize={FONT_SIZE}];"
    for name, place in position.items():
        label = f", label={_quoted(layout.labels[name])}" if name in layout.labels else ""
        more, height = _in_dot(own.vertices.get(name, {})), round(spine.at(place)[1])
        yield f'  {_quoted(name)} [position={place + 1}, pos="0,{height}"{label}{more}];'
    longest = max((abs(position[v] - position[u]) for u, v, _ in layout.edges), default=1)
    for (source, target, page), values in own.edges:
        stops: list[float] = [position[source], position[target]]
        more, side = _in_dot(values), page
        if (crossing := layout.spine_crossings.get((source, target))) is not None:
            stops.insert(1, spine.between_boxes(crossing))
            more, side = f", {SPINE_CROSSING}={crossing}{more}", page + (stops[0] > stops[-1])
        curve = _spline(spine, stops, side, longest, not layout.undirected)
        yield f'  {_quoted(source)} {link} {_quoted(target)} [page={page}, pos="{curve}"{more}];'
    yield "}"


def _in_pieces(value: int | str) -> str:
    if isinstance(value, int):
        return str(value)
    starts = range(0, len(value), _LONGEST_DOT_STRING)
    return " + ".join(f'"{value[start : start + _LONGEST_DOT_STRING]}"' for start in starts)


def _quoted(text: str) -> str:
    return '"' + escape(text, also="\\%").replace('"', '\\"') + '"'


def _in_dot(values: Values) -> str:
    """Graphviz acts on a key that it knows. Where it must not, the key is escaped."""

    def pair(key: str, value: str) -> str:
        is_unsafe = _FILE_IN_DOT.fullmatch(key) or (
            _LINK_IN_DOT.search(key) and not safe_link(value)
        )
        if (
            key in RESERVED_IN_DOT | LAID_OUT
            or key.lower() == SPINE_CROSSING
            or is_unsafe
            or (key == "style" and "invis" in value)
        ):
            return f', "{escape_first(key[0])}{_quoted(key[1:])[1:]}={_quoted(value)}'
        is_word = key.isascii() and key.isidentifier() and key.lower() not in KEYWORDS
        return f", {escape(key) if is_word else _quoted(key)}={_quoted(value)}"

    return "".join(pair(key, value) for key, value in values.items())


def _spline(spine: Spine, stops: list[float], page: int, longest: int, has_arrow: bool) -> str:
    """With an arc from each stop to the next. Graphviz puts the arrowhead after the last point."""
    points: list[Point] = []
    for index, (low, high) in enumerate(pairwise(stops)):
        (x, y), (_, end_y), bulge = spine.bow(low, high, page + index, longest)
        out = x + (_ARROWHEAD if x > 0 else -_ARROWHEAD)
        first, second = arc((out, y), (out, end_y), bulge, Pen("")).steps
        points += [points[-1], (x, y), (x, y)] if points else [(x, y)]
        points += [*first, *second[:2], (out if has_arrow else x, end_y)]
    return (f"e,{x:.1f},{end_y:.1f} " if has_arrow else "") + " ".join(
        [f"{a:.1f},{b:.1f}" for a, b in points]
    )


@_joined
def as_graphml(layout: Layout) -> Iterator[str]:
    own = _Described.of(layout)
    ids = {
        (owner, key): f"{owner[0]}{number}"
        for owner, own_keys in (("node", own.vertex_keys), ("edge", own.edge_keys))
        for number, key in enumerate(own_keys)
    }

    def described(owner: str, values: Values) -> str:
        return "".join(
            f'<data key="{ids[owner, key]}">{xml_text(escape(value))}</data>'
            for key, value in values.items()
        )

    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    keys = (MARK, "graph", "int"), ("position", "node", "int"), ("label", "node", "string")
    about_kind = [
        (key, "graph", "string" if isinstance(value, str) else "int")
        for key, value in _kind(layout).items()
    ]
    if layout.spine_crossings:
        about_kind.append((SPINE_CROSSING, "edge", "double"))
    for key, owner, kind in (*keys, ("page", "edge", "int"), *about_kind):
        yield f'  <key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>'
    for (owner, key), id in ids.items():
        is_taken = key.lower() in (MARK, "position", "page", SPINE_CROSSING, *KIND_KEYS) or (
            owner,
            key.lower(),
        ) == ("node", "name")
        name = xml_text(escape_first(key) if is_taken else escape(key))
        yield f'  <key id="{id}" for="{owner}" attr.name="{name}" attr.type="string"/>'
    yield f'  <graph edgedefault="{"undirected" if layout.undirected else "directed"}">'
    for key, value in {MARK: 1, **_kind(layout)}.items():
        yield f'    <data key="{key}">{value}</data>'
    id_of = {name: f'"{xml_text(escape(name))}"' for name in layout.order}
    for position, name in enumerate(layout.order, 1):
        data = f'<data key="position">{position}</data>'
        if name in layout.labels:
            data += f'<data key="label">{xml_text(escape(layout.labels[name]))}</data>'
        yield (
            f"<node id={id_of[name]}>{data}{described('node', own.vertices.get(name, {}))}</node>"
        )
    for (source, target, page), values in own.edges:
        ends = f"source={id_of[source]} target={id_of[target]}"
        more = described("edge", values) if values else ""
        if (place := layout.spine_crossings.get((source, target))) is not None:
            more = f'<data key="{SPINE_CROSSING}">{place}</data>{more}'
        yield f'    <edge {ends}><data key="page">{page}</data>{more}</edge>'
    yield "  </graph>\n</graphml>"
