"""The face conditions where edges may cross the spine.

Each edge has a page at either end, and is a biarc if the two differ. An angle sees the page at its
own end, and a side sees both. If every edge goes from the left page to the right one, rules 2 and 3
hold by themselves. So there is a drawing exactly when rule 1 can be met.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ube.book.biarcs import merged
from ube.book.layout import Book
from ube.budget import Budget
from ube.graph.digraph import Groups
from ube.graph.plane_dag import Plane, PlaneDag
from ube.graph.plane_st_graph import PlaneStGraph
from ube.kernel import Flags, Ints, filled
from ube.plane.clauses import FaceClauses
from ube.plane.completion import book_from_pages
from ube.plane.conditions import LEFT, RIGHT
from ube.plane.large_angles import LargeAngles
from ube.plane.ports import book_from_ports
from ube.sat.sparse import SparseFormula


class BiarcFormula(NamedTuple):
    """Its models are drawings. Literal 2v says that variable v is true, and 2v + 1 the opposite."""

    clauses: Groups
    partners: Ints
    """For the variable at an end of an edge, the one at its other end. Else -1."""
    values: Flags
    """Of the variables in one model. Partners that differ are a biarc."""
    book: Callable[[Flags], Book]
    """From whether each literal is true."""


def paired(variable_count: int, ones: Ints, others: Ints) -> Ints:
    """`partners`, for these variables."""
    partners = filled(variable_count, -1)
    partners[ones], partners[others] = others, ones
    return partners


def of_st_graph(plane: PlaneStGraph) -> BiarcFormula:
    faces = FaceClauses.of_st_graph(plane, with_biarcs=True)
    return _formula(plane, faces, np.zeros(faces.variable_count, np.bool_))


def of_plane_dag(plane: PlaneDag, angles: LargeAngles, budget: Budget) -> BiarcFormula:
    faces = FaceClauses.of(plane, angles, with_biarcs=True)
    # The clauses that count large angles have variables of their own, and need a model first.
    literals, first = faces.literals, int(plane.switch_counts.sum()) * 2
    counts = literals.start[first:] - literals.start[first], literals.items[literals.start[first] :]
    model = SparseFormula(*counts, faces.variable_count, budget, 0).solve()
    assert model is not None
    return _formula(plane, faces, model[0::2].copy())


def _formula(plane: Plane, faces: FaceClauses, values: Flags) -> BiarcFormula:
    lower, upper = faces.on_left, faces.ends_on_left
    values[lower >> 1], values[upper >> 1] = lower & 1 == 0, upper & 1 == 1

    def book(model: Flags) -> Book:
        pages = (np.where(model[on_left], LEFT, RIGHT) for on_left in (lower, upper))
        if isinstance(plane, PlaneStGraph):
            return st_book(plane, *pages)
        return dag_book(plane, faces.large_angles(model), *pages)

    return BiarcFormula(faces.literals, paired(len(values), lower >> 1, upper >> 1), values, book)


def all_crossing(edge_count: int) -> tuple[Ints, Ints]:
    """Pages at the lower and the upper ends that always meet the conditions."""
    return filled(edge_count, LEFT), filled(edge_count, RIGHT)


def st_book(plane: PlaneStGraph, lower: Ints, upper: Ints) -> Book:
    """For pages at the lower and the upper ends that meet the conditions. Linear time."""
    (biarcs,) = (lower != upper).nonzero()
    book = book_from_pages(plane.subdivided(biarcs), np.append(lower, upper[biarcs]))
    return merged(book, biarcs)


def dag_book(plane: PlaneDag, is_large: Flags, lower: Ints, upper: Ints) -> Book:
    """The same with these large angles."""
    (biarcs,) = (lower != upper).nonzero()
    finer = plane.subdivided(biarcs)
    is_large_there = np.zeros(len(finer.clockwise), np.bool_)
    is_large_there[plane.darts_once_subdivided(biarcs)] = is_large
    return merged(book_from_ports(finer, np.append(lower, upper[biarcs]), is_large_there), biarcs)
