"""Any DAG with a planar embedding: a rotation at each vertex, and an outer face.

Edge e has the *darts* 2e, which leaves its tail, and 2e + 1, which leaves its head. A face is a
walk of darts that has it on the left. *Angle* d lies between dart d and the next one clockwise. It
is a *switch* if both its edges enter its vertex or both leave it, and else it is *flat*.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from ube.graph.blocks import blocks
from ube.graph.digraph import Digraph, Groups, inverse
from ube.graph.disjoint_sets import DisjointSets
from ube.graph.orbits import orbits
from ube.graph.plane_st_graph import PlaneStGraph, plane_st_graph
from ube.kernel import Flags, Ints, filled


@dataclass(frozen=True, eq=False)
class PlaneDag:
    """Each component has an outer face of its own. Which lies in which is not part of it."""

    graph: Digraph
    clockwise: Ints
    """The next dart around each dart's vertex."""
    outer_darts: Ints
    """One on the outer face of each component that has an edge."""

    @classmethod
    def of_st_graph(cls, plane: PlaneStGraph) -> Self:
        graph, out = plane.graph, plane.left_to_right.items
        darts = np.concatenate([2 * out, 2 * plane.sweep[::-1] + 1])
        rotation = Groups.of(dart_vertices(graph)[darts], graph.vertex_count, darts)
        return cls(graph, cyclic_successors(rotation), 2 * plane.sweep[:1])

    @cached_property
    def vertices(self) -> Ints:
        """Of each dart and angle."""
        return dart_vertices(self.graph)

    @cached_property
    def is_switch(self) -> Flags:
        return ~((self.clockwise ^ np.arange(len(self.clockwise))) & 1).astype(np.bool_)

    @cached_property
    def walks(self) -> Groups:
        """The darts of each face, from a switch on. Every face of a DAG has one."""
        after_switches = self.clockwise[self.is_switch]
        return orbits(self.clockwise[np.arange(len(self.clockwise)) ^ 1], after_switches)

    @cached_property
    def faces(self) -> Ints:
        """Left of each dart. Angle d is in the face of dart d ^ 1."""
        faces = filled(len(self.clockwise))
        faces[self.walks.items] = self.walks.keys
        return faces

    @property
    def left_face(self) -> Ints:
        return self.faces[0::2]

    @property
    def right_face(self) -> Ints:
        return self.faces[1::2]

    @property
    def switch_counts(self) -> Ints:
        return np.bincount(self.faces[np.flatnonzero(self.is_switch) ^ 1])

    @cached_property
    def is_outer(self) -> Flags:
        return np.bincount(self.faces[self.outer_darts], minlength=len(self.walks.sizes)) > 0

    @cached_property
    def components(self) -> Ints:
        return blocks(self.graph).component

    @cached_property
    def is_pole(self) -> Flags:
        """Whether each vertex is a source or a sink."""
        return ~(self.graph.in_degrees * self.graph.out_degrees).astype(np.bool_)

    def with_outer(self, outer_darts: Ints) -> "PlaneDag":
        """It takes over what has been worked out, none of which depends on the outer faces."""
        plane = PlaneDag(self.graph, self.clockwise, outer_darts)
        vars(plane).update({key: value for key, value in vars(self).items() if "outer" not in key})
        return plane

    def alternating_vertices(self) -> Ints:
        """Those around which in-edges and out-edges alternate."""
        return np.flatnonzero(np.bincount(self.vertices[~self.is_switch]) > 2)

    def as_st_graph(self) -> PlaneStGraph | None:
        """If it has one source and one sink, both on the outer face."""
        graph = self.graph
        if not graph.edge_count:
            return plane_st_graph(graph, graph.out_edges) if graph.vertex_count < 2 else None
        if not graph.is_st_graph:
            return None
        angles = np.arange(len(self.clockwise))
        is_outside = self.is_pole[self.vertices] & self.is_outer[self.faces[angles ^ 1]]
        if is_outside.sum() != 2:
            return None
        firsts = self.clockwise[is_outside | ~self.is_switch]
        darts = orbits(self.clockwise, firsts[firsts & 1 == 0]).items
        edges = darts[darts & 1 == 0] >> 1
        return plane_st_graph(graph, Groups.of(graph.tails[edges], graph.vertex_count, edges))

    def subdivided(self, edges: Ints) -> "PlaneDag":
        """As `Digraph.subdivided`."""
        darts = self.darts_once_subdivided(edges)
        clockwise, onward = filled(len(darts) + 2 * len(edges)), darts[2 * edges + 1] - 1
        clockwise[darts] = darts[self.clockwise]
        clockwise[2 * edges + 1], clockwise[onward] = onward, 2 * edges + 1
        return PlaneDag(self.graph.subdivided(edges), clockwise, darts[self.outer_darts])

    def darts_once_subdivided(self, edges: Ints) -> Ints:
        darts = np.arange(len(self.clockwise))
        darts[2 * edges + 1] = len(darts) + 2 * np.arange(len(edges)) + 1
        return darts

    def within(self, graph: Digraph, edges: Ints) -> "PlaneDag":
        """The embedding of a subgraph, whose edge i is `edges[i]` here."""
        old = np.column_stack([2 * edges, 2 * edges + 1]).ravel()
        new = filled(len(self.clockwise), -1)
        new[old] = np.arange(len(old))
        around = orbits(self.clockwise, old).items
        around = new[around][new[around] >= 0]
        rotation = Groups.of(dart_vertices(graph)[around], graph.vertex_count, around)
        part = PlaneDag(graph, cyclic_successors(rotation), old[:0])
        # Faces merge where an edge goes. Of the regions around a component, the outer is the
        # one that a search from outside reaches first.
        regions = DisjointSets(len(self.walks.sizes))
        for left, right in self.faces.reshape(-1, 2)[new[0::2] < 0].tolist():
            regions.join(left, right)
        firsts = part.walks.firsts.tolist()
        region_of = [regions.find(face) for face in self.faces[old[firsts]].tolist()]
        component_of = part.components[part.vertices[firsts]].tolist()
        walks_in: dict[int, list[int]] = {}
        walks_of: dict[int, list[int]] = {}
        for walk in range(len(firsts)):
            walks_in.setdefault(region_of[walk], []).append(walk)
            walks_of.setdefault(component_of[walk], []).append(walk)
        outer, reached = [], [regions.find(face) for face in self.faces[self.outer_darts].tolist()]
        for region in reached:
            for walk in walks_in.pop(region, ()):
                if own := walks_of.pop(component_of[walk], None):
                    outer.append(firsts[walk])
                    reached += (region_of[other] for other in own)
        return part.with_outer(np.array(outer, np.int64))


Plane = PlaneStGraph | PlaneDag


def as_plane_dag(plane: Plane) -> PlaneDag:
    return plane if isinstance(plane, PlaneDag) else PlaneDag.of_st_graph(plane)


def dart_vertices(graph: Digraph) -> Ints:
    return np.column_stack([graph.tails, graph.heads]).ravel()


def next_darts(graph: Digraph, rotation: Groups) -> Ints:
    """Each dart's next around its vertex, from each vertex's edges in their circular order."""
    darts = 2 * rotation.items + (graph.tails[rotation.items] != rotation.keys)
    return cyclic_successors(Groups(rotation.start, darts))


def cyclic_successors(groups: Groups) -> Ints:
    """Each item's next in its group, where the items are all numbers from 0."""
    following, used = np.roll(groups.items, -1), groups.sizes > 0
    following[groups.start[1:][used] - 1] = groups.items[groups.start[:-1][used]]
    return following[inverse(groups.items)]
