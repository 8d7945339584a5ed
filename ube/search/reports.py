"""Handing over the results of a search that is still under way, and of one that ends."""

import time
from collections.abc import Callable

from ube.budget import Budget
from ube.graph.digraph import Digraph

_SECONDS_TO_DELIVER_AN_ITEM = 1.5e-6  # Assembling, verifying and sending a vertex or an edge.
_WORK_PER_REPORT = 15
_FREE_SECONDS = 0.002


def keep_time_to_deliver(graph: Digraph, budget: Budget) -> None:
    budget.keep_back((graph.vertex_count + graph.edge_count) * _SECONDS_TO_DELIVER_AN_ITEM)


class Reports:
    """A report of a large layout takes a while, so after each the search gets many times as long.

    The clock decides only what is reported, and never what is found.
    """

    def __init__(self, send: Callable[[], None]) -> None:
        self._send = send
        self._last: object = None
        self._not_before = 0.0

    def offer(self, standing: object) -> None:
        """Report, unless the standing is as it was or it is too soon."""
        if standing != self._last and (began := time.monotonic()) >= self._not_before:
            self._send()
            now, self._last = time.monotonic(), standing
            self._not_before = now + _WORK_PER_REPORT * (now - began - _FREE_SECONDS)
