"""An upward drawing on k pages with few crossings. On a queue, it is nestings that count.

Pieces do not cross each other when they are put together, so their least numbers add up.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ube.book.layout import Book
from ube.book.problem import Problem
from ube.budget import Budget, ExhaustedError
from ube.search.bounds.linear import Bound
from ube.search.drawing import PieceDrawing
from ube.search.reductions.pieces import Pieces
from ube.search.reports import Reports, keep_time_to_deliver


class Drawn(NamedTuple):
    book: Book
    crossings: int
    lower_bound: int
    witness: Bound
    """The bound on pages of the piece that adds most to `lower_bound`."""


def fewest_crossings(
    problem: Problem,
    budget: Budget,
    seed: int,
    threads: int,
    report: Callable[[Drawn], None] | None,
    start: Book | None = None,
) -> Drawn:
    """The best drawing that the budget allows. Without rules there is always one."""
    keep_time_to_deliver(problem.graph, budget)
    try:
        pieces = Pieces(problem, budget)
        parts = []
        for shape in pieces.shapes:
            budget.check_time()
            parts.append(PieceDrawing(shape, budget, seed, threads))
    except ExhaustedError:
        whole = PieceDrawing(problem, budget, seed, threads)
        whole.offer(start or whole.book)
        return Drawn(whole.book, whole.crossings, whole.lower, whole.witness)
    for part, book in zip(parts, pieces.split(start) if start else (), strict=False):
        part.offer(book)
    copies = list(pieces.copy_counts())

    def standing() -> tuple[int, int]:
        return int(np.dot([p.crossings for p in parts], copies)), int(
            np.dot([p.lower for p in parts], copies)
        )

    def drawn() -> Drawn:
        witness = Bound(0, "")
        for shape in sorted(range(len(parts)), key=lambda shape: parts[shape].lower)[-1:]:
            witness = parts[shape].witness
            witness = witness._replace(edges=pieces.edges_of(shape, witness.edges))
        return Drawn(pieces.assemble([part.book for part in parts]), *standing(), witness)

    reports, spent = Reports(report and (lambda: report(drawn()))), dict.fromkeys(parts, 0.0)
    with suppress(ExhaustedError):
        while spent := {part: own for part, own in spent.items() if part.lower < part.crossings}:
            reports.offer(standing())
            for part in sorted(spent, key=spent.__getitem__)[: 1 + len(spent) // 4]:
                spent[part] += part.play_round() / part.problem.graph.edge_count
    return drawn()
