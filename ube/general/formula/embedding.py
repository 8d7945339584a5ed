"""The part of the formula that keeps a given embedding."""

from collections.abc import Iterator
from itertools import pairwise

from ube.general.formula.rules import Literal
from ube.graph.plane_st_graph import PlaneStGraph
from ube.plane.conditions import LEFT, RIGHT
from ube.sat.solver import Clause


def embedding_clauses(plane: PlaneStGraph, before: Literal, on: Literal) -> Iterator[Clause]:
    """Of two edges that leave a vertex on one page, the longer lies further from the spine."""
    heads = plane.graph.heads.tolist()
    for edges in plane.left_to_right.lists():
        for left, right in pairwise(edges):
            yield -on(left, RIGHT), -on(right, LEFT)
            yield -on(right, LEFT), before(heads[right], heads[left])
            yield -on(left, RIGHT), before(heads[left], heads[right])
