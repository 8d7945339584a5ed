"""Groups of vertices that lie within one another, and an order that keeps each together."""

from typing import NamedTuple

from ube.kernel import Ints, filled


class Nesting(NamedTuple):
    """Group 0 holds everything, and each other group comes after the one around it."""

    group_of: Ints
    """Each vertex's innermost group."""
    parents: Ints

    @classmethod
    def flat(cls, vertex_count: int) -> "Nesting":
        return cls(filled(vertex_count), filled(1))
