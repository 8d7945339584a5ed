"""The branchwidth of a planar st-graph as given, without an added edge (s, t)."""

from collections.abc import Mapping

from ube.budget import Budget
from ube.decomposition.sphere_cut import SphereCut, skeleton, sphere_cut
from ube.decomposition.spqr import Q_NODE, R_NODE, S_NODE, Node


def branchwidth_bounds(
    root: Node, cuts: Mapping[Node, SphereCut], budget: Budget
) -> tuple[int, int]:
    """Bounds from the decompositions of all R-nodes. They meet if those are optimal.

    From 2 up, branchwidth is the largest over the blocks, and in a block the largest over the
    skeletons. The top skeleton of a block has no rest of the graph to join its poles.
    """
    blocks = root.children if root.kind is S_NODE else [root]
    if len(blocks) <= 2 and all(block.kind is Q_NODE for block in blocks):
        return len(blocks) - 1, len(blocks) - 1
    cuts = dict(cuts)
    for block in blocks:
        if block.kind is R_NODE:
            links = [
                link._replace(right=block.left) if link.right == block.right else link
                for link in skeleton(block)[:-1]
            ]
            cuts[block] = sphere_cut(links, budget)
    # Greedy merging reaches 2 wherever that is possible, so a wider result shows at least 3.
    lower = max((cut.width if cut.optimal else 3 for cut in cuts.values()), default=2)
    return lower, max((cut.width for cut in cuts.values()), default=2)
