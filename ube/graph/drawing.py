"""Where a caller puts a graph's vertices and edges."""

from dataclasses import dataclass, field

Point = tuple[float, float]


@dataclass
class Drawing:
    """Coordinates by name, with y upward."""

    points: dict[str, Point] = field(default_factory=dict)
    routes: dict[tuple[str, str], list[Point]] = field(default_factory=dict)
    """The points that an edge passes between the centres of its ends."""
    rotations: dict[str, list[str]] = field(default_factory=dict)
    """In place of coordinates: each vertex's neighbours, clockwise."""
    outer_faces: list[list[str]] = field(default_factory=list)
    """With rotations: for each component, a walk that has its outer face on the left."""

    def add_port(self, edge: tuple[str, str], end: int, offset: Point | None) -> None:
        """Let the edge meet its source (0) or its target (1) this far from the centre."""
        if offset and (centre := self.points.get(edge[end])):
            route = self.routes.setdefault(edge, [])
            route.insert(end * len(route), (centre[0] + offset[0], centre[1] + offset[1]))
