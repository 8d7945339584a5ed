"""A book embedding as a scene.

Labels sit in boxes on the spine and arcs start at the boxes' sides, so that no arc runs through a
label. Odd pages lie left of the spine and even ones right.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ube.graph.drawing import Point
from ube.pictures.arrows import with_heads
from ube.pictures.scene import (
    INK,
    Label,
    Pen,
    Scene,
    Stroke,
    Tag,
    arc,
    is_horizontal,
    line,
    point_at,
)
from ube.pictures.texts import one_line, text_width
from ube_types.choices import Direction
from ube_types.layout import Layout

_BOX_HEIGHT, _PADDING, _GAP = 18, 10, 12
_WIDEST_UPRIGHT = 64
_DEEPEST_ARC = 600
# Long arcs are flatter than short ones. With a power above one half, nested arcs never touch.
_GROWTH = 0.7
_ARROW = 18

Arc = tuple[int, int, int, Pen]
"""An edge's two positions, its page and its pen."""


@dataclass(frozen=True)
class Spine:
    """Places things by how far they are along the spine, and how far to its right."""

    texts: Sequence[str]
    outlines: Sequence[str]
    direction: Direction
    box_width: float

    @classmethod
    def of(cls, texts: Sequence[str], outlines: Sequence[str], direction: Direction) -> "Spine":
        widest = max(map(text_width, texts), default=0)
        return cls(texts, outlines, direction, max(widest + _PADDING, _BOX_HEIGHT))

    @property
    def horizontal(self) -> bool:
        return is_horizontal(self.direction)

    @property
    def turned(self) -> bool:
        return self.horizontal and self.box_width > _WIDEST_UPRIGHT

    @property
    def length(self) -> float:
        """Of a box, along the spine."""
        return self.box_width if self.horizontal and not self.turned else _BOX_HEIGHT

    @property
    def breadth(self) -> float:
        return _BOX_HEIGHT if self.horizontal and not self.turned else self.box_width

    @property
    def pitch(self) -> float:
        return self.length + _GAP

    def at(self, position: float, right: float = 0) -> Point:
        return point_at(self.direction, position * self.pitch, right)

    def between_boxes(self, place: float) -> float:
        """Where to draw a spine crossing, so that it runs through no box."""
        return place // 1 + (self.length / 2 + place % 1 * _GAP) / self.pitch

    def bow(self, low: float, high: float, page: int, longest: int) -> tuple[Point, Point, Point]:
        """The start, the end and the bulge of an edge, where the longest has this span."""
        side, depth = (
            -1 if page % 2 else 1,
            min(0.5 * self.pitch, _DEEPEST_ARC / (longest or 1) ** _GROWTH),
        )
        apart = 0.15 if low == high else 0  # A loop needs two ends.
        start, end = (
            self.at(position, side * self.breadth / 2) for position in (low - apart, high + apart)
        )
        return start, end, self.at(0, side * depth * (abs(high - low) or 1) ** _GROWTH)

    def box(self, position: int, right: float = 0, tag: Tag | None = None) -> Label:
        size = (self.length, self.breadth) if self.horizontal else (self.breadth, self.length)
        text, outline = self.texts[position], self.outlines[position]
        return Label(self.at(position, right), text, size, Pen(outline, 1), self.turned, tag=tag)


def book_scene(spine: Spine, layout: Layout, arcs: Sequence[Arc], steps: Sequence[Pen]) -> Scene:
    """`steps` has a pen for each gap of the spine."""
    names = layout.order
    tags = (vertex_tag(layout, position) for position in range(len(names)))
    scene = Scene(labels=[spine.box(tag.number, tag=tag) for tag in tags])
    scene.strokes += (
        line([spine.at(low), spine.at(low + 1)], pen) for low, pen in enumerate(steps)
    )
    scene.strokes += _arrow(spine) if names and not layout.undirected else ()
    longest = max((abs(high - low) for low, high, _, _ in arcs), default=1)
    for number, (low, high, page, pen) in enumerate(arcs):
        tag = edge_tag(layout, number, low, high, page)
        stroke = arc(*spine.bow(low, high, page, longest), pen, tag)
        if low >= high and not layout.undirected:  # The spine's arrow does not hold for it.
            stroke = with_heads(stroke, "", "normal")
        scene.strokes.append(stroke)
    return scene


def vertex_tag(layout: Layout, position: int) -> Tag:
    return Tag("vertex", position, (layout.order[position],), _title(layout, position))


def edge_tag(layout: Layout, number: int, tail: int, head: int, page: int) -> Tag:
    """For the edge between these two positions."""
    link = " \u2013 " if layout.undirected else " → "
    title, names = _title(layout, tail) + link + _title(layout, head), layout.order
    return Tag("edge", number, (names[tail], names[head]), title, "", (tail, head), page)


def _title(layout: Layout, position: int) -> str:
    name = layout.order[position]
    return one_line(layout.labels.get(name, name))


def _arrow(spine: Spine) -> list[Stroke]:
    """The spine goes on past its last vertex, and points the way that the edges do."""
    last = len(spine.texts) - 1
    tip = last + (spine.length / 2 + _ARROW) / spine.pitch
    barbs = tip - _ARROW / 2.5 / spine.pitch
    head = [spine.at(barbs, -_ARROW / 4), spine.at(tip), spine.at(barbs, _ARROW / 4)]
    return [line([spine.at(last), spine.at(tip)], Pen(INK)), line(head, Pen(INK))]
