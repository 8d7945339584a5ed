"""Layouts with biarcs, saved and read back."""

import random
from dataclasses import replace

import pytest

import ube
from ube.generators import plane

FORMATS = ["json", "csv", "dot", "graphml"]


def layout_with_biarcs():
    edges = plane.random_plane(25, "triangles", random.Random(0)).edges
    layout = ube.biarcs(edges, embedding="listed").layout
    assert len(layout.spine_crossings) > 1
    return layout


@pytest.mark.parametrize("format", FORMATS)
def test_they_read_back_as_the_layout_and_as_the_graph(format):
    layout = layout_with_biarcs()
    saved = ube.export(layout, format).encode()
    assert ube.read_layout(saved) == layout != replace(layout, spine_crossings={})
    assert not any(ube.read_layout(saved).attributes.edges.values())
    graph = ube.read_graph(saved)
    assert graph.edge_count == len(layout.edges) and not any(graph.attributes.edges.values())


@pytest.mark.parametrize("format", FORMATS)
def test_a_users_attribute_of_that_name_makes_no_biarc(format):
    layout = layout_with_biarcs()
    own = {edge[:2]: {"spine_crossing": "0.5", "Spine_Crossing": "1.5"} for edge in layout.edges}
    layout = replace(layout, attributes=ube.Attributes({}, own))
    read = ube.read_layout(ube.export(layout, format).encode())
    assert read.spine_crossings == layout.spine_crossings and read.attributes.edges == own


@pytest.mark.parametrize("format", FORMATS)
def test_a_place_that_is_no_number_is_refused(format):
    layout = layout_with_biarcs()
    layout = replace(layout, spine_crossings={layout.edges[0][:2]: 0.12345})
    saved = ube.export(layout, format).replace("0.12345", '"x"' if format == "json" else "x")
    with pytest.raises(ube.FileError, match="spine crossing"):
        ube.read_layout(saved.encode())


def test_a_header_in_capitals_loses_none():
    layout = layout_with_biarcs()
    assert ube.read_layout(ube.export(layout, "csv").upper().encode()) == layout


def test_a_place_without_an_edge_is_not_dropped():
    layout = replace(layout_with_biarcs(), spine_crossings={("no", "such"): 0.5})
    with pytest.raises(ube.InputError, match="no such edge"):
        ube.export(layout)
