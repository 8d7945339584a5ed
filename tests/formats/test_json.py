import json

import networkx as nx
import pytest

import ube


@pytest.mark.parametrize(
    "text",
    [
        '{"id": 7, "edges": [[1, 1.10]], "other": null}',
        '{\n  "vertices": ["1", "1.10"],\n  "edges": [\n    ["1", "1.10", {"weight": 2}]\n  ]\n}',
        '{"nodes": [{"id": 1}, {"id": "1.10"}], "links": [{"source": 1, "target": "1.10"}]}',
        '[[1, "1.10"]]',
    ],
)
def test_spellings_of_one_graph(text):
    assert ube.read_graph(text.encode()).edges == (("1", "1.10"),)


def test_it_reads_what_networkx_writes():
    original = nx.DiGraph([((0, 1), (0, 2))])
    original.add_node("alone")
    graph = ube.read_graph(json.dumps(nx.node_link_data(original, edges="edges")).encode())
    assert (graph.vertices, graph.edge_count) == (("(0, 1)", "(0, 2)", "alone"), 1)


@pytest.mark.parametrize("frame", ["{}\r\n\r\n{}\r\n", "[{},\n{}]"])
def test_many_graphs_keep_their_ids(frame):
    text = frame.format('{"id": "one", "edges": [[1, 2]]}', '{"edges": [], "vertices": [1]}')
    found = [(id, graph.vertex_count) for id, graph in ube.read_graphs(text.encode())]
    assert found == [("one", 2), (None, 1)]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ('{"edges": []}\n{"edges": [', "line 2: the JSON is broken"),
        ('{"edges": []}\n{"edges": [[1]]}', "line 2: edge 1 is not"),
        ('{"edges": [["a", "b", "c"]]}', "edge 1 is not"),
        ('{"edges": [[null, 1]]}', "edge 1 has null"),
        ('{"edges": [[1, 2]], "vertices": [1]}', "unknown vertex '2'"),
        ('{"edges": [[1, 2]], "edges": []}', "key 'edges' twice"),
        ('{"Edges": []}', "no \"edges\", only 'Edges'"),
        ('{"edges": [["\\ud800", 1]]}', "not valid Unicode"),
        ('{"directed": false, "edges": []}', "undirected"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=lambda value: value[:30],
)
def test_broken_files_are_named(text, complaint):
    with pytest.raises(ube.InputError, match=complaint):
        list(ube.read_graphs(text.encode()))
