"""A planar graph needs three stacks if some of its vertices have more full faces than vertices.

Two stacks need a closed curve through all vertices that crosses no edge. It gets from one face of
a subgraph to the next only through a vertex, so it enters no more faces than there are vertices.
The subgraph is made of parts between separating triangles. It is then 3-connected, so its faces are
the same in every embedding, and what hangs from the three corners of a face must lie within it.
"""

import numpy as np

from ube.graph.digraph import Digraph
from ube.graph.orbits import components
from ube.graph.separating_triangles import Parts
from ube.graph.trees import gather, rooted
from ube.kernel import Flags, Ints, view
from ube.search.bounds.linear import Bound


def crowded_faces(graph: Digraph, parts: Parts) -> Bound | None:
    """`parts` are those of a triangulation, which may have more vertices than the graph."""
    tree, order, parent, surplus = _surplus(graph, parts)
    if not len(crowded := order[surplus[order] >= 2]):
        return None
    (children,) = ((parent >= 0) & (surplus > 0)).nonzero()
    children = children[children != crowded[-1]]  # The lowest, which makes a small subgraph.
    subtree = components(Digraph(tree.vertex_count, parent[children], children))
    is_chosen = subtree == subtree[crowded[-1]]
    is_near = is_chosen.copy()
    is_near[tree.tails[is_chosen[tree.heads]]] = is_near[tree.heads[is_chosen[tree.tails]]] = True
    faces, vertices = is_near.sum() - is_chosen.sum(), vertices_of(graph, parts, is_chosen).sum()
    reason = f"{faces:,} faces among {vertices:,} vertices each hold others, too many for 2 pages"
    inside = vertices_of(graph, parts, is_near)
    return Bound(3, reason, edges=np.flatnonzero(inside[graph.tails] & inside[graph.heads]))


def crowding(graph: Digraph, parts: Parts) -> int:
    """The most by which full faces outnumber vertices. The curve has to cross so many edges."""
    return int(_surplus(graph, parts)[-1].max(initial=1)) - 1


def _surplus(graph: Digraph, parts: Parts) -> tuple[Digraph, Ints, Ints, Ints]:
    """The tree of the rigid parts, its order from the roots, and each part's parent and surplus."""
    is_own = parts.vertices.items < graph.vertex_count
    sizes = np.bincount(parts.vertices.keys[is_own], minlength=parts.tree.vertex_count)
    # A part that loses one vertex is still 3-connected.
    is_rigid = (sizes >= 4) & (parts.vertices.sizes - sizes <= 1)
    is_real = (parts.corners < graph.vertex_count).all(axis=1)
    tree = parts.tree.only(is_real & is_rigid[parts.tree.tails] & is_rigid[parts.tree.heads])
    # Summed over a subtree, this is its full faces less its vertices, plus one.
    surplus = np.where(is_rigid, tree.degrees - sizes + 1, 0)
    order, parent = rooted(tree, np.arange(tree.vertex_count))
    gather(view(order), view(parent), surplus.data)
    return tree, order, parent, surplus


def vertices_of(graph: Digraph, parts: Parts, chosen: Flags) -> Flags:
    """Which of the graph's own vertices are in these parts."""
    members = parts.vertices.items[chosen[parts.vertices.keys]]
    return np.bincount(members, minlength=graph.vertex_count)[: graph.vertex_count] > 0
