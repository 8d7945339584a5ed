"""Directed graphs on integer arrays: what every algorithm works on."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise
from typing import Self

import numpy as np

from ube.graph.sorting import group, topological_sort
from ube.kernel import Flags, Ints, filled


def ints(values: Sequence[int] | Ints) -> Ints:
    """The values as an integer array."""
    return np.asarray(values, dtype=np.int64)


def inverse(permutation: Sequence[int] | Ints) -> Ints:
    """The position of each item in an order."""
    position = np.empty(len(permutation), dtype=np.int64)
    position[ints(permutation)] = np.arange(len(permutation))
    return position


def stable_order(keys: Ints) -> Ints:
    """The indices of keys by rising key and then by index. Linear in their number and range."""
    least = keys.min(initial=0)
    return Groups.of(keys - least if least else keys, int(keys.max(initial=0) - least) + 1).items


@dataclass(frozen=True, eq=False)
class Groups:
    """Items grouped by key, in their given order: key `k` has `items[start[k]:start[k + 1]]`."""

    start: Ints
    items: Ints

    @classmethod
    def of(cls, keys: Ints, key_count: int, items: Ints | None = None) -> Self:
        """Group `items`, or else the indices of `keys`, by `keys`."""
        start, by_key = group(keys, key_count)
        return cls(start, by_key if items is None else items[by_key])

    @property
    def sizes(self) -> Ints:
        return self.start[1:] - self.start[:-1]

    @property
    def keys(self) -> Ints:
        """The key of each item."""
        return np.repeat(np.arange(len(self.start) - 1), self.sizes)

    @property
    def firsts(self) -> Ints:
        """The first item of each group, where none is empty."""
        return self.items[self.start[:-1]]

    @property
    def lasts(self) -> Ints:
        return self.items[self.start[1:] - 1]

    def __getitem__(self, key: int) -> Ints:
        return self.items[self.start[key] : self.start[key + 1]]

    def lists(self) -> list[list[int]]:
        items = self.items.tolist()
        return [items[low:high] for low, high in pairwise(self.start.tolist())]


@dataclass(frozen=True, eq=False)
class Digraph:
    """Vertices are 0 to `vertex_count` - 1, and edge `e` runs from `tails[e]` to `heads[e]`."""

    vertex_count: int
    tails: Ints
    heads: Ints

    @classmethod
    def of(cls, vertex_count: int, edges: Sequence[tuple[int, int]]) -> Self:
        ends = np.fromiter(chain.from_iterable(edges), np.int64, 2 * len(edges))
        return cls(vertex_count, ends[0::2].copy(), ends[1::2].copy())

    @property
    def edge_count(self) -> int:
        return len(self.tails)

    @cached_property
    def edges(self) -> list[tuple[int, int]]:
        return list(zip(self.tails.tolist(), self.heads.tolist(), strict=True))

    @cached_property
    def out_edges(self) -> Groups:
        return Groups.of(self.tails, self.vertex_count)

    @cached_property
    def successors(self) -> list[list[int]]:
        return Groups(self.out_edges.start, self.heads[self.out_edges.items]).lists()

    @cached_property
    def predecessors(self) -> list[list[int]]:
        return Groups.of(self.heads, self.vertex_count, self.tails).lists()

    @cached_property
    def in_degrees(self) -> Ints:
        return np.bincount(self.heads, minlength=self.vertex_count)

    @cached_property
    def out_degrees(self) -> Ints:
        return np.bincount(self.tails, minlength=self.vertex_count)

    @property
    def degrees(self) -> Ints:
        return self.in_degrees + self.out_degrees

    @cached_property
    def sources(self) -> Ints:
        return np.equal(self.in_degrees, 0).nonzero()[0]

    @cached_property
    def sinks(self) -> Ints:
        return np.equal(self.out_degrees, 0).nonzero()[0]

    @property
    def is_st_graph(self) -> bool:
        """Whether the graph is acyclic, with one source and one sink."""
        return self._sorted[1:] == (self.vertex_count, 1, 1)

    @property
    def topological_order(self) -> Ints:
        """A depth-first topological order. It leaves out every vertex that a cycle leads to."""
        return self._sorted[0][: self._sorted[1]]

    @cached_property
    def _sorted(self) -> tuple[Ints, int, int, int]:
        order = filled(self.vertex_count)
        start, edges = group(self.tails, self.vertex_count)
        waiting = np.bincount(self.heads, minlength=self.vertex_count)
        return order, *topological_sort(
            start.data, self.heads[edges].data, waiting.data, order.data
        )

    @property
    def is_acyclic(self) -> bool:
        return self._sorted[1] == self.vertex_count

    @property
    def joins_up(self) -> bool:
        """Whether some two edges share a vertex."""
        return 2 * self.edge_count > self.vertex_count or bool((self.degrees > 1).any())

    def find_cycle(self) -> list[int]:
        """The vertices of a directed cycle in order, or none."""
        stuck = np.ones(self.vertex_count, dtype=np.bool_)
        stuck[self.topological_order] = False
        inside = stuck[self.tails] & stuck[self.heads]
        # Every stuck vertex has a stuck predecessor, so walking back must repeat a vertex.
        back = dict(zip(self.heads[inside].tolist(), self.tails[inside].tolist(), strict=True))
        if not back:
            return []
        step_of: dict[int, int] = {}
        vertex = min(back)
        while vertex not in step_of:
            step_of[vertex] = len(step_of)
            vertex = back[vertex]
        return [vertex, *list(step_of)[: step_of[vertex] : -1]]

    def with_edges(self, tails: Sequence[int] | Ints, heads: Sequence[int] | Ints) -> "Digraph":
        """This graph with more edges, numbered after its own."""
        return Digraph(
            self.vertex_count,
            np.concatenate([self.tails, ints(tails)]),
            np.concatenate([self.heads, ints(heads)]),
        )

    def subdivided(self, edges: Ints) -> "Digraph":
        """With a new vertex on each of these edges, whose first halves keep their numbers.

        The new vertices and the second halves come last, in the same sequence.
        """
        heads, middles = self.heads.copy(), self.vertex_count + np.arange(len(edges))
        heads[edges] = middles
        first_halves = Digraph(self.vertex_count + len(edges), self.tails, heads)
        return first_halves.with_edges(middles, self.heads[edges])

    def only(self, edges: Flags | Ints) -> "Digraph":
        """This graph with some of its edges, and all its vertices."""
        return Digraph(self.vertex_count, self.tails[edges], self.heads[edges])

    def along(self, order: Ints) -> tuple["Digraph", Ints]:
        """This graph with vertex `order[i]` as i and its edges by tail, and their old numbers.

        Along a search's order, neighbours are close in memory. In a large graph that makes each
        later pass several times as fast. The out-edges of a vertex keep their sequence.
        """
        number = inverse(order)
        tails = number[self.tails]
        edges = Groups.of(tails, self.vertex_count).items
        return Digraph(self.vertex_count, tails[edges], number[self.heads[edges]]), edges

    def incidence(self) -> tuple[Groups, Ints]:
        """Each vertex's edges, whatever their direction, and the far end of each entry."""
        darts = Groups.of(np.concatenate([self.tails, self.heads]), self.vertex_count)
        far_ends = np.concatenate([self.heads, self.tails])[darts.items]
        edges = np.where(darts.items < self.edge_count, darts.items, darts.items - self.edge_count)
        return Groups(darts.start, edges), far_ends
