import doctest
import importlib
import pkgutil
import subprocess
import sys

import networkx as nx
import pytest

import ube
from tests import samples
from ube.book.decision import Decision
from ube.book.layout import Book
from ube.graph.digraph import ints
from ube.questions import embed


def test_an_empty_graph_and_isolated_vertices_are_valid():
    assert ube.embed([]).layout == ube.Layout((), ())
    assert ube.page_number([]).page_number == 0
    assert sorted(ube.embed(ube.Graph([("a", "b")], "abc"), 1).layout.order) == ["a", "b", "c"]


def test_networkx_graphs_keep_their_isolated_vertices_and_share_parallel_edges():
    graph = nx.MultiDiGraph([(1, 2), (1, 2)])
    graph.add_node("alone")
    layout = ube.embed(graph).layout
    assert sorted(layout.order) == ["1", "2", "alone"]
    assert layout.edges == (("1", "2", 1),)


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: ube.embed([("x", "a"), ("a", "b"), ("b", "a")]), "cycle: 'a' -> 'b' -> 'a'"),
        (lambda: ube.page_number([("a", "a")]), "self-loop.*'a' -> 'a'"),
        (lambda: ube.embed([(i, (i + 1) % 999) for i in range(999)]), r"\(988 more\)"),
        (lambda: ube.embed([], 0), "number of pages"),
        (lambda: ube.embed([], 2.5), "number of pages"),
        (lambda: ube.embed([], time_limit=float("nan")), "time limit"),
        (lambda: ube.embed([], method="magic"), "unknown method 'magic'"),
        (lambda: ube.embed(["ab"]), "edge 1 is not a pair"),
        (lambda: ube.embed("graph.txt"), "read_graph"),
        (lambda: ube.embed([(1, "1")]), "both named '1'"),
        (lambda: ube.embed(nx.path_graph(3)), "undirected"),
        (lambda: ube.Graph([("a", "b")], ["a"]), "unknown vertex 'b'"),
        (lambda: ube.Graph([], ["a", "a"]), "declared twice"),
        (lambda: ube.Graph([("", "b")]), "empty name"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, complaint):
    with pytest.raises(ube.InputError, match=complaint):
        call()


def test_a_wrong_layout_never_leaves_the_engine(monkeypatch):
    wrong = Decision(Book(ints([0, 1, 2, 3]), ints([0] * 5)), "")
    monkeypatch.setattr(embed, "select", lambda *_: (ube.Method.SAT, lambda _: wrong))
    with pytest.raises(RuntimeError, match="verifier rejected"):
        ube.embed(samples.TWO_PAGES)


@pytest.mark.parametrize(
    ("code", "forbidden"),
    [
        ("import ube", ("grpc", "google.protobuf", "ube_protos", "ube_server")),
        ("from ube_client import *", ("ube", "networkx", "pysat", "numpy", "ube_server")),
        ("import ube_server.app", ("ube", "networkx", "pysat", "numpy")),
    ],
)
def test_the_layers_stay_apart(code, forbidden):
    script = f"{code}\nimport sys\nprint(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert not set(forbidden) & set(loaded.stdout.decode().split())


def test_the_examples_in_docstrings_hold():
    names = ["ube", *(module.name for module in pkgutil.walk_packages(ube.__path__, "ube."))]
    results = [doctest.testmod(importlib.import_module(name)) for name in names]
    assert sum(result.attempted for result in results) > 5
    assert not any(result.failed for result in results)


def test_every_public_name_loads():
    assert all(getattr(ube, name).__name__ == name for name in ube.__all__)
    assert not hasattr(ube, "other")
