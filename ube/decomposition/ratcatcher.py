"""Seymour and Thomas's test of branchwidth, by a game on the medial graph.

The rat lives in a region and crosses corners. The catcher walks the radial graph, and while it is
on a corner its noise blocks every corner on a closed walk through there of at most twice the width.
It wins at the rat's noose. Regions can be merged within the width exactly if it can win.
"""

from collections.abc import Sequence

import numpy as np

from ube.decomposition.nooses import Corners, Merge
from ube.graph.digraph import Groups, ints
from ube.kernel import Flags, Ints


def can_finish(corners: Corners, merges: Sequence[Merge], width: int) -> bool:
    """Whether these merges, none too wide, extend to a decomposition of at most this width."""
    root = len(corners.of_edge) - 1
    home = list(range(root + len(merges)))
    for new, (one, other) in reversed(list(enumerate(merges, root))):
        home[one] = home[other] = home[new]
    sides = ints([*home[:root], -1])[np.array(corners.owners)]
    between = sides[:, 0] != sides[:, 1]
    regions, sides = np.unique(sides[between], return_inverse=True)
    nodes, ends = np.unique(np.array(corners.ends)[between], return_inverse=True)
    refuges = _refuges(sides, _quiet(ends, len(nodes), 2 * width), len(regions))

    # safe[node, region]: with the catcher at that node, a rat in that region is not yet lost.
    safe = np.ones((len(nodes), len(regions)), dtype=np.bool_)
    safe[ends[:, :, None], sides[:, None, :]] = False
    moves = Groups.of(ends.T.ravel(), len(nodes))
    towards = ends[:, ::-1].T.ravel()[moves.items]
    # Each direction of each corner gets labels of its own.
    labels = refuges[moves.items % len(ends)] + refuges.size * (moves.items // len(ends))[:, None]
    while safe.any(axis=1).all():
        survives = np.zeros(2 * refuges.size, dtype=np.bool_)
        survives[labels[safe[towards]]] = True
        still_safe = safe & np.logical_and.reduceat(survives[labels], moves.start[:-1])
        if (still_safe == safe).all():
            return False
        safe = still_safe
    return True


def _quiet(ends: Ints, node_count: int, longest: int) -> Flags:
    """For each two corners, whether every closed walk through both is longer than `longest`."""
    step = np.eye(node_count, dtype=np.float32)
    step[ends[:, 0], ends[:, 1]] = step[ends[:, 1], ends[:, 0]] = 1
    reached = np.eye(node_count, dtype=np.bool_)
    distance = np.zeros((node_count, node_count), dtype=np.int16)
    for _ in range(longest):
        distance += ~reached
        reached = reached.astype(np.float32) @ step > 0
    from_vertex, from_face = distance[ends[:, 0]], distance[ends[:, 1]]
    straight = from_vertex[:, ends[:, 0]] + from_face[:, ends[:, 1]]
    crossed = from_vertex[:, ends[:, 1]] + from_face[:, ends[:, 0]]
    quiet: Flags = np.minimum(straight, crossed) + 2 > longest
    return quiet


def _refuges(sides: Ints, quiet: Flags, region_count: int) -> Ints:
    """For the catcher on each corner, a label for each region, equal where the rat can pass."""
    catcher, corner = quiet.nonzero()
    one, other = (catcher * region_count + sides[corner, side] for side in (0, 1))
    labels = np.arange(len(quiet) * region_count)
    while len(one):
        labels[np.maximum(one, other)] = np.minimum(one, other)
        while ((shortened := labels[labels]) != labels).any():
            labels = shortened
        apart = labels[one] != labels[other]
        one, other = labels[one[apart]], labels[other[apart]]
    return labels.reshape(len(quiet), region_count)
