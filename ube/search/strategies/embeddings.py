"""Two stacks for a planar piece, by a search among its embeddings.

With directions it flips parts until the faces' conditions hold. Without, it looks for a tour.

An embedding that fails says nothing about the graph. But where the search stays stuck, a small
subgraph is likely to blame, and an exact no for that is a no.
"""

from collections.abc import Iterator
from itertools import count

import numpy as np

from ube.budget import Budget
from ube.graph.bimodal import bimodal_embedding
from ube.graph.orbits import breadth_first_search
from ube.graph.planarity import planar_rotation
from ube.kernel import byte_row
from ube.plane.flips import Flips
from ube.plane.tour import Tour
from ube.search.bounds.subgraphs import growing_subgraphs
from ube.search.heuristics.moves import WORK_PER_MICROSECOND
from ube.search.heuristics.moving import seeds
from ube.search.heuristics.paging import page_order
from ube.search.piece import PieceSearch
from ube.search.strategies import subgraphs as cores

_PATIENCE_PER_EDGE = 30_000
_LONGEST_SLICE = 10_000
_FIRST_CORE, _ALLOWANCE = 250, 300_000


def search_embeddings(search: PieceSearch, budget: Budget, seed: int) -> Iterator[float]:
    """Yields efforts. Later attempts take longer."""
    return _tours(search, seed) if search.problem.undirected else _flips(search, budget, seed)


def _tours(search: PieceSearch, seed: int) -> Iterator[float]:
    """Each attempt has an embedding of its own, as the planarity test follows the edges' order."""
    for attempt, own_seed in zip(count(), seeds(seed)):
        size = search.graph.edge_count
        graph = search.graph.only(np.random.default_rng(own_seed).permutation(size))
        if (rotation := planar_rotation(graph)) is None:
            return
        tour, effort, length, gained_at = Tour(graph, rotation, own_seed), 200, 0, 0
        yield 200 + size
        while tour.work < gained_at + (_PATIENCE_PER_EDGE * size << attempt // 4):
            tour.run(WORK_PER_MICROSECOND * effort, byte_row(1))
            if tour.length > graph.vertex_count:
                found = page_order(search.problem, tour.order(), 2)
                search.improve(found, "a planar completion has a Hamiltonian cycle")
                return
            if tour.length > length:
                length, gained_at = tour.length, tour.work
            yield effort
            effort = min(2 * effort, _LONGEST_SLICE)


def _flips(search: PieceSearch, budget: Budget, seed: int) -> Iterator[float]:
    graph = search.graph
    if (plane := bimodal_embedding(graph)) is None:
        return
    _, depths = breadth_first_search(graph)
    for attempt, own_seed in zip(count(), seeds(seed)):
        # Among rhombi, pages that alternate by level are right.
        flips, effort = Flips(plane, depths[graph.tails] & 1, own_seed), 200
        yield 200 + graph.edge_count // 2
        while flips.suspect_count and flips.work < (
            _PATIENCE_PER_EDGE * graph.edge_count << attempt
        ):
            flips.run(WORK_PER_MICROSECOND * effort, byte_row(1))
            yield effort
            effort = min(2 * effort, _LONGEST_SLICE)
        if not flips.suspect_count:
            search.improve(flips.book(graph), "a search among the embeddings found a layout")
            return
        nearest, _ = breadth_first_search(graph, np.argsort(flips.visits)[-1:])
        for edges in growing_subgraphs(graph, nearest):
            if len(edges) > min(_FIRST_CORE << attempt, cores.MOST_EDGES):
                break
            yield from cores.fits(search, edges, lambda: 2, _ALLOWANCE << attempt, budget, seed)
