"""Sharing time among ways to an answer, and among threads, without reading a clock."""

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ube.budget import Budget, ExhaustedError
from ube.kernel import byte_row
from ube.search.heuristics.moves import WORK_PER_MICROSECOND
from ube.search.heuristics.moving import Job

_FIRST_ROUND, _LONGEST_ROUND = 1_000, 100_000
_LONGEST_SLICE = 10_000


class Spent(NamedTuple):
    """The effort of one turn, and by how much more than that it counts against its way."""

    effort: float
    price: float = 1


Way = Iterator[Spent]


Lane = Iterator[Job]
"""A local search. Only its jobs run on another thread, and it takes in their results in between."""


def way_of(lane: Lane, price: Callable[[], float]) -> Way:
    """A lane on the caller's own thread, in slices that grow."""
    effort, job = _FIRST_ROUND // 2, next(lane)
    while True:
        job(WORK_PER_MICROSECOND * effort, byte_row(1))
        job = next(lane)
        yield Spent(effort, price())
        effort = min(2 * effort, _LONGEST_SLICE)


class Turns:
    """The turn goes to the way that has spent least. Each of the `lanes` works beside them.

    A round gives the lanes a fixed amount of work, and takes their results in a fixed sequence. So
    the outcome depends on their number, but not on how fast each thread ran.
    """

    def __init__(self, ways: Sequence[Way], lanes: Sequence[Lane], budget: Budget) -> None:
        self._spent = dict.fromkeys(ways, 0.0)
        self._lanes, self._budget = lanes, budget
        self._jobs = list(map(next, lanes))
        self._round, self._overrun = _FIRST_ROUND, 0.0
        self._last_failure: ExhaustedError | None = None

    def play_round(self, is_done: Callable[[], bool]) -> float:
        """Returns its effort. A way that runs out of memory drops out, unless it is the last."""
        stop, effort = byte_row(1), 0.0
        work = WORK_PER_MICROSECOND * int(self._round + self._overrun)
        threads = [threading.Thread(target=job, args=(work, stop)) for job in self._jobs]
        try:
            for thread in threads:
                thread.start()
                time.sleep(1e-4)  # It must be in its kernel before the solver holds the GIL.
            while effort < self._round and not is_done():
                effort += self._take_turn()
            for thread in () if is_done() else threads:
                while thread.is_alive():
                    self._budget.check_time()
                    thread.join(0.02)
        finally:
            stop[0] = True
            for thread in filter(threading.Thread.is_alive, threads):
                thread.join()
        if not is_done():
            self._jobs = list(map(next, self._lanes))
        self._overrun = min(max(effort - self._round, 0), 5 * _LONGEST_ROUND)
        self._round = min(2 * self._round, _LONGEST_ROUND)
        return effort

    def _take_turn(self) -> float:
        self._budget.check_time()
        if not self._spent:
            raise self._last_failure or RuntimeError("a bug in ube: a search has no way left")
        way = min(self._spent, key=self._spent.__getitem__)
        try:
            effort, price = next(way)
        except (StopIteration, ExhaustedError) as end:
            self._last_failure = end if isinstance(end, ExhaustedError) else self._last_failure
            del self._spent[way]
            return 0
        self._spent[way] += effort * price
        return effort + 10
