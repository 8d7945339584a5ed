"""Biarcs in each look, measured on the geometry."""

import json
from dataclasses import replace
from itertools import combinations

import pytest

import ube
from tests.formats.test_biarc_files import layout_with_biarcs
from tests.pictures.test_rows import corners, meet, segments


@pytest.mark.parametrize("direction", ["down", "right"])
def test_in_rows_each_edge_is_one_line_that_meets_no_other_and_no_box(direction):
    layout = layout_with_biarcs()
    groups = {name: {"cluster": f"g{n // 4}"} for n, name in enumerate(layout.order)}
    layout = replace(layout, attributes=ube.Attributes(groups, {}))
    drawn = json.loads(ube.draw(layout, "json", look="rows", direction=direction))
    assert [vertex["name"] for vertex in drawn["vertices"]] == list(layout.order)
    assert [(e["source"], e["target"]) for e in drawn["edges"]] == [e[:2] for e in layout.edges]
    assert all(len(edge["arrowheads"]) == 1 for edge in drawn["edges"])
    lines = [segments(edge["path"]) for edge in drawn["edges"]]
    assert not any(meet(a, b) for one, other in combinations(lines, 2) for a in one for b in other)
    for left, top, right, bottom in (corners(vertex["box"]) for vertex in drawn["vertices"]):
        middle = complex(left + 1, top + 1), complex(right - 1, bottom - 1)
        assert not any(meet(middle, piece) for line in lines for piece in line)


@pytest.mark.parametrize("look", ["rows", "book"])
def test_a_biarc_changes_sides_in_its_gap(look):
    layout = layout_with_biarcs()
    drawn = json.loads(ube.draw(layout, "json", look=look, direction="down"))
    boxes = [corners(vertex["box"]) for vertex in drawn["vertices"]]
    for edge in drawn["edges"]:
        place = layout.spine_crossings.get((edge["source"], edge["target"]))
        if place is not None:
            above, below = boxes[int(place)], boxes[int(place) + 1]
            x = (above[0] + above[2]) / 2
            gap = complex(x, above[3]), complex(x, below[1])
            assert sum(meet(gap, piece) for piece in segments(edge["path"])) == 1


@pytest.mark.parametrize(
    "options",
    [
        {"panels": True},
        {"plane": True},
        {"hp_completion": True},
        {"format": "text"},
        {"format": "tikz"},
    ],
)
def test_every_other_picture_shows_where_they_cross(options):
    edges = [("s", "a"), ("s", "t"), ("s", "b"), ("a", "t"), ("b", "t")]
    layout = ube.biarcs(edges, embedding="listed").layout
    picture = ube.draw(layout, **options)
    assert "\0" not in picture
    assert (
        ("─" in picture.splitlines()[4]) if options.get("format") == "text" else "biarc" in picture
    )


def test_a_biarc_that_cannot_be_drawn_is_refused():
    layout = layout_with_biarcs()
    edge = layout.edges[0][:2]
    with pytest.raises(ube.InputError, match="between its ends"):
        ube.draw(replace(layout, spine_crossings={edge: 99.5}))
