"""The four conditions on a face, which decide two pages for every plane st-graph.

An edge is *open* toward the face on the spine's side of it: toward its right face if it is on the
left page, and toward its left face if on the right. The spine must merge the inner vertices of a
face's two paths, and can put one path's vertices only under an open edge of the other. Pages
belong to a layout that keeps the embedding exactly when every internal face meets `CONDITIONS`.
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
