"""A scene as SVG."""

from collections.abc import Iterable, Iterator
from html import escape

from ube.graph.drawing import Point
from ube.pictures.scene import FONT_SIZE, INK, Label, Line, Pen, Scene

MARGIN = 10


def as_svg(scene: Scene, fonts: str = "Helvetica, Arial, sans-serif") -> str:
    left, top, right, bottom = scene.bounds(MARGIN)
    box = f'width="{right - left:.0f}" height="{bottom - top:.0f}"'
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {box} '
        f'viewBox="{left:.0f} {top:.0f} {right - left:.0f} {bottom - top:.0f}">',
        f'<rect x="{left:.0f}" y="{top:.0f}" {box} fill="white"/>',
        '<g fill="none" stroke-linejoin="round">',
    ]
    for stroke in scene.strokes:
        if isinstance(stroke, Line):
            path = f"M{_points(stroke.points)}"
        else:
            path = f"M{_points([stroke.start])}" + "".join(
                f"C{_points(c)}" for c in stroke.curves()
            )
        lines.append(f'<path d="{path}" {_pen(stroke.pen)}/>')
    font = f'font-family="{fonts}" font-size="{FONT_SIZE}"'
    lines += "</g>", f'<g {font} fill="#{INK}">'
    lines += (line for label in scene.labels for line in _label(label))
    return "\n".join([*lines, "</g>", "</svg>", ""])


def _points(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _pen(pen: Pen) -> str:
    dashes = f' stroke-dasharray="{" ".join(map(str, pen.dashes))}"' if pen.dashes else ""
    return f'stroke="#{pen.colour}" stroke-width="{pen.width}"{dashes}'


def _label(label: Label) -> Iterator[str]:
    (x, y), (width, height) = label.centre, label.size
    place = f'x="{x - width / 2:.1f}"'
    if label.outline:
        yield (
            f'<rect {place} y="{y - height / 2:.1f}" width="{width:.1f}" height="{height:.1f}" '
            f'rx="5" fill="white" stroke="#{label.outline}"/>'
        )
        place = f'x="{x:.1f}" text-anchor="middle"'
    turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if label.turned else ""
    yield f'<text {place} y="{y + 0.35 * FONT_SIZE:.1f}"{turn}>{escape(label.text)}</text>'
