import math
import random

import networkx as nx
import pygraphviz
import pytest

import ube
from ube.generators import plane

# The edge from s to t runs between a and b, so no layout keeps this drawing.
EDGES = [("s", "t"), ("s", "b"), ("s", "a"), ("a", "t"), ("b", "t")]
POINTS = {"s": (0, 0), "a": (-2, 2), "b": (2, 2), "t": (0, 4)}


def faces(graph, embedding="drawn"):
    return set(ube.inspect(graph, embedding=embedding, list_faces=True).plane.faces)


@pytest.mark.parametrize("degrees", range(0, 360, 45))
def test_the_drawing_may_flow_any_way(degrees):
    turn = complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))
    edges = plane.grid(3, 4).edges
    places = {v: complex(v % 4 - v // 4, v % 4 + v // 4) * turn for v in range(12)}
    shuffled = random.Random(degrees).sample(edges, len(edges))
    drawn = ube.Graph(shuffled, positions={v: (z.real, z.imag) for v, z in places.items()})
    assert faces(drawn) == faces(edges, "listed")


def yed_graphml(bends):
    nodes = "".join(
        f'<node id="{v}"><data key="d"><y:ShapeNode><y:Geometry x="{x - 1}" y="{y - 1}" width="2" '
        f'height="2"/><y:NodeLabel>{v.upper()}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>'
        for v, (x, y) in POINTS.items()
    )
    points = "".join(f'<y:Point x="{x}" y="{y}"/>' for x, y in bends)
    route = f'<data key="e"><y:Path sx="0" sy="0" tx="0" ty="0">{points}</y:Path></data>'
    edges = "".join(
        f'<edge source="{u}" target="{v}">{route * (u + v == "st")}</edge>' for u, v in EDGES
    )
    return f"<graphml><graph>{nodes}{edges}</graph></graphml>"


def yed_gml(bends):
    nodes = (
        f'node [ id "{v}" label "{v.upper()}" graphics [ x {x} y {y} ] ]'
        for v, (x, y) in POINTS.items()
    )
    line = f"graphics [ Line [ {' '.join(f'point [ x {x} y {y} ]' for x, y in bends)} ] ]"
    edges = (f'edge [ source "{u}" target "{v}" {line * (u + v == "st")} ]' for u, v in EDGES)
    return f"graph [ directed 1 {' '.join(nodes)} {' '.join(edges)} ]"


def dot(bends):
    nodes = "".join(f'{v} [pos="{x},{y}!", label={v.upper()}]' for v, (x, y) in POINTS.items())
    spline = f'[pos="{" ".join(f"{x},{y}" for x, y in bends)}"]'
    edges = " ".join(f"{u} -> {v} {spline * (u + v == 'st')}" for u, v in EDGES)
    return f"digraph {{ {nodes} {edges} }}"


@pytest.mark.parametrize("write", [yed_graphml, yed_gml, dot])
def test_coordinates_bends_and_labels_are_read(write):
    assert ube.embed(ube.read_graph(write([]).encode()), embedding="drawn").verdict == "no"
    around = ube.read_graph(write([(5, 1), (5, 3)]).encode())
    assert ube.embed(around, embedding="drawn").layout.labels == {v: v.upper() for v in POINTS}


@pytest.mark.parametrize("direction", ["TB", "BT", "LR", "RL"])
def test_a_layout_by_graphviz_is_read(direction):
    drawing = pygraphviz.AGraph(directed=True, rankdir=direction)
    drawing.add_edges_from(plane.grid(3, 3).edges)
    graph = ube.read_graph(drawing.draw(format="dot", prog="dot"))
    assert ube.embed(graph, embedding="drawn").method == "construction"


def test_positions_reach_the_server(client):
    graph = nx.DiGraph(EDGES)
    nx.set_node_attributes(graph, POINTS, "pos")
    assert client.embed(graph, embedding="drawn").forbidden_edge == ("s", "t")
    assert ube.embed(graph, embedding="drawn").forbidden_edge == ("s", "t")


@pytest.mark.parametrize(
    ("edges", "moved", "complaint"),
    [
        (EDGES, {"a": (math.nan, 0)}, "vertex 'a' has no coordinates"),
        (EDGES, {"a": (0, 0)}, "ends of edge 's' -> 'a' overlap"),
        (EDGES, {"a": (0, 2)}, "overlap at vertex 's'"),
        (
            ["sa", "sb", "ac", "bc", "cd", "ct", "sc", "dt"],
            {"c": (0, 2), "d": (1, 0.5)},
            "not planar at vertex",
        ),
    ],
)
def test_a_drawing_without_planar_rotations_is_refused(edges, moved, complaint):
    with pytest.raises(ube.EmbeddingError, match=complaint):
        ube.embed(ube.Graph(map(tuple, edges), positions=POINTS | moved), embedding="drawn")
