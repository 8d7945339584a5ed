"""A picture as data, for a program that draws it itself.

Lengths are in pixels, the top left corner is (0, 0), and colours are written as "#RRGGBB".
"""

from dataclasses import dataclass

__all__ = ["Geometry"]

Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Box:
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Caption:
    """Lines of text that stand by themselves."""

    text: str
    box: Box
    color: str
    indent: float | None = None
    """From the left of the box. Without one, the lines are centred."""


@dataclass(frozen=True)
class Contour:
    path: tuple[Points, ...]
    """Its start, and then one point for each line and three for each cubic Bezier curve."""


@dataclass(frozen=True)
class LineStyle:
    color: str
    width: float
    dashes: tuple[int, ...] = ()


@dataclass(frozen=True, kw_only=True)
class DrawnVertex:
    name: str
    label: str
    box: Box
    shape: str
    fill: str
    text_color: str
    outline: LineStyle | None = None
    layer: int | None = None
    """In the look layers. Each connected part counts from 0."""
    outside_label: Caption | None = None
    title: str = ""
    link: str = ""
    contours: tuple[Contour, ...] = ()
    """Of any shape but "box". The first is filled."""
    indent: float | None = None
    """Of the label, from the left of the box. Without one, it is centred."""
    drop: float | None = None
    """How far the label lies below the middle of the box."""
    turned: bool = False
    """Whether the label reads upward."""
    bold: bool = False


@dataclass(frozen=True)
class DrawnArrowhead:
    corners: Points
    hollow: bool = False


@dataclass(frozen=True, kw_only=True)
class DrawnEdge:
    source: str
    target: str
    page: int
    path: tuple[Points, ...]
    """Its start, and then one point for each line and three for each cubic Bezier curve."""
    line: LineStyle
    arrowheads: tuple[DrawnArrowhead, ...] = ()
    label: Caption | None = None
    source_label: Caption | None = None
    target_label: Caption | None = None
    title: str = ""
    link: str = ""


@dataclass(frozen=True, kw_only=True)
class DrawnGroup:
    name: str
    within: tuple[str, ...] = ()
    """The groups around it, from the outermost in."""
    box: Box
    fill: str
    outline: LineStyle | None = None
    label: Caption | None = None


@dataclass(frozen=True)
class LegendEntry:
    """With a fill it stands for a box, and with a line alone for an edge. Else it is a heading."""

    label: Caption
    line: LineStyle | None = None
    fill: str = ""


@dataclass(frozen=True, kw_only=True)
class Geometry:
    width: float
    height: float
    vertices: tuple[DrawnVertex, ...] = ()
    edges: tuple[DrawnEdge, ...] = ()
    groups: tuple[DrawnGroup, ...] = ()
    legend: tuple[LegendEntry, ...] = ()
    faces: tuple[Points, ...] = ()
    """Those that are marked in a given embedding."""
    title: Caption | None = None
    background: str = ""
    """It is empty if the picture is transparent."""
    lines: tuple[DrawnEdge, ...] = ()
    """Those that are no edge's own, such as the spine. They have no source, target or page."""
    signs: tuple[DrawnVertex, ...] = ()
    """The texts and boxes that are no vertex's own, with those of the title and the legend."""
