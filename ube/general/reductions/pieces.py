"""Cutting a DAG into pieces whose page numbers are independent.

Components are independent. Blocks in general are not: two that each fit k pages can need more when
glued. But a block that hangs by one vertex, which is its only source, starts at that vertex in
every layout, so the rest of it can go right above that vertex, where it crosses nothing. The same
holds below an only sink. Peeling such blocks removes all trees and splits an st-graph completely.

Other edges then nest around the block, so with queues nothing is peeled, nor with a matching. What
the rules name stays together in one piece, as do all components if a vertex must be first or last.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from ube.book.constraints import ConstraintKind as Kind
from ube.book.layout import Book
from ube.book.problem import Problem
from ube.budget import Budget
from ube.graph.blocks import blocks
from ube.graph.digraph import Digraph, Flags, Ints, ints
from ube.graph.disjoint_sets import DisjointSets

_NO_ANCHOR = -1


@dataclass(frozen=True, slots=True)
class _Piece:
    shape: int
    vertices: list[int]
    edges: list[int]
    anchor: int


class Pieces:
    """A problem in pieces. It fits as many pages as all of `shapes`, the distinct pieces, do."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.shapes: list[Problem] = []
        self._graph = graph = problem.graph
        self._pieces: list[_Piece] = []
        pinned = problem.pinned()
        together = pinned | problem.has(Kind.FIRST, Kind.LAST)
        stays = pinned | bool(problem.queues or problem.has(Kind.MATCHING))
        page_rules = [rule for rule in problem.rules if not (rule.vertices or rule.edges)]
        shape_of: dict[tuple[tuple[int, int], ...], int] = {}
        ends, ruled = graph.edges, []
        for edges, anchor in peel(graph, stays):
            budget.check_time()
            if anchor == _NO_ANCHOR and together[[ends[edge] for edge in edges]].any():
                ruled += edges
                continue
            edges.sort()
            local: dict[int, int] = {}
            number = local.setdefault
            shape = tuple(
                (number(ends[edge][0], len(local)), number(ends[edge][1], len(local)))
                for edge in edges
            )
            if shape_of.setdefault(shape, len(shape_of)) == len(self.shapes):
                part = Digraph.of(len(local), shape)
                self.shapes.append(Problem(part, problem.pages, problem.queues, page_rules))
            self._pieces.append(_Piece(shape_of[shape], list(local), edges, anchor))
        if pinned.any():
            self._add_ruled(problem, ints(sorted(ruled)), pinned)

    def _add_ruled(self, problem: Problem, edges: Ints, pinned: Flags) -> None:
        graph = problem.graph
        inside = pinned | (problem.has(Kind.FIRST, Kind.LAST) & (graph.degrees == 0))
        inside[graph.tails[edges]] = inside[graph.heads[edges]] = True
        (vertices,) = inside.nonzero()
        self._pieces.append(_Piece(len(self.shapes), vertices.tolist(), edges.tolist(), _NO_ANCHOR))
        self.shapes.append(problem if problem.kept else problem.within(vertices, edges))

    def assemble(self, books: Sequence[Book]) -> Book:
        """A book of the whole graph from one of each shape. Linear time."""
        orders = [book.order.tolist() for book in books]
        shape_pages = [book.pages.tolist() for book in books]
        runs = [
            ([p.vertices[vertex] for vertex in orders[p.shape]], p.anchor) for p in self._pieces
        ]
        pages = np.zeros(self._graph.edge_count, dtype=np.int64)
        edges = ints([edge for piece in self._pieces for edge in piece.edges])
        pages[edges] = [page for piece in self._pieces for page in shape_pages[piece.shape]]
        return Book(assemble_order(self._graph, runs), pages)

    def shape_of_each(self) -> Iterator[int]:
        return (piece.shape for piece in self._pieces)


def assemble_order(graph: Digraph, runs: Sequence[tuple[list[int], int]]) -> Ints:
    """The spine, from each piece's order and anchor in the sequence that `peel` gave."""
    spine = _Spine(graph.vertex_count)
    for run, anchor in reversed(runs):
        if anchor == run[0]:
            spine.insert_above(anchor, run[1:])
        elif anchor == run[-1]:
            spine.insert_above(spine.below[anchor], run[:-1])
        else:
            spine.append(run)
    spine.append(sorted(set(range(graph.vertex_count)) - set(spine)))
    return ints(list(spine))


def peel(graph: Digraph, stays: Flags) -> Iterator[tuple[list[int], int]]:
    """The edges of each piece, and the vertex by which it hangs from a later piece."""
    ends = graph.edges
    found = blocks(graph)
    members = [{vertex for edge in block for vertex in ends[edge]} for block in found]
    # For each vertex, how many unpeeled blocks it is in, and the sum of their numbers.
    count, total = [0] * graph.vertex_count, [0] * graph.vertex_count
    for block, vertices in enumerate(members):
        for vertex in vertices:
            count[vertex] += 1
            total[vertex] += block
    shared = [{vertex for vertex in vertices if count[vertex] > 1} for vertices in members]
    peeled = [False] * len(found)
    leaves = [block for block, cut_vertices in enumerate(shared) if len(cut_vertices) == 1]
    for block in leaves:
        if not shared[block] or stays[list(members[block])].any():
            continue
        (anchor,) = shared[block]
        if not any(
            members[block] - {ends[edge][side] for edge in found[block]} == {anchor}
            for side in (0, 1)
        ):
            continue
        peeled[block] = True
        yield found[block], anchor
        count[anchor] -= 1
        total[anchor] -= block
        if count[anchor] == 1:
            shared[total[anchor]].remove(anchor)
            if len(shared[total[anchor]]) == 1:
                leaves.append(total[anchor])
    kept = [block for block in range(len(found)) if not peeled[block]]
    components = DisjointSets(len(found))
    block_at: dict[int, int] = {}
    for block in kept:
        for vertex in shared[block]:
            components.join(block, block_at.setdefault(vertex, block))
    cores = defaultdict(list)
    for block in kept:
        cores[components.find(block)].append(found[block])
    for core in cores.values():
        yield list(chain.from_iterable(core)), _NO_ANCHOR


class _Spine:
    """A circular linked list of vertices. The number after the last vertex marks both ends."""

    def __init__(self, vertex_count: int) -> None:
        self._end = vertex_count
        self.above = [vertex_count] * (vertex_count + 1)
        self.below = [vertex_count] * (vertex_count + 1)

    def insert_above(self, last: int, run: list[int]) -> None:
        following = self.above[last]
        for vertex in run:
            self.above[last], self.below[vertex] = vertex, last
            last = vertex
        self.above[last], self.below[following] = following, last

    def append(self, run: list[int]) -> None:
        self.insert_above(self.below[self._end], run)

    def __iter__(self) -> Iterator[int]:
        vertex = self.above[self._end]
        while vertex != self._end:
            yield vertex
            vertex = self.above[vertex]
