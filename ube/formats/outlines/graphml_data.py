"""What GraphML keeps in <data>: plain keys, and the labels and geometry of yEd and yFiles."""

from functools import lru_cache

from ube.formats.elements import Elements, point
from ube.graph.drawing import Point


@lru_cache(maxsize=256)
def local_name(tag: str) -> str:
    return tag.rpartition(":")[2].lower()


class Data:
    """Hears what is inside each <data>, and files it under the node or the edge that owns it."""

    def __init__(self) -> None:
        self.keys: dict[str, str] = {}
        self.text: list[str] = []
        self._key = ""
        self._owner: tuple[Elements, str | int] | None = None
        self._plain: dict[tuple[int, str], dict[str, str]] = {}
        self._ports: list[tuple[Elements, tuple[str, str], dict[str, str]]] = []

    def open(self, key: str, owner: tuple[Elements, str | int] | None) -> None:
        self._key, self._owner = self.keys.get(key) or key.lower(), owner
        self.text.clear()

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("nodelabel", "label.text"):
            self.text.clear()
        if self._owner is None:
            return
        (graph, owner), values = self._owner, {k.lower(): v for k, v in attributes.items()}
        if isinstance(owner, str):
            if tag in ("geometry", "rectd") and (centre := _centre(values)):
                graph.drawing.points.setdefault(owner, centre)
            if tag == "label" and values.get("text"):
                graph.labels.setdefault(owner, values["text"])
            return
        ends = graph.ends[2 * owner], graph.ends[2 * owner + 1]
        if tag == "path":
            self._ports.append((graph, ends, values))
        elif tag in ("point", "bend"):
            x, _, y = values.get("location", "").partition(",")
            if bend := point(values.get("x", x), values.get("y", y), y_down=True):
                graph.drawing.routes.setdefault(ends, []).append(bend)

    def end(self, tag: str) -> None:
        if self._owner is None or tag not in ("nodelabel", "label.text", "data"):
            return
        (graph, owner), text = self._owner, "".join(self.text)
        if isinstance(owner, int):
            if tag == "data" and self._key == "page":
                graph.pages[owner] = text
        elif (tag != "data" or self._key in ("label", "name")) and text.strip():
            graph.labels.setdefault(owner, text if tag == "data" else text.strip())
        elif tag == "data" and self._key == "position":
            graph.positions[owner] = text
        elif tag == "data" and self._key in ("x", "y"):
            both = self._plain.setdefault((id(graph), owner), {})
            both[self._key] = text
            if where := point(both.get("x"), both.get("y")):
                graph.drawing.points[owner] = where

    def finish(self) -> None:
        """yEd gives the place where an edge meets a node as an offset from the node's centre."""
        for graph, ends, path in self._ports:
            route = graph.drawing.routes.setdefault(ends, [])
            for name, end in zip(ends, "st", strict=True):
                offset = point(path.get(f"{end}x"), path.get(f"{end}y"), y_down=True)
                if offset and (centre := graph.drawing.points.get(name)):
                    port = centre[0] + offset[0], centre[1] + offset[1]
                    route.insert(0 if end == "s" else len(route), port)


def _centre(box: dict[str, str]) -> Point | None:
    corner = point(box.get("x"), box.get("y"), y_down=True)
    size = point(box.get("width", 0), box.get("height", 0), y_down=True)
    return (corner[0] + size[0] / 2, corner[1] + size[1] / 2) if corner and size else None
