"""nauty's lists through the command. The counts are those of a separate program."""

import json
import shutil
import subprocess

import pytest

from tests.processes import ube

PREFIX = "nauty-" if shutil.which("nauty-geng") else ""
pytestmark = pytest.mark.skipif(not shutil.which(f"{PREFIX}geng"), reason="needs nauty")


def census(pipeline, *flags):
    command = " | ".join(PREFIX + step for step in pipeline.split(" | "))
    lines = subprocess.run(command, shell=True, check=True, capture_output=True, text=True).stdout
    return list(
        json.loads(ube("census", "-", "--json", *flags, stdin=lines).stdout)["counts"].values()
    )


@pytest.mark.parametrize(
    ("pipeline", "counts"),
    [
        ("geng -c 6 | directg -a", [652, 3_862, 1_133]),
        ("geng -c 7 | directg -a | ranlabg", [4_749, 109_359, 122_463, 746]),
        ("genposetg 8 o", [1, 2_152, 13_364, 1_477, 5]),
    ],
)
def test_page_numbers(pipeline, counts):
    assert census(pipeline) == counts


def test_planarity_agrees_with_planarg():
    assert sum(census("geng 8", "--undirected", "--planar")) == sum(
        census("geng 8 | planarg", "--undirected")
    )
