import csv
import io
import json
import random
from contextlib import suppress

import networkx as nx
import pygraphviz
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ube
from tests import samples

LAYOUT_FORMATS = ["json", "csv", "dot", "graphml"]
names = st.one_of(st.text(min_size=1, max_size=6), st.sampled_from(samples.AWKWARD_NAMES))


@st.composite
def graphs(draw):
    vertices = draw(st.lists(names, unique=True, max_size=6))
    pairs = [(u, v) for index, u in enumerate(vertices) for v in vertices[index + 1 :]]
    edges = draw(st.lists(st.sampled_from(pairs), unique=True)) if pairs else []
    return ube.Graph(edges, vertices, labels={vertex: draw(names) for vertex in vertices[:2]})


def as_gml(graph):
    return "\n".join(nx.generate_gml(as_networkx(graph)))


def as_networkx(graph):
    plain = nx.DiGraph()
    plain.add_nodes_from(graph.vertices)
    plain.add_edges_from(graph.edges)
    return plain


@pytest.mark.parametrize("format", LAYOUT_FORMATS)
@settings(max_examples=150)
@given(graph=graphs())
def test_any_layout_reads_back_as_itself_and_as_its_graph(format, graph):
    layout = ube.page_number(graph).layout
    text = ube.export(layout, format)
    assert all(letter.isprintable() or letter == "\n" for letter in text)
    back, as_graph = ube.read_layout(text.encode()), ube.read_graph(text.encode())
    assert back == layout
    assert back.labels == graph.labels
    assert (sorted(as_graph.vertices), as_graph.edges) == (sorted(graph.vertices), graph.edges)


@given(graph=graphs())
def test_any_graph_survives_the_formats_that_are_only_read(graph):
    number = {name: str(index) for index, name in enumerate(graph.vertices)}
    edges = sorted((number[u], number[v]) for u, v in graph.edges)
    node_link = json.dumps(nx.node_link_data(as_networkx(graph), edges="links"))
    assert sorted(ube.read_graph(node_link.encode()).edges) == sorted(graph.edges)
    for text in (
        as_gml(graph),
        samples.as_digraph6(len(number), [tuple(map(int, e)) for e in edges]),
    ):
        back = ube.read_graph(text.encode())
        assert (back.vertices, sorted(back.edges)) == (tuple(number.values()), edges)


def test_other_tools_open_the_files_and_names_stay_text():
    edges = list(zip(samples.AWKWARD_NAMES, samples.AWKWARD_NAMES[1:], strict=False))
    layout = ube.embed(edges).layout
    dot = pygraphviz.AGraph(string=ube.export(layout, "dot"))
    graphml = nx.parse_graphml(ube.export(layout, "graphml"))
    for opened in dot, graphml:
        assert (len(opened.nodes()), len(opened.edges())) == (len(layout.order), len(edges))
        assert opened.has_edge("<script>", 'a"b')
    assert graphml.edges["<script>", 'a"b'] == {"page": layout.edges[0].page}
    cells = [cell for row in csv.reader(io.StringIO(ube.export(layout, "csv"))) for cell in row]
    assert "'=1+1" in cells
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)


@pytest.mark.parametrize("format", LAYOUT_FORMATS)
def test_stored_layouts_still_open(format):
    layout = ube.read_layout(samples.FIXTURES / f"layout-v1.{format}")
    assert ube.verify(ube.read_graph(samples.EXAMPLES / "breakfast.txt"), layout, pages=2).valid


@pytest.mark.slow
@pytest.mark.parametrize("format", [*LAYOUT_FORMATS, "gml", "digraph6", "edge-list"])
def test_damaged_bytes_give_a_graph_or_a_clear_error(format):
    graph = ube.Graph(samples.TWO_PAGES, labels={"a": "first"})
    others = {
        "gml": as_gml(graph),
        "digraph6": samples.as_digraph6(5, samples.THREE_PAGES),
        "edge-list": '# edges\na -> b\n"b c" -> d;\n',
    }
    whole = (others.get(format) or ube.export(ube.embed(graph).layout, format)).encode()
    rng, refused = random.Random(format), 0
    for _ in range(1_500):
        data = bytearray(whole)
        for _ in range(rng.randint(1, 3)):
            at, other = rng.randrange(len(whole)), rng.randrange(len(whole))
            data[at : at + rng.choice([0, 1, 9, 999])] = rng.choice(
                [b"", rng.randbytes(1), whole[other : other + 9]]
            )
        with suppress(ube.InputError):
            ube.read_layout(bytes(data))
        try:
            ube.embed(ube.read_graph(bytes(data), format=rng.choice(["auto", format])))
        except ube.InputError:
            refused += 1
    assert refused > 200


def test_gml_names_vertices_by_id_whatever_their_labels():
    graph = ube.read_graph(
        'Creator "x"\ngraph [ directed 1 node [ id 1 label "é&amp;" ]\n'
        'node [ id 2 label "é&amp;" ] node [ id 3 ]\n'
        "edge [ source 1 target 2 ] EDGE [ source 1 target 2 ] ]".encode()
    )
    assert (graph.vertices, graph.edge_count) == (("1", "2", "3"), 1)
    assert graph.labels == {"1": "é&", "2": "é&"}


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("graph [ directed 0 ]", "undirected"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 3: .*unknown vertex '2'"),
        ("graph [\nnode [ label 1 ] ]", "line 2: this node has no id"),
        ("graph [\nnode [ id 1 ", "line 2: .*'node' is not closed"),
        ("&AO\n&DI?A\n", "line 2: 5 vertices take 5 letters"),
        (">>graph6<<A_", "undirected"),
    ],
)
def test_broken_gml_and_digraph6_are_named(text, complaint):
    with pytest.raises(ube.FileError, match=complaint):
        ube.read_graph(text.encode())


def test_a_large_digraph6_line():
    assert ube.read_graph(samples.as_digraph6(70, [(69, 3)]).encode()).edges == (("69", "3"),)
