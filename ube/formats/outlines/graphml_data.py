"""What GraphML keeps in <data>: plain keys, and the labels and geometry of yEd and yFiles."""

from functools import cached_property

import numpy as np

from ube.formats.elements import Elements, point
from ube.formats.escapes import KIND_KEYS
from ube.formats.outlines.outline import Ends, Outline
from ube.formats.outlines.xml import content
from ube.graph.drawing import Drawing, Point
from ube.kernel import Ints


class Data:
    """`keys` has the name of each key's id."""

    def __init__(self, xml: Outline, keys: dict[str, str], ends: Ends) -> None:
        self._xml, self._ends, self._data = xml, ends, xml.named("<data")
        ids, self._key_of = xml.numbered(xml.field(self._data, "key"))
        self._keys = [(keys.get(id) or id).lower() for id in ids]

    def describe(self, graph: Elements) -> None:
        xml, edges = self._xml, self._ends.edges
        graph.labels, graph.drawing = self._labels(), Drawing(self._points())
        self._add_routes(graph.drawing)
        graph.positions = lambda: self._of_nodes("position")
        graph.pages = lambda: dict(
            enumerate(xml.texts(xml.first_of(self._named("page"), edges), content))
        )
        if graph.is_escaped:
            graph.kind = {key: "".join(xml.texts(self._named(key), content)) for key in KIND_KEYS}

    def _named(self, *keys: str) -> Ints:
        numbers = [number for number, key in enumerate(self._keys) if key in keys]
        return self._data[np.isin(self._key_of, numbers)] if numbers else self._data[:0]

    @cached_property
    def _owner(self) -> Ints:
        return self._xml.nearest(np.concatenate([self._ends.nodes, self._ends.edges]))

    def _within(self, owners: Ints, entries: Ints) -> Ints:
        return entries[np.isin(self._owner[entries], owners)] if len(entries) else entries

    def _names(self, entries: Ints) -> list[str]:
        return self._ends.of_nodes(self._owner[entries]) if len(entries) else []

    def _of_nodes(self, key: str) -> dict[str, str]:
        entries = self._within(self._ends.nodes, self._named(key))
        return dict(zip(self._names(entries), self._xml.texts(entries, content), strict=True))

    def _labels(self) -> dict[str, str]:
        """Each node's first that is not blank."""
        xml, found = self._xml, list[tuple[int, str, str]]()
        for entries, unescape, is_trimmed in (
            (self._named("label", "name"), content, False),
            (xml.named("<nodelabel", "<label.text"), content, True),
            (xml.field(xml.named("<label"), "text"), None, False),
        ):
            entries = self._within(self._ends.nodes, entries)
            texts = [text.strip() if is_trimmed else text for text in xml.texts(entries, unescape)]
            found += zip(entries.tolist(), self._names(entries), texts, strict=True)
        return {name: text for _, name, text in sorted(found, reverse=True) if text.strip()}

    def _points(self) -> dict[str, Point]:
        xml, points = self._xml, dict[str, Point]()
        if len(boxes := self._within(self._ends.nodes, xml.named("<geometry", "<rectd"))):
            corners = xml.points(boxes, "x", "y", y_down=True)
            sizes = xml.points(boxes, "width", "height", y_down=True)
            for name, corner, size in zip(self._names(boxes), corners, sizes, strict=True):
                if corner:
                    width, height = size or (0, 0)
                    points.setdefault(name, (corner[0] + width / 2, corner[1] + height / 2))
        ys = self._of_nodes("y")
        plain = ((name, point(x, ys.get(name))) for name, x in self._of_nodes("x").items())
        return points | {name: where for name, where in plain if where}

    def _add_routes(self, drawing: Drawing) -> None:
        """yEd gives the place where an edge meets a node as an offset from the node's centre."""
        xml, ends = self._xml, self._ends
        if len(bends := self._within(ends.edges, xml.named("<point", "<bend"))):
            places = zip(
                xml.points(bends, "x", "y", y_down=True), xml.values(bends, "location"), strict=True
            )
            for edge, (bend, location) in zip(
                ends.of_edges(self._owner[bends]), places, strict=True
            ):
                if bend := bend or point(*location.partition(",")[::2], y_down=True):
                    drawing.routes.setdefault(edge, []).append(bend)
        if len(paths := self._within(ends.edges, xml.named("<path"))):
            edges = ends.of_edges(self._owner[paths])
            for end, letter in enumerate("st"):
                offsets = xml.points(paths, f"{letter}x", f"{letter}y", y_down=True)
                for edge, offset in zip(edges, offsets, strict=True):
                    drawing.add_port(edge, end, offset)
