"""Showing less of a graph, and bringing some of it out."""

import json
import random
from itertools import combinations, pairwise

import networkx as nx
import pytest

import ube
from benchmarks.reading import edges_in
from tests.pictures.test_layers import drawn, random_dag
from tests.processes import ube as command
from ube.graph import trimming

LOOKS = "layers", "rows", "lanes", "book"
GROUPED = b"""digraph { subgraph cluster_x { label=X; a -> b; subgraph cluster_y { label=Y; c; d } }
    s -> a [label=go]; b -> c -> t; b -> d -> t; s -> t; t -> u; a [state=done]; t [state=late] }"""


def shown(graph, **options):
    picture = drawn(graph, "geometry", **options)
    return {v.name for v in picture.vertices}, {(e.source, e.target) for e in picture.edges}


def marked(picture):
    vertices = {v.name for v in picture.vertices if v.outline.color == "#D55E00"}
    return vertices, {(e.source, e.target) for e in picture.edges if e.line.width > 2}


@pytest.mark.parametrize("seed", range(12))
def test_focus_and_reduction_agree_with_networkx(seed, monkeypatch):
    monkeypatch.setattr(trimming, "_TARGETS_AT_ONCE", 3)
    rng, look = random.Random(seed), LOOKS[seed % 4]
    graph = nx.DiGraph(random_dag(rng, 12, 8))
    back, on = rng.choice([None, 0, 1]), rng.choice([None, 2])
    near = {*nx.single_source_shortest_path(graph, "v3", on)}
    near |= {*nx.single_source_shortest_path(graph.reverse(), "v3", back)}
    found = shown(graph, look=look, focus="v3", ancestors=back, descendants=on)
    assert found == (near, set(graph.subgraph(near).edges))
    reduced = set(nx.transitive_reduction(graph).edges)
    assert shown(graph, look=look, transitive_reduction=True)[1] == reduced
    layout = ube.arrange(graph).layout
    assert shown(layout, look=look, transitive_reduction=True)[1] == reduced


def test_a_reduction_keeps_what_reaches_what_among_cycles():
    edges = [("a", "b"), ("b", "a"), ("b", "c"), ("a", "c"), ("c", "d"), ("a", "d")]
    assert shown(edges, transitive_reduction=True)[1] == set(edges[:-1])


@pytest.mark.parametrize("look", LOOKS)
def test_a_group_collapses_and_the_picture_says_how_much_it_shows(look):
    graph = ube.read_graph(GROUPED)
    picture = drawn(graph, "geometry", look=look, collapse="all")
    assert shown(graph, look=look, collapse="all")[1] == {
        ("s", "X"),
        ("X", "t"),
        ("s", "t"),
        ("t", "u"),
    }
    assert picture.legend[-1].label.text == "Shown: 4 of 7 vertices, 4 of 8 edges"
    assert shown(graph, look=look, collapse="Y")[0] == {"s", "a", "b", "X / Y", "t", "u"}


def test_a_tangle_that_a_reduction_would_clear_gets_a_note():
    ube.draw(list(combinations(range(14), 2)), on_note=(notes := []).append, look="rows")
    assert [note.option for note in notes] == ["transitive_reduction"]
    ube.draw([(a, b) for a in "abcdefgh" for b in "ABCDEFGH"], on_note=notes.append, look="rows")
    assert len(notes) == 1


@pytest.mark.parametrize("seed", range(8))
def test_the_critical_path_is_a_longest_one(seed):
    rng = random.Random(seed)
    graph = nx.DiGraph(random_dag(rng, 9, 6))
    for own in *graph.nodes.values(), *graph.edges.values():
        own["cost"] = rng.randint(0, 9)

    def cost(path):
        parts = *map(graph.nodes.get, path), *map(graph.edges.get, pairwise(path))
        return sum(own["cost"] for own in parts)

    longest = max(cost(p) for v in graph for p in nx.all_simple_paths(graph, v, set(graph) - {v}))
    picture = drawn(graph, "geometry", critical_path="cost", look=LOOKS[seed % 4])
    vertices, edges = marked(picture)
    path = [vertex for vertex in nx.topological_sort(graph) if vertex in vertices]
    assert (edges, cost(path)) == (set(pairwise(path)), longest)
    assert picture.legend[-1].label.text == f"cost {longest}"
    assert len(
        marked(drawn(graph, "geometry", critical_path=True))[1]
    ) == nx.dag_longest_path_length(graph)


def test_values_get_the_colours_that_they_are_given():
    picture = drawn(ube.read_graph(GROUPED), "geometry", color_by="state:done=#008000")
    outlines = {vertex.name: vertex.outline.color for vertex in picture.vertices}
    assert (outlines["a"], outlines["t"]) == ("#008000", "#999999")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"focus": "z"}, "no vertex 'z'"),
        ({"highlight_vertices": ["a", "z"]}, "no vertex 'z'"),
        ({"collapse": "Z"}, "no group 'Z'"),
        ({"ancestors": 1}, "goes with"),
        ({"focus": "a", "descendants": -1}, "negative"),
        ({"critical_path": "state"}, "needs numbers"),
        ({"color_by": "state:done=nice"}, "not a value and its colour"),
        ({"text_width": 80}, "lanes in text"),
    ],
)
def test_what_cannot_be_shown_is_refused(options, cause):
    with pytest.raises(ube.InputError, match=cause):
        ube.draw(ube.read_graph(GROUPED), **options)


def test_the_client_and_the_command_have_it_all(client, write, address):
    file = write(GROUPED.decode())
    options = {"focus": ["t"], "descendants": 0, "collapse": ["Y"], "transitive_reduction": True}
    options |= {"highlight_vertices": ["s"], "critical_path": True}
    text = ube.draw(ube.read_graph(file), "text", **options)
    assert client.draw(file, "text", **options) == text and text.count("◉") == 5
    assert edges_in(text)[-1] == ("Y", "t") and "5 of 7 vertices" in text
    flags = (
        "--focus=t",
        "--descendants=0",
        "--collapse=Y",
        "--transitive-reduction",
        "--highlight=s",
    )
    saved, server = file.with_name("saved.csv"), ("--server", address)
    assert (
        command("draw", file, "-", *flags, "--critical-path", "-o", saved, *server).stdout == text
    )
    again = command("draw", saved, "-", *server).stdout
    assert again.count("◉") == 5 and "5 of 7 vertices" in again
    less = command(
        "draw",
        saved,
        file.with_name("p.json"),
        "--focus",
        "s",
        "--descendants",
        "1",
        "--json",
        *server,
    )
    assert json.loads(less.stdout)["order"] == ["s", "a"]


@pytest.mark.parametrize("option", ["color_by", "label_by", "group_by"])
def test_a_part_is_drawn_even_if_only_the_rest_has_the_chosen_attribute(option):
    graph, notes = ube.read_graph(b"digraph { a [state=done]; a -> b; c -> d }"), []
    picture = ube.draw(graph, "geometry", focus=["c"], on_note=notes.append, **{option: "state"})
    assert {vertex.label for vertex in picture.vertices} == {"c", "d"}
    assert len(notes) == (0 if option == "group_by" else 1)
    with pytest.raises(ube.InputError, match="no vertex or edge has the attribute 'stat'"):
        ube.draw(graph, focus=["c"], group_by="stat")
