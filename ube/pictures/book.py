"""A book embedding as a scene.

Labels sit in boxes on the spine and arcs start at the boxes' sides, so that no arc runs through a
label. Odd pages lie left of the spine and even ones right.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ube.graph.drawing import Point
from ube.pictures.scene import INK, Arc, Label, Line, Pen, Scene, text_width

_BOX_HEIGHT, _PADDING, _GAP = 18, 10, 12
_WIDEST_UPRIGHT = 64
_DEEPEST_ARC = 600
# Long arcs are flatter than short ones. With a power above one half, nested arcs never touch.
_GROWTH = 0.7
_LEGEND_ROW = 20
_ARROW = 18


@dataclass(frozen=True)
class Spine:
    """Places things by how far they are along the spine, and how far to its right."""

    texts: Sequence[str]
    outlines: Sequence[str]
    horizontal: bool
    box_width: float

    @classmethod
    def of(cls, texts: Sequence[str], outlines: Sequence[str], horizontal: bool) -> "Spine":
        widest = max(map(text_width, texts), default=0)
        return cls(texts, outlines, horizontal, max(widest + _PADDING, _BOX_HEIGHT))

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
        along = position * self.pitch
        return (along, right) if self.horizontal else (right, -along)

    def box(self, position: int, right: float = 0) -> Label:
        size = (self.length, self.breadth) if self.horizontal else (self.breadth, self.length)
        text, outline = self.texts[position], self.outlines[position]
        return Label(self.at(position, right), text, size, outline, self.turned)


def book_scene(
    spine: Spine, arcs: Sequence[tuple[int, int, int, Pen]], steps: Sequence[Pen], has_arrow: bool
) -> Scene:
    """`arcs` has each edge's two positions, page and pen, and `steps` a pen for each gap."""
    scene = Scene(labels=[spine.box(position) for position in range(len(spine.texts))])
    scene.strokes += (
        Line([spine.at(low), spine.at(low + 1)], pen) for low, pen in enumerate(steps)
    )
    scene.strokes += _arrow(spine) if spine.texts and has_arrow else ()
    longest = max((abs(high - low) for low, high, _, _ in arcs), default=1) or 1
    depth = min(0.5 * spine.pitch, _DEEPEST_ARC / longest**_GROWTH)
    for low, high, page, pen in arcs:
        side = -1 if page % 2 else 1
        start, end = (spine.at(position, side * spine.breadth / 2) for position in (low, high))
        scene.strokes.append(
            Arc(start, end, spine.at(0, side * depth * abs(high - low) ** _GROWTH), pen)
        )
    return scene


def _arrow(spine: Spine) -> list[Line]:
    """The spine goes on past its last vertex, and points the way that the edges do."""
    last = len(spine.texts) - 1
    tip = last + (spine.length / 2 + _ARROW) / spine.pitch
    barbs = tip - _ARROW / 2.5 / spine.pitch
    head = [spine.at(barbs, -_ARROW / 4), spine.at(tip), spine.at(barbs, _ARROW / 4)]
    return [Line([spine.at(last), spine.at(tip)], Pen(INK)), Line(head, Pen(INK))]


def add_legend(scene: Scene, entries: Mapping[str, Pen]) -> None:
    _, top, right, _ = scene.bounds()
    for row, (text, pen) in enumerate(entries.items()):
        y, width = top + (row + 0.5) * _LEGEND_ROW, text_width(text)
        scene.strokes.append(Line([(right + 24, y), (right + 52, y)], pen._replace(width=2.4)))
        scene.labels.append(Label((right + 58 + width / 2, y), text, (width, _BOX_HEIGHT)))
