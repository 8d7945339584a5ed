"""Layouts: an order of the vertices along the spine, and a page for each edge."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import ClassVar, NamedTuple

from ube.graph.named import NamedDigraph
from ube.kernel import Ints


class PlacedEdge(NamedTuple):
    """An edge and its page, counted from 1. Of two pages, 1 is left of the spine and 2 right."""

    source: str
    target: str
    page: int


_place = partial(tuple.__new__, PlacedEdge)  # Three times as fast as calling the class.
_RUN = 2_000


@dataclass(frozen=True)
class Layout:
    """The vertices from the bottom of the spine to its top, and the edges with their pages."""

    order: tuple[str, ...]
    edges: tuple[PlacedEdge, ...]
    labels: Mapping[str, str] = field(default_factory=dict, compare=False)
    """The text to show for each vertex that has one other than its name."""
    queues: int = 0
    """How many pages, from the first, are queues: their edges may cross, but not nest."""

    _picture: ClassVar[Callable[["Layout"], str | None]]
    """Pictures are a higher layer, so the package attaches this."""

    def _repr_svg_(self) -> str | None:
        """What a notebook shows."""
        return self._picture()

    @property
    def page_count(self) -> int:
        """The highest page in use."""
        return max((edge.page for edge in self.edges), default=0)


@dataclass(frozen=True)
class HpCompletion:
    """Edges that keep a graph planar and acyclic, and give it the Hamiltonian path `path`."""

    path: tuple[str, ...]
    added_edges: tuple[tuple[str, str], ...]


@dataclass(frozen=True, eq=False)
class Book:
    """A layout on integers, as the algorithms build it. Pages count from 0."""

    order: Ints
    pages: Ints

    @cached_property
    def page_count(self) -> int:
        return int(self.pages.max(initial=-1)) + 1

    def named(self, graph: NamedDigraph, queues: int = 0) -> Layout:
        edges: list[PlacedEdge] = []
        # In runs, so that each name is fetched from memory once and not once a pass.
        for start in range(0, len(self.pages), _RUN):
            run = slice(start, start + _RUN)
            sources, targets = (
                graph.named(graph.digraph.tails[run]),
                graph.named(graph.digraph.heads[run]),
            )
            edges += map(_place, zip(sources, targets, (self.pages[run] + 1).tolist(), strict=True))
        return Layout(tuple(graph.named(self.order)), tuple(edges), graph.labels, queues)
