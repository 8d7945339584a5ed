import json

import pytest

import ube
from tests import samples
from ube_client import File, Graph, InputError


def test_a_file_of_many_graphs_comes_back_whole_and_in_order(client):
    graphs = [samples.small_dag(seed) for seed in range(600)]
    lines = "\n".join(json.dumps({"id": n, "edges": edges}) for n, edges in enumerate(graphs))
    rows = list(client.batch([File(lines.encode())]))
    assert [row.id for row in rows] == list(map(str, range(600)))
    assert [row.result.page_number for row in rows] == [
        ube.page_number(edges).page_number for edges in graphs
    ]


def test_bad_graphs_get_error_rows_in_their_places(client, tmp_path):
    rows = client.batch(
        [
            tmp_path / "missing.txt",
            Graph(samples.TWO_PAGES, id="mine"),
            File(b'{"id": "loop", "edges": [[1, 1]]}\n{broken\n\n{"edges": []}', "many.jsonl"),
            ["not an edge"],
            File(b"<graphml>", "cut.graphml"),
            samples.THREE_PAGES,
            tmp_path / "last.txt",
        ],
        2,
    )
    assert [(row.id, row.item, row.result and row.result.verdict) for row in rows] == [
        ("missing.txt", 0, None),
        ("mine", 1, "yes"),
        ("loop", 2, None),
        ("many.jsonl:2", 2, None),
        ("many.jsonl:4", 2, "yes"),
        ("3", 3, None),
        ("cut.graphml", 4, None),
        ("5", 5, "no"),
        ("last.txt", 6, None),
    ]


def test_bad_bytes_in_a_stream_cost_only_their_line(client, write):
    path = write(b'{"edges": []}\n\n{"edges": []}\n{"edges": \x00}\n{"edges": []}\n', "many.jsonl")
    assert [(row.id[-1], row.error and row.error.place) for row in client.batch([path])] == [
        ("1", None),
        ("3", None),
        ("4", {"line": "4"}),
        ("5", None),
    ]


def test_the_time_limit_is_for_each_graph(client):
    rows = client.batch([samples.hard_dag(), samples.TWO_PAGES] * 2, 4, time_limit=0.5)
    assert [row.result.verdict for row in rows] == ["unknown", "yes"] * 2


def test_an_empty_batch_is_empty(client):
    assert list(client.batch([])) == []


def test_bad_options_fail_the_whole_call(client):
    with pytest.raises(InputError, match="number of pages"):
        list(client.batch([samples.TWO_PAGES], 0))


def test_an_exception_of_the_callers_iterator_follows_the_rows_before_it(client):
    def graphs():
        yield samples.TWO_PAGES
        raise KeyError("mine")

    rows = client.batch(graphs(), 2)
    assert next(rows).result.verdict == "yes"
    with pytest.raises(KeyError, match="mine"):
        next(rows)
