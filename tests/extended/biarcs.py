"""Biarcs and upward planarity against answers that others have found."""

import csv
import json

import ube
from tests.oracles import biarcs as oracle


def test_the_known_counts_are_found_and_proved(corpus):
    for graph in map(json.loads, (corpus / "known/biarcs.jsonl").read_text().splitlines()):
        for embedding in (word for word in ("listed", "free") if f"biarcs_{word}" in graph):
            found = ube.biarcs(graph["edges"], embedding=embedding)
            assert found.biarcs == graph[f"biarcs_{embedding}"], graph["id"]
            assert found.verdict == "no" or (
                found.optimal and oracle.is_drawing(graph["edges"], found.layout)
            )


def test_the_north_dags_are_upward_planar_as_ogdf_says(corpus):
    found = {
        path.name: ube.inspect(ube.read_graph(path), upward_planar=True).upward_planar
        for path in (corpus / "north").glob("*.graphml")
    }
    with (corpus / "known/north-upward-planar.tsv").open() as lines:
        for row in csv.DictReader(lines, delimiter="\t"):
            assert found[row["file"]] == (row["upward_planar"] == "yes"), row["file"]
    assert sum(found.values()) == 813
