"""The conditions on a face, which decide two pages for every plane DAG.

An edge is *open* toward the face on the spine's side of it: toward its right face if it is on the
left page, and toward its left face if on the right. Each source and each sink has one *large*
angle, and all other switches are *small*. A *side* of a face runs from one switch to the next.
Pages belong to a layout that keeps the embedding exactly when large angles can be chosen so that:

1. a face with 2h switches has h - 1 large angles, and an outer face h + 1;
2. at each small angle, one of the two edges is open toward its face;
3. a side between two small angles has an open edge, unless the rest of its face is one edge.

In an st-graph, the internal faces have two sides and no large angle. That leaves `CONDITIONS`.
"""

from functools import cache
from typing import NamedTuple

LEFT, RIGHT = 0, 1
"""The two pages, and the two paths of a face. An edge on its path's own page is open."""

FIRST, LAST, SOME = 1, 2, 4
"""The flags of a path: its first edge is open, its last one is, and some edge is."""


class Condition(NamedTuple):
    """One of `paths` has `flag`. With `for_inner_of`, only if that path has an inner vertex."""

    flag: int
    paths: tuple[int, ...]
    for_inner_of: int | None = None


CONDITIONS = (
    Condition(FIRST, (LEFT, RIGHT)),
    Condition(LAST, (LEFT, RIGHT)),
    Condition(SOME, (LEFT,), for_inner_of=RIGHT),
    Condition(SOME, (RIGHT,), for_inner_of=LEFT),
)


@cache
def face_is_met(flags: tuple[int, int], has_inner: tuple[bool, bool]) -> bool:
    """Whether a face meets all four, given each of its paths' flags and inner vertices."""
    return all(
        any(flags[path] & flag for path in paths)
        for flag, paths, for_inner_of in CONDITIONS
        if for_inner_of is None or has_inner[for_inner_of]
    )
