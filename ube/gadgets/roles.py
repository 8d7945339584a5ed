"""Graphs that ube makes itself, and the parts that their vertices and edges play."""

from dataclasses import dataclass, field
from enum import StrEnum

from ube.book.layout import Layout
from ube.graph.named import Graph


class Role(StrEnum):
    """What a vertex or an edge is for, in the reduction from Betweenness."""

    PATH = "path"
    """An edge that only fixes the order."""
    FORCING = "forcing"
    """A bundle that takes all pages but one."""
    CHANNEL = "channel"
    """Two nested edges on that last page, and the vertices p and t that they join."""
    CLOSING = "closing"
    """The edge that separates one level's channel from the next."""
    GROUP = "group"
    """One copy of the elements, and the edges that tie it to its neighbours."""
    GADGET = "gadget"
    """A part in which two vertices, x and y, may swap."""
    TRIPLET = "triplet"
    """An edge from x or y to one of a triplet's elements."""


@dataclass(frozen=True, kw_only=True)
class GeneratedGraph:
    """A graph, with a role for each vertex and edge if it is one of the reduction's."""

    graph: Graph
    has_embedding: bool = False
    """Whether its edges are listed as a plane st-graph."""
    vertex_roles: tuple[Role, ...] = ()
    edge_roles: tuple[Role, ...] = ()
    layout: Layout | None = field(default=None, compare=False)
    """The one that it was built with, for the shells and for planted graphs."""
