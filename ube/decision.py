"""What a method concludes, before it is verified and given names."""

from dataclasses import dataclass

from ube.graph.digraph import Ints
from ube.layout import Book


@dataclass(frozen=True)
class Decision:
    """A yes with its book, or a no without one."""

    book: Book | None
    reason: str
    faces: Ints | None = None
    """After a no for a given embedding: faces whose conditions cannot all be met."""
    forbidden_edge: int | None = None
