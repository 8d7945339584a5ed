"""Regions of a biconnected plane graph, grown by merging.

A *corner* is a vertex and a face that meet. A region is a set of edges inside a *noose*: a closed
curve that passes through corners only, and through no vertex or face twice. Its width is the number
of vertices on the noose, which is half the number of its corners.
"""

import heapq
from collections.abc import Collection, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ube.budget import Budget
from ube.kernel import Ints

Merge = tuple[int, int]
"""Two regions. All edges but the last are the first regions, and each merge makes the next."""


class Link(NamedTuple):
    """An edge by its two ends and its two faces."""

    tail: int
    head: int
    left: int
    right: int


class Corners:
    """The radial graph, whose nodes are vertices and faces and whose edges are corners."""

    def __init__(self, links: Sequence[Link]) -> None:
        node_of: dict[int, int] = {}  # Vertex v is the key v, and face f the key ~f.
        corner_of: dict[tuple[int, int], int] = {}
        self.owners: list[list[int]] = []
        """The two edges beside each corner."""
        self.of_edge: list[frozenset[int]] = []
        for edge, link in enumerate(links):
            tail, head, left, right = (
                node_of.setdefault(key, len(node_of))
                for key in (link.tail, link.head, ~link.left, ~link.right)
            )
            own = []
            for pair in (tail, left), (tail, right), (head, left), (head, right):
                own.append(corner := corner_of.setdefault(pair, len(corner_of)))
                if corner == len(self.owners):
                    self.owners.append([])
                self.owners[corner].append(edge)
            self.of_edge.append(frozenset(own))
        self.ends = list(corner_of)
        """The node of the vertex and the node of the face at each corner."""
        self.keys = list(node_of)

    @cached_property
    def owner_array(self) -> Ints:
        return np.array(self.owners)

    @cached_property
    def end_array(self) -> Ints:
        return np.array(self.ends)

    def nooses(self, merges: Sequence[Merge]) -> list[list[int]]:
        """The vertices along the noose of each merge, in circular order."""
        regions = self.of_edge[:-1]
        found = []
        for one, other in merges:
            regions.append(regions[one] ^ regions[other])
            beside: dict[int, list[int]] = {}
            for vertex, face in map(self.ends.__getitem__, regions[-1]):
                beside.setdefault(vertex, []).append(face)
                beside.setdefault(face, []).append(vertex)
            walk = list(self.ends[min(regions[-1])])
            while len(walk) < len(beside):
                walk.append(sum(beside[walk[-1]]) - walk[-2])
            found.append([self.keys[node] for node in walk[::2]])
        return found


def merge_greedily(
    corners: Corners,
    budget: Budget,
    start: Sequence[Merge] = (),
    forbidden: Collection[Merge] = (),
    widest: int | None = None,
) -> tuple[list[Merge], int]:
    """Merge all edges but the last into one region. Returns the merges and their width.

    A merge that is no wider than one of its parts comes first, as it can never do harm. Otherwise
    the narrowest is next. With `forbidden` merges or a `widest` one, this may stop short.
    """
    root = len(corners.of_edge) - 1
    regions = corners.of_edge[:-1]
    nodes = [{node for corner in region for node in corners.ends[corner]} for region in regions]
    # For each region that is still whole, how many corners it shares with each neighbour.
    shared: list[dict[int, int]] = [{} for _ in regions]
    for one, other in corners.owners:
        if other != root:
            shared[one][other] = shared[other][one] = shared[one].get(other, 0) + 1
    merges: list[Merge] = []
    queue: list[tuple[int, int, int]] = []

    def offer(one: int, newer: int, count: int) -> None:
        sizes = len(regions[one]), len(regions[newer])
        size = sum(sizes) - 2 * count
        if widest is None or size <= 2 * widest:
            heapq.heappush(queue, (size if size > max(sizes) else 0, -newer, one))

    def merge(one: int, other: int) -> int:
        new = len(regions)
        merges.append((one, other))
        regions.append(regions[one] ^ regions[other])
        nodes.append({node for corner in regions[new] for node in corners.ends[corner]})
        neighbours: dict[int, int] = {}
        shared.append(neighbours)
        for part in (one, other):
            for neighbour, count in shared[part].items():
                if neighbour != one and neighbour != other:
                    del shared[neighbour][part]
                    neighbours[neighbour] = neighbours.get(neighbour, 0) + count
            shared[part], nodes[part], regions[part] = {}, set(), frozenset()
        for neighbour, count in neighbours.items():
            shared[neighbour][new] = count
            offer(neighbour, new, count)
        return len(regions[new]) // 2

    for newer in range(root):
        for one, count in shared[newer].items():
            if one < newer:
                offer(one, newer, count)
    width = max((merge(*pair) for pair in start), default=2)
    while queue and len(merges) < root - 1:
        _, negated, one = heapq.heappop(queue)
        count = shared[one].get(other := -negated, 0)
        # The union has one noose only if the two touch along one stretch, and nowhere else.
        if count and len(nodes[one] & nodes[other]) == count + 1 and (one, other) not in forbidden:
            budget.check_time()
            width = max(width, merge(one, other))
    return merges, width
