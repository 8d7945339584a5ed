"""What a picture is made of. Lengths are in pixels, and y points down."""

import unicodedata
from dataclasses import dataclass, field
from typing import NamedTuple

from ube.graph.drawing import Point

FONT_SIZE = 12
INK = "222222"


class Pen(NamedTuple):
    colour: str
    width: float = 1.4
    dashes: tuple[int, ...] = ()


class Line(NamedTuple):
    points: list[Point]
    pen: Pen


class Arc(NamedTuple):
    """Half an ellipse from `start` to `end`, which bulges out from their midpoint by `bulge`."""

    start: Point
    end: Point
    bulge: Point
    pen: Pen

    def curves(self) -> list[list[Point]]:
        """Two cubic Bezier curves, each as its three points after the first."""
        (x0, y0), (x1, y1), (out_x, out_y) = self.start, self.end, self.bulge
        along_x, along_y, k = (x1 - x0) / 2, (y1 - y0) / 2, 0.5523
        top_x, top_y = x0 + along_x + out_x, y0 + along_y + out_y
        return [
            [
                (x0 + k * out_x, y0 + k * out_y),
                (top_x - k * along_x, top_y - k * along_y),
                (top_x, top_y),
            ],
            [
                (top_x + k * along_x, top_y + k * along_y),
                (x1 + k * out_x, y1 + k * out_y),
                (x1, y1),
            ],
        ]


class Label(NamedTuple):
    """Text centred on a point, in a box if it has an `outline`. A turned one reads upward."""

    centre: Point
    text: str
    size: Point
    outline: str | None = None
    turned: bool = False


@dataclass
class Scene:
    strokes: list[Line | Arc] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def bounds(self, margin: float = 0) -> tuple[float, float, float, float]:
        """Left, top, right and bottom."""
        points: list[Point] = []
        for stroke in self.strokes:
            points += stroke.points if isinstance(stroke, Line) else stroke.curves()[0]
        for (x, y), _, (width, height), _, _ in self.labels:
            points += (x - width / 2, y - height / 2), (x + width / 2, y + height / 2)
        xs, ys = zip(*points or [(0, 0)], strict=True)
        return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin


def text_width(text: str) -> float:
    """At least the width of the text in any ordinary sans-serif font."""

    def ems(letter: str) -> float:
        if unicodedata.east_asian_width(letter) in "WF" or letter in "MWmw@%…":
            return 1.05
        if letter in " .,:;'!|iljtfrI()[]":
            return 0.42
        return 0.65 if letter.isascii() and (letter.islower() or letter.isdigit()) else 0.85

    return FONT_SIZE * sum(map(ems, text))
