"""Exact repair: colour the edges around the last crossings anew, with all else left as it is."""

import numpy as np

from ube.book.layout import Book
from ube.budget import Budget
from ube.general.formula.page_choice import PageChoice
from ube.general.heuristics.local_search import LocalSearch
from ube.sat.cadical import TRUE, Solver

_MOST_EDGES = 80
_MOST_CONFLICTS = 500


def repair(search: LocalSearch, budget: Budget, seed: int) -> Book | None:
    """A book without crossings, if one is found quickly. The search is charged for it."""
    (crossed,) = search.crossed.nonzero()
    if len(crossed) > _MOST_EDGES // 4:
        return None
    closeness = search.rivals(crossed).sum(axis=0) + _MOST_EDGES * (search.crossed > 0)
    free = np.argsort(-closeness, kind="stable")[:_MOST_EDGES]
    rivals = search.rivals(free)
    solver = Solver(budget, seed)
    choice = PageChoice(solver, len(free), search.page_count)
    one, other = np.triu(rivals[:, free]).nonzero()
    for clauses in choice.apart_unless(
        range(search.page_count), one, other, np.full((len(one), 1), -TRUE)
    ):
        solver.add(clauses)
    rivals[:, free] = False
    edges, fixed = rivals.nonzero()
    taken = set(zip(edges.tolist(), search.pages[fixed].tolist(), strict=True))
    solver.add((-choice.on(edge, page),) for edge, page in sorted(taken))
    is_mended = solver.solve_slice(most_conflicts=_MOST_CONFLICTS)
    search.effort += solver.effort
    if not is_mended:
        return None
    book = search.book()
    book.pages[free] = choice.read(solver.model())
    return book
