"""Counting the orders of the spine that have a layout, without listing them.

As in `small/sweep.py`, the spine grows from the bottom, and the future depends only on the order of
the vertices that still wait for an edge, and on which of them each page hides. But one order can be
paged in many ways, and must count once. So a state has all the *pagings* that its prefix allows,
and each state is remembered with the number of ways to finish from it.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from math import factorial, prod
from operator import and_

from ube.book.kinds import PageKind
from ube.book.problem import Problem
from ube.budget import Budget
from ube.graph.bitsets import members

Paging = tuple[int, ...]
"""For each page, the set of the waiting vertices that it hides, by their ranks from the bottom."""
_State = tuple[int, tuple[int, ...], frozenset[Paging]]
"""The set of placed vertices, the waiting ones in order, and the pagings."""
_STATES_BETWEEN_CHECKS = 500


def applies_to(problem: Problem) -> bool:
    return not (problem.rules or problem.kept)


@dataclass(slots=True)
class _Visit:
    state: _State
    ready: int
    """The vertices that may come next."""
    untried: int
    count: int = 0


class Counter:
    """`so_far` is the number of orders that `run` had found when it ended, for whatever reason."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        graph, self._budget = problem.graph, budget
        count = graph.vertex_count
        budget.reserve(count * count // 2, "a set of vertices for each vertex")
        below, above = (list(map(_as_set, ends)) for ends in (graph.predecessors, graph.successors))
        self._around = [lows | highs for lows, highs in zip(below, above, strict=True)]
        self._needs = [0] * count if problem.undirected else below
        # Without directions, the spine of stacks is a circle, so one start stands for all.
        is_circle = problem.undirected and problem.kinds.are_stacks and count > 0
        self._factor = (count if is_circle else 1) * self._order_twins(int(is_circle))
        if is_circle:
            self._needs[1:] = [needs | 1 for needs in self._needs[1:]]
        self._needed_by: list[list[int]] = [[] for _ in range(count)]
        for vertex, needs in enumerate(self._needs):
            for needed in members(needs):
                self._needed_by[needed].append(vertex)
        self._pagings = _Pagings(problem, budget)
        self._path: list[_Visit] = []

    @property
    def so_far(self) -> int:
        return self._factor * sum(visit.count for visit in self._path)

    def run(self) -> None:
        """Raises `ExhaustedError` at a limit."""
        ready = _as_set([vertex for vertex, needs in enumerate(self._needs) if not needs])
        path, finished = self._path, dict[_State, int]()
        path.append(_Visit((0, (), self._pagings.first), ready, ready, int(not ready)))
        while path[-1].untried or len(path) > 1:
            visit = path[-1]
            if not visit.untried:
                finished[visit.state] = path.pop().count
                path[-1].count += visit.count
                if len(finished) % _STATES_BETWEEN_CHECKS == 0:
                    self._budget.check_time()
                    self._budget.reserve(0, "the states that are remembered")
                continue
            vertex = (visit.untried & -visit.untried).bit_length() - 1
            visit.untried ^= 1 << vertex
            if not (state := self._after(visit.state, vertex))[2]:
                continue
            if (known := finished.get(state)) is not None:
                visit.count += known
                continue
            freed = [
                other for other in self._needed_by[vertex] if not self._needs[other] & ~state[0]
            ]
            ready = visit.ready ^ 1 << vertex | _as_set(freed)
            path.append(_Visit(state, ready, ready, int(not ready)))

    def _after(self, state: _State, vertex: int) -> _State:
        placed, waiting, pagings = state
        placed, around, tails, staying = placed | 1 << vertex, self._around, 0, 0
        for rank, other in enumerate(waiting):
            tails |= (around[vertex] >> other & 1) << rank
            staying |= bool(around[other] & ~placed) << rank
        still = tuple(other for other in (*waiting, vertex) if around[other] & ~placed)
        return placed, still, self._pagings.after(pagings, tails, staying)

    def _order_twins(self, first: int) -> int:
        """Let twins from this vertex on come in one order. Returns how many that stands for."""
        classes = defaultdict(list)
        for vertex in range(first, len(self._around)):
            classes[self._around[vertex], self._needs[vertex]].append(vertex)
        for twins in classes.values():
            for lower, higher in pairwise(twins):
                self._needs[higher] |= 1 << lower
        return prod(factorial(len(twins)) for twins in classes.values())


class _Pagings:
    """What placing a vertex does to the pagings. It does not depend on the vertices' names."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        enough = (problem.graph.vertex_count + 1) // 2  # Of one kind, for any order of any graph.
        runs = [
            (kind, min(len(pages), enough)) for kind, pages in problem.kinds.runs(problem.pages)
        ]
        self._kinds = [kind for kind, length in runs for _ in range(length)]
        self._runs = [run for run, (_, length) in enumerate(runs) for _ in range(length)]
        self._budget, self._known = budget, dict[tuple[object, int, int], frozenset[Paging]]()
        self.first = frozenset({(0,) * len(self._kinds)})

    def after(self, pagings: frozenset[Paging], tails: int, staying: int) -> frozenset[Paging]:
        """`tails` are the ranks of the vertex's neighbours, and `staying` those that still wait."""
        if (known := self._known.get((pagings, tails, staying))) is None:
            ranks = list(members(staying))
            every = {
                self._canonical(new, ranks)
                for old in pagings
                for new in self._with_edges(old, tails, staying)
            }
            known = self._known[pagings, tails, staying] = self._least_hiding(every)
        return known

    def _with_edges(self, old: Paging, tails: int, staying: int) -> set[Paging]:
        ways = {tuple(hidden & staying for hidden in old)}
        for tail in members(tails):
            self._budget.check_time()
            below = (1 << tail) - 1
            hides = {PageKind.STACK: staying & ~(2 * below + 1), PageKind.QUEUE: staying & below}
            pages = [
                (p, hides[kind]) for p, kind in enumerate(self._kinds) if not old[p] >> tail & 1
            ]
            ways = {
                (*way[:page], way[page] | more, *way[page + 1 :])
                for way in ways
                for page, more in _worth_trying(way, old, pages, self._kinds)
            }
        return {way for way in ways if not reduce(and_, way)}

    def _canonical(self, paging: Paging, ranks: list[int]) -> Paging:
        """On the new ranks, and with the pages of each kind sorted."""
        anew = (
            sum((hidden >> old & 1) << new for new, old in enumerate(ranks)) for hidden in paging
        )
        return tuple(hidden for _, hidden in sorted(zip(self._runs, anew, strict=True)))

    def _least_hiding(self, pagings: set[Paging]) -> frozenset[Paging]:
        """One that hides all that another does allows no further order."""
        kept: list[Paging] = []
        for paging in sorted(pagings, key=sum):
            self._budget.check_time()
            if not any(all(not a & ~b for a, b in zip(k, paging, strict=True)) for k in kept):
                kept.append(paging)
        return frozenset(kept)


def _worth_trying(
    way: Paging, old: Paging, pages: list[tuple[int, int]], kinds: list[PageKind]
) -> list[tuple[int, int]]:
    """A page on which an edge hides nothing more, or else one of all pages that are alike."""
    free = [(page, more) for page, more in pages if not more & ~way[page]]
    return free[:1] or list({(kinds[p], old[p], way[p]): (p, more) for p, more in pages}.values())


def _as_set(vertices: list[int]) -> int:
    return sum(1 << vertex for vertex in vertices)
