"""All that a layout is held to, on integers."""

from collections.abc import Sequence
from dataclasses import dataclass

from ube.book.constraints import Rule
from ube.graph.digraph import Digraph
from ube.graph.plane_st_graph import PlaneStGraph


@dataclass(frozen=True)
class Problem:
    """Of the pages, the first `queues` are queues. `kept` is an embedding to keep."""

    graph: Digraph
    pages: int
    queues: int = 0
    rules: Sequence[Rule] = ()
    kept: PlaneStGraph | None = None

    @property
    def is_plain(self) -> bool:
        return not (self.queues or self.rules or self.kept)
