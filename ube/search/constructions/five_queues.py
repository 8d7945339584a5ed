"""An order that takes a planar 3-tree to five queues, after Alam, Bekos, Gronemann, Kaufmann and
Pupyrev. For another planar graph it is only a guess.

The vertices at one distance from a root are outerplanar. Each of their components is drawn on
rows, so that its edges span one row or two. That takes two queues. A component lies within a
triangle of the level before, and the components follow the sequence of those triangles. So the
edges to the triangles' top, middle and bottom corners take one queue each.
"""

import cython
import numpy as np
from cython.cimports.ube.kernel import Int, Row

from ube.graph.digraph import Digraph, Groups, inverse, stable_order
from ube.graph.orbits import breadth_first_search, components
from ube.graph.planarity import outerplanar_order
from ube.kernel import Ints, filled, row, view


def order_for_five_queues(graph: Digraph) -> Ints | None:
    """For a connected graph, unless its levels are not outerplanar."""
    _, levels = breadth_first_search(graph, np.array([graph.degrees.argmax()]))
    within = graph.only(levels[graph.tails] == levels[graph.heads])
    if (around := outerplanar_order(within)) is None:
        return None
    component = components(within)
    polygons = Groups.of(component[around], int(component.max()) + 1, around)
    place = inverse(polygons.items)
    rows = _rows(place[within.tails], place[within.heads], polygons.start)[place]
    rank = inverse(np.lexsort((place, rows, component)))
    sequence = _components_in_sequence(graph, levels, component, rank)
    return np.lexsort((rank, inverse(sequence)[component]))


def _components_in_sequence(graph: Digraph, levels: Ints, component: Ints, rank: Ints) -> Ints:
    """Breadth first. Those that hang from one component go by the ranks of their corners there."""
    between = graph.only(levels[graph.tails] != levels[graph.heads])
    is_outward = levels[between.tails] < levels[between.heads]
    parents = np.where(is_outward, between.tails, between.heads)
    children = component[between.tails + between.heads - parents]
    owners, corners = np.divmod(np.unique(children * len(rank) + rank[parents]), len(rank))
    (firsts,) = np.diff(owners, prepend=-1).nonzero()
    lasts = np.append(firsts[1:], len(owners)) - 1
    by_corners = np.lexsort((corners[lasts], corners[(firsts + lasts) // 2], corners[firsts]))
    hangs_from = component[inverse(rank)[corners[firsts]]]
    tree = Digraph(len(firsts) + 1, hangs_from[by_corners], owners[firsts][by_corners])
    return breadth_first_search(tree, component[levels == 0])[0]


def _rows(ones: Ints, others: Ints, polygon_start: Ints) -> Ints:
    """For polygons with chords, whose corners are numbered in their sequence."""
    lows, highs, count = (
        np.minimum(ones, others),
        np.maximum(ones, others),
        int(polygon_start.max()),
    )
    longest_first = stable_order(-highs)
    chords, rows = Groups.of(lows[longest_first], count, highs[longest_first]), filled(count)
    _hang_triangles(*map(view, (polygon_start, chords.start, chords.items, rows)))
    return rows


def _hang_triangles(polygon_start: Row, start: Row, highs: Row, rows: Row) -> None:
    """From the chord between a polygon's ends, each triangle covers three rows that follow."""
    lows: Row = row(len(rows))
    tops: Row = row(len(rows))
    passed: Row = row(len(rows))
    with cython.nogil:
        for polygon in range(len(polygon_start) - 1):
            lows[0], tops[0] = polygon_start[polygon], polygon_start[polygon + 1] - 1
            rows[tops[0]], waiting = 1, 1
            while waiting:
                waiting -= 1
                low: Int = lows[waiting]
                high: Int = tops[waiting]
                if high - low < 2:
                    continue
                slot = start[low] + passed[low]
                while slot < start[low + 1] and highs[slot] >= high:
                    slot += 1
                apex = highs[slot] if slot < start[low + 1] else low + 1
                upper, lower = min(rows[low], rows[high]), max(rows[low], rows[high])
                passed[low], rows[apex] = (
                    slot - start[low],
                    lower + 1 if lower == upper + 1 else upper + 1,
                )
                lows[waiting], tops[waiting] = low, apex
                lows[waiting + 1], tops[waiting + 1] = apex, high
                waiting += 2
