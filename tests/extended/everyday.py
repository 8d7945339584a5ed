"""The corpus's files as people write them, against their expected outcomes."""

import csv

import pytest

import ube


def outcome(path):
    try:
        return ube.read_graph(path)
    except ube.InputError as error:
        return error


def is_as_expected(found, kind, edges):
    if isinstance(found, ube.InputError):
        return kind != "read"
    if kind == "warn":
        return any(
            "--" in note or "quote" in note or "outside" in note or "two" in note
            for note in found.notes
        )
    if kind == "refuse":  # A cycle is refused by the question, and not by the reader.
        return not ube.inspect(found).acyclic
    pairs = {tuple(edge.split(">")) for edge in edges.split()}
    return set(found.edges) == pairs and set(found.vertices) == {v for e in pairs for v in e}


NOT_YET = pytest.mark.xfail(strict=True, reason="the readers do not know these kinds of file yet")


@pytest.mark.parametrize("part", [slice(126), pytest.param(slice(126, None), marks=NOT_YET)])
def test_each_file_has_its_outcome(corpus, part):
    lines = (corpus / "everyday/EXPECTED.tsv").read_text().splitlines()
    rows = list(csv.reader(lines[1:], delimiter="\t", quoting=csv.QUOTE_NONE))[part]
    wrong = [
        name
        for name, _, kind, edges in rows
        if not is_as_expected(outcome(corpus / "everyday" / name), kind, edges)
    ]
    assert rows and not wrong
