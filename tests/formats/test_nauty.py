"""graph6, sparse6 and planar_code."""

import struct

import networkx as nx
import pytest

import ube
from ube_client import chunks


def read(content, **options):
    return [graph for _, graph in ube.read_graphs(content, undirected=True, **options)]


def is_same(ours, theirs, first=0):
    return ours.vertices == tuple(str(v + first) for v in range(len(theirs))) and sorted(
        sorted(int(end) - first for end in edge) for edge in ours.edges
    ) == sorted(map(sorted, theirs.edges))


def planar_code(graph, order=">"):
    numbers = [len(graph), *(n for v in range(len(graph)) for n in (*(w + 1 for w in graph[v]), 0))]
    is_small = len(graph) < 256
    return bytes(numbers) if is_small else b"\0" + struct.pack(f"{order}{len(numbers)}H", *numbers)


GRAPHS = [
    nx.gnm_random_graph(n, m, n)
    for n in (1, 2, 3, 4, 8, 16, 17, 62, 63, 64, 300)
    for m in (0, n, 3 * n)
]


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("header", [False, True])
def test_lines_read_as_networkx_wrote_them(write, header):
    lines = [write(graph, header=header) for graph in GRAPHS]
    assert all(is_same(*read(line), graph) for line, graph in zip(lines, GRAPHS, strict=True))
    assert all(map(is_same, read(b"".join(lines).replace(b"\n", b"\r\n")), GRAPHS))


@pytest.mark.parametrize(
    ("header", "order"),
    [
        (b">>planar_code<<", ">"),
        (b">>planar_code<<", "<"),
        (b">>planar_code le<<", "<"),
        (b">>planar_code be<<", ">"),
    ],
)
def test_planar_code(header, order):
    graphs = [*GRAPHS[:-3], nx.cycle_graph(257), nx.cycle_graph(300), nx.path_graph(3)]
    found = read(header + b"".join(planar_code(graph, order) for graph in graphs))
    assert all(is_same(ours, theirs, 1) for ours, theirs in zip(found, graphs, strict=True))


@pytest.mark.parametrize("content", [b"C~\n", b":Fa@x^\n", b">>planar_code<<\2\2\0\1\0"])
def test_the_refusal_names_both_options(content):
    with pytest.raises(ube.FileError, match=r"--undirected, or --directed"):
        ube.read_graph(content)
    assert all(int(u) < int(v) for u, v in ube.read_graph(content, directed=True).edges)


@pytest.mark.parametrize(
    ("content", "format", "complaint"),
    [
        (b"D~\n", "graph6", "line 1: 5 vertices take 2 letters in graph6, not 1"),
        (b"C~ x\n", "graph6", "not graph6 or sparse6"),
        (b":Fa@x^\n;a\n", "auto", "line 2: this is incremental sparse6"),
        (b":~~~~~~~~\n", "auto", "too many to hold"),
        (b">>planar_code<<\2\2\0\1", "auto", "graph 1 of the planar_code is cut short"),
        (b">>planar_code<<\2\3\0\1\0", "auto", "names no vertex"),
        (b">>planar_code<<\2\2\0\0", "auto", "listed at one end only"),
        (b">>planar_code<<\0", "auto", "cut short"),
    ],
)
def test_damage_is_named(content, format, complaint):
    with pytest.raises(ube.InputError, match=complaint):
        read(content, format=format)


def test_lone_names_stay_names():
    (graph,) = read(b"alpha\nbeta\nalpha beta\n")
    assert graph.edges == (("alpha", "beta"),)


@pytest.mark.parametrize("skip", [0, 5])
@pytest.mark.parametrize("format", ["graph6", "sparse6", "planar_code"])
def test_a_batch_sends_runs_of_graphs(client, write, monkeypatch, format, skip):
    monkeypatch.setattr(chunks, "_BYTES_PER_RUN", 40)
    graphs = [nx.cycle_graph(n) for n in (*range(3, 20), 62, 300, 5)]
    if format == "planar_code":
        content = b">>planar_code<<" + b"".join(map(planar_code, graphs))
    else:
        content = b"".join(getattr(nx, f"to_{format}_bytes")(g, header=False) for g in graphs)
    stream = chunks.Stream(write(content, "many"), skip=skip)
    assert len(list(stream.pieces(undirected=True))) > 3
    rows = [(r.id, r.result.graph.edge_count) for r in client.batch([stream], undirected=True)]
    assert rows == [(f"many:{n}", len(graph)) for n, graph in enumerate(graphs, 1)][skip:]


def test_a_damaged_line_costs_no_other(client, write):
    rows = client.batch([write("C~\nC~\nC~~\nBw\n")], undirected=True)
    assert [row.result and row.result.page_number for row in rows] == [2, 2, None, 1]
