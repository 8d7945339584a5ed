"""A scene as data and as JSON, for programs that draw it themselves."""

import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from ube.graph.drawing import Point
from ube.pictures.scene import Label, Pen, Scene, Stroke, Tag
from ube.pictures.shapes import outlines, text_centre
from ube.pictures.svg import MARGIN, path_data
from ube_types.geometry import (
    Box,
    Caption,
    Contour,
    DrawnArrowhead,
    DrawnEdge,
    DrawnGroup,
    DrawnVertex,
    Geometry,
    LegendEntry,
    LineStyle,
    Points,
)

_Json = dict[str, Any]
_UNTAGGED = Tag("", 0, ("", ""), "")


def as_geometry(scene: Scene) -> Geometry:
    (left, top, right, bottom), scale = scene.bounds(MARGIN), scene.scale

    def at(points: Iterable[Point]) -> Points:
        return tuple(
            [(round((x - left) * scale, 1), round((y - top) * scale, 1)) for x, y in points]
        )

    def box(label: Label) -> Box:
        (corner,) = at([label.corner])
        return Box(*corner, round(label.size[0] * scale, 1), round(label.size[1] * scale, 1))

    def length(pixels: float | None) -> float | None:
        return None if pixels is None else round(pixels * scale, 1)

    def path(start: Point, steps: list[list[Point]]) -> tuple[Points, ...]:
        return tuple(map(at, [[start], *steps]))

    def caption(label: Label) -> Caption:
        return Caption(label.text, box(label), f"#{label.ink}", length(label.indent))

    def line(pen: Pen) -> LineStyle:
        dashes = tuple(round(dash * scale) for dash in pen.dashes)
        return LineStyle(f"#{pen.colour}", round(pen.width * scale, 2), dashes)

    def vertex(label: Label) -> DrawnVertex:
        tag = label.tag or _UNTAGGED
        contours = outlines(label) if label.outline and label.shape != "box" else []
        return DrawnVertex(
            name=tag.names[0],
            label=label.text,
            box=box(label),
            shape=label.shape,
            fill=f"#{label.fill}",
            text_color=f"#{label.ink}",
            outline=line(label.outline) if label.outline else None,
            layer=tag.layer,
            title=tag.title,
            link=tag.link,
            contours=tuple(Contour(path(*contour)) for contour in contours),
            indent=length(label.indent),
            drop=length(text_centre(label)[1] - label.centre[1]) or None,
            turned=label.turned,
            bold=label.is_bold,
            **captions.get(tag[:2], {}),
        )

    def edge(stroke: Stroke) -> DrawnEdge:
        tag = stroke.tag or _UNTAGGED
        return DrawnEdge(
            source=tag.names[0],
            target=tag.names[1],
            page=tag.page,
            path=path(stroke.start, stroke.steps),
            line=line(stroke.pen),
            arrowheads=tuple(
                DrawnArrowhead(at(corners), hollow) for corners, hollow in stroke.arrowheads
            ),
            title=tag.title,
            link=tag.link,
            **captions.get(tag[:2], {}),
        )

    def group(band: Label) -> DrawnGroup:
        assert band.tag and band.outline
        *within, name = band.tag.names
        return DrawnGroup(
            name=name,
            within=tuple(within),
            box=box(band),
            fill=f"#{band.fill}",
            outline=line(band.outline),
            **captions.get(band.tag[:2], {}),
        )

    captions: defaultdict[tuple[str, int], dict[str, Any]] = defaultdict(dict)
    for label in scene.labels:
        if label.tag and label.tag.role:
            captions[label.tag[:2]][label.tag.role] = caption(label)
    return Geometry(
        width=round((right - left) * scale, 1),
        height=round((bottom - top) * scale, 1),
        vertices=tuple(vertex(each) for each in scene.labels if each.tag and not each.tag.role),
        edges=tuple(edge(stroke) for stroke in scene.strokes if stroke.tag),
        groups=tuple(map(group, scene.bands)),
        legend=tuple(
            LegendEntry(caption(label), line(pen) if pen else None, f"#{fill}" if fill else "")
            for label, pen, fill in scene.legend
        ),
        faces=tuple(at(area.corners) for area in scene.areas),
        title=caption(scene.title) if scene.title else None,
        background=f"#{scene.paper}" if scene.paper else "",
        lines=tuple(edge(stroke) for stroke in scene.strokes if not stroke.tag),
        signs=tuple(vertex(label) for label in scene.labels if not label.tag),
    )


def as_json(scene: Scene) -> str:
    found = as_geometry(scene)
    document = {
        "width": found.width,
        "height": found.height,
        "vertices": list(map(_vertex, found.vertices)),
        "edges": list(map(_edge, found.edges)),
        "groups": list(map(_flat, found.groups)),
        "legend": list(map(_flat, found.legend)),
        "lines": list(map(_edge, found.lines)),
        "signs": list(map(_vertex, found.signs)),
    }
    others = {"faces": found.faces, "title": found.title, "background": found.background}
    return (
        json.dumps(document | _flattened({key: own for key, own in others.items() if own})) + "\n"
    )


def _vertex(vertex: DrawnVertex) -> _Json:
    document = _flat(vertex)
    del document["contours"]
    if vertex.contours:
        document["contours"] = [_as_svg_path(contour.path) for contour in vertex.contours]
    return document


def _as_svg_path(path: Sequence[Points]) -> str:
    (start,), *steps = path
    return path_data(start, steps)


def _edge(edge: DrawnEdge) -> _Json:
    document = _flat(edge) | {"path": _as_svg_path(edge.path)}
    document["arrowheads"] = [head.corners for head in edge.arrowheads]
    if any(head.hollow for head in edge.arrowheads):
        document["hollow"] = [head.hollow for head in edge.arrowheads]
    return document


def _flat(part: object) -> _Json:
    return _flattened(vars(part))


def _flattened(fields: _Json) -> _Json:
    """A caption becomes a text and its box, and the style of a line three keys."""
    document: _Json = {}
    for key, value in fields.items():
        if isinstance(value, Caption):
            document |= {
                key: value.text,
                f"{key}_box": vars(value.box),
                f"{key}_color": value.color,
            }
            if value.indent is not None:
                document[f"{key}_indent"] = value.indent
        elif isinstance(value, LineStyle):
            document |= {"color": value.color, "line_width": value.width, "dashes": value.dashes}
        elif isinstance(value, Box):
            document[key] = vars(value)
        elif value is not None and value is not False and (value != "" or key == "label"):
            document[key] = value
    return document
