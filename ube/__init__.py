"""Upward book embeddings: a DAG's vertices on a line in topological order, and its edges on pages
so that no page has a crossing.

This is the engine, and it needs no server.

>>> import ube
>>> ube.embed([("wake", "wash"), ("wash", "eat"), ("wake", "eat")], pages=1).layout.order
('wake', 'wash', 'eat')
"""

from ube.budget import ExhaustedError
from ube.completions import hp_completion, layout_from_completion
from ube.constraints import Constraint, ConstraintKind
from ube.decomposition.spqr import NodeKind
from ube.errors import CycleError, EmbeddingError, FileError, InputError, LimitError, MethodError
from ube.files import export, read_constraints, read_graph, read_graphs, read_layout
from ube.formats.detection import Format
from ube.gadgets.betweenness import Reduction, Solution
from ube.generators.families import Family, generate
from ube.graph.named import Graph
from ube.inspection import Inspection, PlaneSummary, inspect
from ube.layout import HpCompletion, Layout, PlacedEdge
from ube.options import Embedding, Method
from ube.pictures.draw import PictureFormat, draw
from ube.plane.faces import Face, FaceKind
from ube.results import Answer, Crossings, PageBounds, Proof, Verdict
from ube.roles import GeneratedGraph, Role
from ube.solve import crossings, embed, enumerate_layouts, page_number
from ube.structure import Decomposition, Region, SphereCutDecomposition, SpqrNode, decompose
from ube.unilateral.mixed_graph import Orientation, orient
from ube.verifier import Fault, FaultKind, Verification, verify

__all__ = [
    "Answer",
    "Constraint",
    "ConstraintKind",
    "Crossings",
    "CycleError",
    "Decomposition",
    "Embedding",
    "EmbeddingError",
    "ExhaustedError",
    "Face",
    "FaceKind",
    "Family",
    "Fault",
    "FaultKind",
    "FileError",
    "Format",
    "GeneratedGraph",
    "Graph",
    "HpCompletion",
    "InputError",
    "Inspection",
    "Layout",
    "LimitError",
    "Method",
    "MethodError",
    "NodeKind",
    "Orientation",
    "PageBounds",
    "PictureFormat",
    "PlacedEdge",
    "PlaneSummary",
    "Proof",
    "Reduction",
    "Region",
    "Role",
    "Solution",
    "SphereCutDecomposition",
    "SpqrNode",
    "Verdict",
    "Verification",
    "crossings",
    "decompose",
    "draw",
    "embed",
    "enumerate_layouts",
    "export",
    "generate",
    "hp_completion",
    "inspect",
    "layout_from_completion",
    "orient",
    "page_number",
    "read_constraints",
    "read_graph",
    "read_graphs",
    "read_layout",
    "verify",
]
