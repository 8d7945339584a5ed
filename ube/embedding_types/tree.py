"""Types from the leaves of the SPQR tree up, and a layout from its root down."""

from collections.abc import Iterable
from itertools import repeat

import numpy as np

from ube.book.layout import Book
from ube.budget import Budget
from ube.decomposition.sphere_cut import skeleton, sphere_cut
from ube.decomposition.spqr import P_NODE, Q_NODE, R_NODE, S_NODE, Node, spqr_tree
from ube.embedding_types.folds import folded_types, unfold
from ube.embedding_types.parallel import permute, permuted_types
from ube.embedding_types.rigid import Rigid, Solutions
from ube.embedding_types.rigid_dp import solve_by_dp
from ube.embedding_types.rigid_sat import solve_by_sat
from ube.embedding_types.types import (
    EDGE_TYPES,
    ON_RIGHT_PAGE,
    Type,
    TypeSet,
    listed,
    mirrored,
    undominated,
)
from ube.graph.digraph import Groups, ints
from ube.graph.plane_st_graph import PlaneStGraph, plane_st_graph
from ube.plane.completion import book_from_pages

# Measured by `benchmarks/spqr.py`: up to this many children, the dynamic program is the cheaper.
MOST_CHILDREN_FOR_DP = 8
# Up to this width the dynamic program is quicker than the ratcatcher's search for a narrower one.
_NARROW_ENOUGH = 6
_MOST_CHILDREN_TO_REMEMBER = 12


class TypedTree:
    """The SPQR tree of a plane st-graph that has an edge, with the types of its nodes.

    With `free`, any embedding counts. With `exact` each node gets all its types. Without it a node
    keeps the undominated ones, which decide the same, and the work stops at the first `dead_end`.
    """

    def __init__(
        self,
        plane: PlaneStGraph,
        budget: Budget,
        seed: int,
        *,
        free: bool,
        exact: bool = False,
        dp_only: bool = False,
    ) -> None:
        self.root = spqr_tree(plane)
        self.dead_end: Node | None = None
        """A node with no type, though all its children have one."""
        self.by_dp = self.by_sat = 0
        self._plane, self._budget, self._seed = plane, budget, seed
        self._free, self._exact, self._dp_only = free, exact, dp_only
        self._types: dict[Node, TypeSet] = {}
        self._solutions: dict[Node, Solutions] = {}
        self._solved: dict[Rigid, Solutions] = {}
        # Nothing constrains a block from outside, so any one type will do for it.
        self._blocks = set(self.root.children if self.root.kind is S_NODE else [self.root])
        for node in reversed(self.root.top_down()):
            if node.kind is not Q_NODE:
                budget.check_time()
                types = self._find_types(node)
                self._types[node] = types if exact else undominated(types)
                if not types and self.dead_end is None:
                    self.dead_end = node
                    if not exact:
                        return

    def types(self, node: Node) -> TypeSet:
        return self._types.get(node, EDGE_TYPES)

    def book(self, type: Type | None = None) -> Book:
        """A layout of a tree with no dead end. Linear time."""
        edges, pages = [], []
        # Each node with its type before any flip, and whether it ends up flipped.
        stack = [(self.root, listed(self.types(self.root))[0] if type is None else type, False)]
        while stack:
            node, type, flipped = stack.pop()
            if node.kind is Q_NODE:
                edges.append(node.edge)
                pages.append((type == ON_RIGHT_PAGE) != flipped)
                continue
            if node.kind is R_NODE and type not in self._solutions[node]:
                type, flipped = mirrored(type), not flipped
            parts = [(child, own, flipped) for child, own in self._split(node, type)]
            stack += parts if flipped else reversed(parts)
        graph, in_order = self._plane.graph, ints(edges)
        page_of = np.empty_like(in_order)
        page_of[in_order] = pages
        plane = self._plane
        if self._free:
            plane = plane_st_graph(
                graph, Groups.of(graph.tails[in_order], graph.vertex_count, in_order)
            )
        return book_from_pages(plane, page_of)

    def _child_types(self, node: Node) -> list[TypeSet]:
        return list(map(self._types.get, node.children, repeat(EDGE_TYPES)))

    def _find_types(self, node: Node) -> TypeSet:
        sets = self._child_types(node)
        if not all(sets):
            return 0
        if node.kind is R_NODE:
            found = self._solutions[node] = self._solve_rigid(node, Rigid.of(node, sets))
            return sum(
                {1 << type for type in (*found, *map(mirrored, found if self._free else ()))}
            )
        if node.kind is P_NODE and self._free:
            return permuted_types(node, sets)
        return folded_types(node, sets)

    def _split(self, node: Node, type: Type) -> Iterable[tuple[Node, Type]]:
        """The children in their order, each with its type."""
        if node.kind is R_NODE:
            return zip(node.children, self._solutions[node][type], strict=True)
        if node.kind is P_NODE and self._free:
            return permute(node, self._child_types(node), type)
        return zip(node.children, unfold(node, self._child_types(node), type), strict=True)

    def _solve_rigid(self, node: Node, rigid: Rigid) -> Solutions:
        size, budget, exact = len(node.children), self._budget, self._exact
        if not self._dp_only and size > MOST_CHILDREN_FOR_DP:
            self.by_sat += 1
            just_one = node in self._blocks and not exact
            return solve_by_sat(rigid, budget, self._seed, exact=exact, just_one=just_one)
        self.by_dp += 1
        if size <= _MOST_CHILDREN_TO_REMEMBER and rigid in self._solved:
            return self._solved[rigid]
        cut = sphere_cut(skeleton(node), budget, narrow_enough=_NARROW_ENOUGH)
        solutions = solve_by_dp(rigid, cut.merges, budget, exact=exact)
        if size <= _MOST_CHILDREN_TO_REMEMBER:
            self._solved[rigid] = solutions
        return solutions
