"""Groups of vertices that lie within one another, and an order that keeps each together.

A group can stay together just when its edges, with each group shrunk to a point, lead along no
cycle. Where they do, groups are split into runs, and each run stays together.
"""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from heapq import heappop, heappush

import numpy as np

from ube.graph.digraph import Digraph, ints
from ube.graph.strong_components import strong_components
from ube.kernel import Ints, filled
from ube_types.attributes import (
    CLUSTER,
    MOST_LEVELS,
    Attributes,
    as_text,
    known_key,
    may_be_left_out,
    too_deep,
)

Path = tuple[str, ...]
"""The names of a vertex's groups, from the outermost in."""
Edge = tuple[int, int]

_MOST_REASONS = 3


@dataclass(frozen=True, eq=False)
class Nesting:
    """Group 0 holds everything, and each other group comes after the one around it."""

    group_of: Ints
    """Each vertex's innermost group."""
    parents: Ints

    @classmethod
    def flat(cls, vertex_count: int) -> "Nesting":
        return cls(filled(vertex_count), filled(1))

    @classmethod
    def of(cls, paths: Sequence[Path]) -> "Nesting":
        """The groups are numbered as `distinct_groups` lists them, from 1."""
        numbers = {path: number for number, path in enumerate([(), *distinct_groups(paths)])}
        parents = [numbers[path[:-1]] for path in numbers]
        return cls(ints([numbers[path] for path in paths]), ints(parents))

    @cached_property
    def paths(self) -> Ints:
        """A row for each group: the groups around it from the outermost in, itself, and zeros."""
        rows: list[list[int]] = [[]]
        for group, parent in enumerate(self.parents.tolist()[1:], 1):
            rows.append([*rows[parent], group])
        depth = max(map(len, rows))
        return np.array([row + [0] * (depth - len(row)) for row in rows], np.int64)

    def common_groups(self, ones: Ints, others: Ints) -> Ints:
        """For each pair of vertices, the innermost group that has both."""
        first, second = self.paths[self.group_of[ones]], self.paths[self.group_of[others]]
        common: Ints = np.where(first == second, first, 0).max(axis=1, initial=0)
        return common

    @classmethod
    def along(cls, paths: Sequence[Path], order: Ints) -> "Nesting":
        """Each run of a group's vertices in this order is a group of its own."""
        group_of, parents, open_groups = filled(len(paths)), [0], [0]
        previous: Path = ()
        for vertex in order.tolist():
            path, shared = paths[vertex], 0
            while shared < min(len(path), len(previous)) and path[shared] == previous[shared]:
                shared += 1
            del open_groups[shared + 1 :]
            while len(open_groups) <= len(path):
                parents.append(open_groups[-1])
                open_groups.append(len(parents) - 1)
            group_of[vertex], previous = open_groups[-1], path
        return cls(group_of, ints(parents))


def distinct_groups(paths: Sequence[Path]) -> list[Path]:
    """All groups of these vertices, sorted. So each comes after the one around it."""
    return sorted({path[:length] for path in set(paths) for length in range(1, len(path) + 1)})


def groups_of(attributes: Attributes, names: Sequence[str], key: str = "") -> list[Path]:
    """By the attribute with this key, or else by the vertices' "cluster" or "group", in any case.

    If only edges have a key that is asked for, a vertex gets the value of the first that leaves it,
    or enters it.
    """
    if key and may_be_left_out(attributes, key):
        values, is_nested = {}, False
    elif key:
        key = known_key(attributes, key, "group_by")
        values = {name: own[key] for name, own in attributes.vertices.items() if key in own}
        values = values or _from_edges(attributes, key)
        is_nested = key.lower() == CLUSTER
    else:
        values = _in_any_case(attributes, CLUSTER)
        is_nested = bool(values)
        values = values or _in_any_case(attributes, "group")
    texts = (
        "" if (value := values.get(name)) is None else as_text(value).strip() for name in names
    )
    if not is_nested:
        return [(text,) if text else () for text in texts]
    paths = [tuple(filter(None, text.split("\n"))) for text in texts]
    if max(map(len, paths), default=0) > MOST_LEVELS:
        raise too_deep()
    return paths


def _in_any_case(attributes: Attributes, wanted: str) -> dict[str, object]:
    return {
        name: value
        for name, own in attributes.vertices.items()
        for key, value in own.items()
        if str(key).lower() == wanted
    }


def _from_edges(attributes: Attributes, key: str) -> dict[str, object]:
    values: dict[str, object] = {}
    for end in 0, 1:
        for edge, own in attributes.edges.items():
            if key in own:
                values.setdefault(edge[end], own[key])
    return values


class Gathering:
    """An upward order in which the groups are together as far as they can be.

    It follows a given upward order where the groups let it. With `may_stay`, an order that has its
    groups in no more runs than that stays as it is.
    """

    def __init__(
        self, graph: Digraph, paths: Sequence[Path], order: Ints, may_stay: bool = False
    ) -> None:
        self._successors, self._paths = graph.successors, paths
        self._group_of, self._parents = filled(graph.vertex_count), [0]
        self.split: dict[Path, list[Edge]] = {}
        """The groups that are not together. The first few have edges that lead out and back."""
        self.order = ints(self._gather(order.tolist(), 0, 0))
        self.nesting = Nesting(self._group_of, ints(self._parents))
        given = Nesting.along(paths, order)
        if may_stay and len(given.parents) <= len(self._parents):
            self.order, self.nesting = order, given

    def _gather(self, vertices: list[int], group: int, depth: int) -> list[int]:
        """These are in an upward order, and share so many groups. The depth is bounded."""
        self._group_of[vertices] = group
        if all(len(self._paths[vertex]) == depth for vertex in vertices):
            return vertices
        order = []
        for run in _Level(self._successors, self._paths, vertices, depth, self.split).runs():
            if len(self._paths[run[0]]) > depth:
                self._parents.append(group)
                run = self._gather(run, len(self._parents) - 1, depth + 1)
            order += run
        return order


class _Level:
    """The *units* within one group: its inner groups, and each vertex that is in none of them."""

    def __init__(
        self,
        successors: list[list[int]],
        paths: Sequence[Path],
        vertices: list[int],
        depth: int,
        split: dict[Path, list[Edge]],
    ) -> None:
        self._vertices, self._split = vertices, split
        numbers: dict[Path | int, int] = {}
        keys = (paths[v][: depth + 1] if len(paths[v]) > depth else v for v in vertices)
        self._unit_of = [numbers.setdefault(key, len(numbers)) for key in keys]
        self._keys, index = list(numbers), {vertex: i for i, vertex in enumerate(vertices)}
        self._heads = [
            [index[head] for head in successors[tail] if head in index] for tail in vertices
        ]
        self._between: defaultdict[int, dict[int, Edge]] = defaultdict(dict)
        self._waits, self._unit_waits = [0] * len(vertices), [0] * len(numbers)
        for tail, heads in enumerate(self._heads):
            for head in heads:
                self._waits[head] += 1
                if (one := self._unit_of[tail]) != (other := self._unit_of[head]):
                    self._unit_waits[other] += 1
                    self._between[one].setdefault(other, (vertices[tail], vertices[head]))

    def runs(self) -> Iterator[list[int]]:
        """A unit that waits for no other goes whole. If there is none, one on a cycle is split."""
        unit_of, count = self._unit_of, len(self._keys)
        shrunk = Digraph.of(
            count, [(one, other) for one, own in self._between.items() for other in own]
        )
        component = strong_components(shrunk).tolist()
        free: list[list[int]] = [[] for _ in range(count)]
        whole = [unit for unit in range(count) if not self._unit_waits[unit]]
        started: list[tuple[int, int]] = []

        def release(vertex: int) -> None:
            if not free[unit := unit_of[vertex]]:
                heappush(started, (component[unit], unit))
            heappush(free[unit], vertex)

        for vertex in (vertex for vertex, waits in enumerate(self._waits) if not waits):
            release(vertex)
        while whole or started:
            unit, run = heappop(whole) if whole else heappop(started)[1], []
            if free[unit] and self._unit_waits[unit]:
                self._note_split(unit)
            while free[unit]:
                run.append(self._vertices[tail := heappop(free[unit])])
                for head in self._heads[tail]:
                    self._waits[head] -= 1
                    if not self._waits[head]:
                        release(head)
                    if (other := unit_of[head]) != unit:
                        self._unit_waits[other] -= 1
                        if not self._unit_waits[other]:
                            heappush(whole, other)
            if run:
                yield run

    def _note_split(self, unit: int) -> None:
        path = self._keys[unit]
        assert isinstance(path, tuple)
        if path not in self._split:
            self._split[path] = (
                self._cycle_through(unit) if len(self._split) < _MOST_REASONS else []
            )

    def _cycle_through(self, start: int) -> list[Edge]:
        came_from, waiting = dict[int, int](), deque([start])
        while waiting and start not in came_from:
            for other in self._between.get(unit := waiting.popleft(), ()):
                if other not in came_from:
                    came_from[other] = unit
                    waiting.append(other)
        edges, unit = list[Edge](), start
        while unit in came_from and not (edges and unit == start):
            edges.append(self._between[came_from[unit]][unit])
            unit = came_from[unit]
        return edges[::-1]
