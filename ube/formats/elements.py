"""What the readers of GraphML, DOT and GML gather, before it is made into a graph or a layout."""

from dataclasses import dataclass, field

from ube.errors import FileError, InputError
from ube.formats.escapes import unescape
from ube.graph.drawing import Drawing, Point
from ube.graph.named import NamedDigraph


@dataclass
class Elements:
    """One graph of a file. `positions` and `pages` are those of a layout, still as text."""

    id: str | None = None
    vertices: dict[str, None] = field(default_factory=dict)
    ends: list[str] = field(default_factory=list)
    edge_lines: list[int] = field(default_factory=list)
    labels: dict[str, str] = field(default_factory=dict)
    drawing: Drawing = field(default_factory=Drawing)
    positions: dict[str, str] = field(default_factory=dict)
    pages: dict[int, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    is_escaped: bool = False
    """Whether ube wrote it."""

    def build(self, notes: list[str]) -> NamedDigraph:
        ends, vertices, labels = self.ends, list(self.vertices), self.labels
        if self.is_escaped:
            ends, vertices = list(map(unescape, ends)), list(map(unescape, vertices))
            labels = {unescape(name): unescape(label) for name, label in labels.items()}
        try:
            return NamedDigraph.of(ends, vertices, notes + self.notes, labels, self.drawing)
        except InputError as error:
            if not self.edge_lines or (name := error.place.get("vertex")) not in ends:
                raise
            raise FileError(str(error), line=self.edge_lines[ends.index(name) // 2]) from None


def point(x: object, y: object, *, y_down: bool = False) -> Point | None:
    """Coordinates, if both are numbers. Their lack is an error only where they are needed."""
    try:
        return float(str(x)), float(str(y)) * (-1 if y_down else 1)
    except ValueError:
        return None


def undirected_error(line: int | None) -> FileError:
    return FileError(
        "the file declares its edges undirected; to read each as source -> target, use --directed",
        line=line,
    )
