"""The geometry holds all that the SVG shows, so a program can draw the same picture from it."""

import json
import re
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import pytest

import ube
from tests import samples

K6 = list(combinations("abcdef", 2))
DIAGRAM = b"""digraph { label=Plan; subgraph cluster_x { label=Early; a [team=x, shape=cylinder] }
    a -> b [label=go]; b [team=y, xlabel=late, shape=diamond]; a -> c; b -> c }"""
PICTURES = {
    "layers": lambda: (ube.read_graph(DIAGRAM), {"color_by": "team"}),
    "rows": lambda: (ube.read_graph(DIAGRAM), {"look": "rows"}),
    "lanes": lambda: (ube.read_graph(DIAGRAM), {"look": "lanes"}),
    "book": lambda: (ube.page_number(K6).layout, {}),
    "panels": lambda: (ube.page_number(K6).layout, {"panels": True}),
    "deques": lambda: (ube.page_number(K6, kinds=["deque"]).layout, {}),
    "tracks": lambda: (ube.tracks(K6).layout, {}),
}
TEXT_KEYS = "label", "outside_label", "source_label", "target_label"


@pytest.mark.parametrize("name", PICTURES)
def test_the_geometry_has_each_text_and_each_path_of_the_svg(name):
    drawn, options = PICTURES[name]()
    svg = ElementTree.fromstring(ube.draw(drawn, **options))
    geometry = json.loads(ube.draw(drawn, "json", **options))
    keys = "groups", "lines", "signs", "vertices", "edges"
    parts = [part for key in keys for part in geometry[key]]
    texts = [line for part in parts for key in TEXT_KEYS for line in part.get(key, "").splitlines()]
    assert sorted(texts) == sorted(text.text for text in svg.findall(".//{*}text"))
    paths = [part["path"] for part in parts if "path" in part]
    paths += [contour for part in parts for contour in part.get("contours", [])]
    in_svg = [path.get("d") for path in svg.findall(".//{*}path")]
    assert sorted(map(_commands, paths)) == sorted(map(_commands, in_svg))


def _commands(path):
    return re.findall("[A-Z]", path)


def test_in_a_book_only_an_edge_against_the_spine_has_an_arrowhead():
    layout = ube.arrange([("a", "b"), ("b", "c"), ("c", "a")]).layout
    edges = ube.draw(layout, "geometry", look="book").edges
    assert [(edge.source, edge.target) for edge in edges if edge.arrowheads] == [("c", "a")]
    edges = ube.draw(replace(layout, undirected=True), "geometry", look="book").edges
    assert not any(edge.arrowheads for edge in edges)


def test_a_biarc_stays_one_in_a_part_of_its_layout():
    layout = ube.biarcs([*samples.THREE_PAGES, ("far", "off")]).layout
    (biarc,) = layout.spine_crossings
    part = ube.draw(layout, "geometry", focus=[str(samples.THREE_PAGES[0][0])])
    assert len(part.vertices) == len(layout.order) - 2
    (edge,) = (edge for edge in part.edges if (edge.source, edge.target) == biarc)
    spine = part.vertices[0].box.x + part.vertices[0].box.width / 2
    sides = {x < spine for points in edge.path for x, _ in points}
    assert sides == {True, False}
