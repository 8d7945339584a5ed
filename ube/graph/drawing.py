"""Where a file puts a graph's vertices and edges."""

from dataclasses import dataclass, field

Point = tuple[float, float]


@dataclass
class Drawing:
    """Coordinates by name, with y upward."""

    points: dict[str, Point] = field(default_factory=dict)
    routes: dict[tuple[str, str], list[Point]] = field(default_factory=dict)
    """The points that an edge passes between the centres of its ends."""
