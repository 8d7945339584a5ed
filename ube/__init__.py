"""Upward book embeddings: a DAG's vertices on a line in topological order, and its edges on pages
so that no page has a crossing.

This is the engine, and it needs no server.

>>> import ube
>>> ube.embed([("wake", "wash"), ("wash", "eat"), ("wake", "eat")], pages=1).layout.order
('wake', 'wash', 'eat')
"""

from ube.errors import CycleError, FileError, InputError, LimitError, MethodError
from ube.files import read_graph, read_graphs, read_layout
from ube.formats.records import Format
from ube.graph.named import Graph
from ube.inspection import Inspection, inspect
from ube.layout import Layout, PlacedEdge
from ube.options import Embedding, Method
from ube.results import Answer, PageBounds, Verdict
from ube.solve import embed, page_number
from ube.verifier import Fault, FaultKind, Verification, verify

__all__ = [
    "Answer",
    "CycleError",
    "Embedding",
    "Fault",
    "FaultKind",
    "FileError",
    "Format",
    "Graph",
    "InputError",
    "Inspection",
    "Layout",
    "LimitError",
    "Method",
    "MethodError",
    "PageBounds",
    "PlacedEdge",
    "Verdict",
    "Verification",
    "embed",
    "inspect",
    "page_number",
    "read_graph",
    "read_graphs",
    "read_layout",
    "verify",
]
