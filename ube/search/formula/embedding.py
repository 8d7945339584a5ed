"""The part of the formula that keeps a given embedding."""

from collections.abc import Iterator

import numpy as np

from ube.graph.digraph import Groups
from ube.graph.plane_dag import PlaneDag
from ube.plane.conditions import LEFT, RIGHT
from ube.sat.cardinality import exactly_one
from ube.sat.solver import TRUE, Clause, Sink
from ube.search.formula.order_rules import Literal


def embedding_clauses(
    plane: PlaneDag, solver: Sink, before: Literal, on: Literal
) -> Iterator[Clause]:
    """Of two edges that leave or enter a vertex on one page, the longer is further from the spine.

    That binds neighbours at every switch but one of each source and sink, where the spine passes.
    """
    if len(plane.alternating_vertices()):
        yield ()
    vertices, clockwise = plane.vertices.tolist(), plane.clockwise.tolist()
    graph, components = plane.graph, plane.components.tolist()
    sources, sinks = (
        Groups.of(plane.components[poles], graph.vertex_count, poles).lists()
        for poles in (graph.sources, graph.sinks)
    )
    is_outer = plane.is_outer[plane.faces[np.arange(len(vertices)) ^ 1]].tolist()
    is_passed: dict[int, int] = {}
    for vertex, angles in enumerate(Groups.of(plane.vertices, graph.vertex_count).lists()):
        if angles and plane.is_pole[vertex]:
            # A component's only source is its lowest vertex, and its only sink the highest.
            has_rivals = len((sinks if angles[0] & 1 else sources)[components[vertex]]) > 1
            angles = [angle for angle in angles if has_rivals or is_outer[angle]]
            is_passed |= {a: solver.new_variables() if angles[1:] else TRUE for a in angles}
            yield from exactly_one([is_passed[angle] for angle in angles], solver)
    for angle in np.flatnonzero(plane.is_switch).tolist():
        unless = (is_passed[angle],) if angle in is_passed else ()
        left, right = (clockwise[angle], angle) if angle & 1 else (angle, clockwise[angle])
        if left != right:
            ends = vertices[left ^ 1], vertices[right ^ 1]
            left_is_longer = before(*ends) if angle & 1 else -before(*ends)
            yield *unless, -on(left >> 1, RIGHT), -on(right >> 1, LEFT)
            yield *unless, -on(right >> 1, LEFT), left_is_longer
            yield *unless, -on(left >> 1, RIGHT), -left_is_longer
    # The spine reaches each component through its outer face.
    entries: dict[int, list[int]] = {
        component: [] for component, own in enumerate(sources) if own[1:]
    }
    for angle, literal in is_passed.items():
        if is_outer[angle] and not angle & 1 and components[vertex := vertices[angle]] in entries:
            entries[components[vertex]].append(is_entry := solver.new_variables())
            yield -is_entry, literal
            others = (other for other in sources[components[vertex]] if other != vertex)
            yield from ((-is_entry, before(vertex, other)) for other in others)
    yield from entries.values()
