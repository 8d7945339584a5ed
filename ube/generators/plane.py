"""Families of plane st-graphs. Each vertex's out-edges are listed from left to right."""

import random
from collections.abc import Sequence
from functools import cache
from itertools import pairwise, product
from math import isqrt

import numpy as np

from ube.graph.digraph import Digraph
from ube.plane.conditions import FIRST, LAST, LEFT, RIGHT, SOME, face_is_met

# The numbers of edges on a face's left and right paths.
FACE_SHAPES: dict[str, Sequence[tuple[int, int]]] = {
    "rhombi": [(2, 2)],
    "long-right": list(product((2, 3, 4, 5), (3, 4))),
    "long-left": list(product((3, 4), (2, 3, 4, 5))),
    "triangles": [(1, 2), (2, 1), (1, 3), (3, 1)],
    "triangles-and-rhombi": [(1, 2), (2, 1), (1, 3), (3, 1), *[(2, 2)] * 4],
    "any": [shape for shape in product((1, 2, 3, 4), (1, 2, 3, 4)) if shape != (1, 1)],
}
_PATIENCE = 200


def grid(rows: int, columns: int) -> Digraph:
    """Vertex r * columns + c has an edge to the next row and one to the next column."""
    count = rows * columns
    tails = np.repeat(np.arange(count), 2)
    heads = tails + np.tile([columns, 1], count)
    inside = np.where(np.arange(2 * count) % 2, heads % columns > 0, heads < count)
    return Digraph(count, tails[inside], heads[inside])


def random_plane(
    vertex_count: int, faces: str, rng: random.Random, *, embeddable: bool = False
) -> Digraph:
    """Start from a path, and add random faces of the given kind along the right boundary.

    With `embeddable`, pages are chosen as the faces come, and a face that they cannot meet is not
    added. The graph then has a two-page layout that keeps its embedding.
    """
    height = min(vertex_count, isqrt(vertex_count) + 2)
    boundary = list(range(height))
    pages = [LEFT] * (height - 1)
    edges = dict.fromkeys(pairwise(boundary))
    count, failures = height, 0
    while count < vertex_count:
        if failures > _PATIENCE:  # No face fits, so the graph grows at its sink.
            edges[boundary[-1], count] = None
            boundary.append(count)
            pages.append(LEFT)
            count, failures = count + 1, 0
            continue
        failures += 1
        left, right = rng.choice(FACE_SHAPES[faces])
        drift = len(boundary) + right - left - height
        if left > len(pages) or count + right - 1 > vertex_count:
            continue
        if drift * (right - left) > 0 and abs(drift) > height // 2 + 2:
            continue
        low = rng.randrange(len(boundary) - left)
        path = [boundary[low], *range(count, count + right - 1), boundary[low + left]]
        new_pages = (
            _fewest_right(tuple(pages[low : low + left]), right) if embeddable else [LEFT] * right
        )
        if new_pages is None or (path[0], path[1]) in edges:
            continue
        edges.update(dict.fromkeys(pairwise(path)))
        boundary[low : low + left + 1], pages[low : low + left] = path, new_pages
        count, failures = count + right - 1, 0
    return Digraph.of(vertex_count, list(edges))


@cache
def _fewest_right(left_pages: tuple[int, ...], length: int) -> Sequence[int] | None:
    """Pages for a right path that meet the face, and leave most edges open to the next faces."""

    def flags(pages: Sequence[int], path: int) -> int:
        return FIRST * (pages[0] == path) | LAST * (pages[-1] == path) | SOME * (path in pages)

    has_inner = len(left_pages) > 1, length > 1
    for pages in sorted(product((LEFT, RIGHT), repeat=length), key=sum):
        if face_is_met((flags(left_pages, LEFT), flags(pages, RIGHT)), has_inner):
            return pages
    return None
