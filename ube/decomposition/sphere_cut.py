"""Sphere-cut decompositions: branch decompositions in which every part lies inside a noose."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

from ube.budget import Budget
from ube.decomposition.nooses import Corners, Link, Merge, merge_greedily
from ube.decomposition.ratcatcher import can_finish
from ube.decomposition.spqr import Node

MOST_EDGES_FOR_RATCATCHER = 300


@dataclass(frozen=True)
class SphereCut:
    """A binary tree over all edges but the last, which is its root."""

    corners: Corners
    merges: list[Merge]
    width: int
    optimal: bool


def skeleton(node: Node) -> list[Link]:
    """A node's children as edges, and last the edge that stands for the rest of the graph."""
    return [Link(part.source, part.sink, part.left, part.right) for part in (*node.children, node)]


def sphere_cut(links: Sequence[Link], budget: Budget, *, narrow_enough: int = 3) -> SphereCut:
    """Decompose a biconnected plane graph.

    The result is optimal, unless the graph is too large for the ratcatcher or the greedy
    decomposition is `narrow_enough` already.
    """
    corners = Corners(links)
    merges, greedy_width = merge_greedily(corners, budget)
    if greedy_width <= narrow_enough or len(links) > MOST_EDGES_FOR_RATCATCHER:
        # Greedy merging reaches 2 wherever that is possible, so its 3 cannot be beaten either.
        return SphereCut(corners, merges, greedy_width, optimal=greedy_width <= 3)
    width = greedy_width
    while width > 3 and can_finish(corners, [], width - 1):
        budget.check_time()
        width -= 1
    if width < greedy_width:
        merges = _merges_within(corners, width, budget)
    return SphereCut(corners, merges, width, optimal=True)


def _merges_within(corners: Corners, width: int, budget: Budget) -> list[Merge]:
    """Merge greedily. When that gets stuck, find the first wrong merge, forbid it, and go on."""
    merges: list[Merge] = []
    forbidden: set[Merge] = set()

    def is_wrong(index: int) -> bool:
        budget.check_time()
        return not can_finish(corners, merges[: index + 1], width)

    while True:
        good = len(merges)
        merges, _ = merge_greedily(corners, budget, merges, forbidden, width)
        if len(merges) == len(corners.of_edge) - 2:
            return merges
        # Wrong merges come in clusters, so gallop from the last one before bisecting.
        stride = 1
        while good + stride < len(merges) and not is_wrong(good + stride - 1):
            good, stride = good + stride, 4 * stride
        last = min(good + stride, len(merges)) - 1
        wrong = bisect_left(range(last), True, good, key=is_wrong)
        forbidden.add(merges[wrong])
        del merges[wrong:]
