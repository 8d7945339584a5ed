"""Native code as a yardstick: a process in which rustworkx reads a file and tests planarity."""

import sys
from collections.abc import Callable
from pathlib import Path

from benchmarks.measure import Bench, Run

# Like the command, it does not wait for its memory to be freed.
_PROGRAM = """
import os, sys, rustworkx
graph = rustworkx.PyGraph.read_edge_list(sys.argv[1], labels=True)
os._exit(0 if rustworkx.is_planar(graph) else 2)
"""


def yardstick(bench: Bench, edge_list: Path) -> Callable[[], Run]:
    return bench.command(sys.executable, "-c", _PROGRAM, edge_list)
