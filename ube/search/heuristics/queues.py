"""Queue pages for edges that come by rising bottom and then by rising top."""

import cython
from cython.cimports.ube.kernel import Int, Row

from ube.kernel import row


def by_depth(tops: Row, pages: Row) -> None:
    """Write how many edges nest around each, at most, one inside the other. O(m log k) time."""
    highest: Row = row(len(tops))  # The highest top so far at each depth, which falls with depth.
    with cython.nogil:
        depths = 0
        for edge in range(len(tops)):
            depth, stop = 0, depths
            while depth < stop:
                middle = (depth + stop) >> 1
                if highest[middle] > tops[edge]:
                    depth = middle + 1
                else:
                    stop = middle
            pages[edge], highest[depth], depths = depth, tops[edge], max(depths, depth + 1)


def nested(tops: Row, pages: Row, page_count: Int, outer: Row) -> None:
    """For each edge that nests in another of its page, write one such."""
    highest: Row = row(page_count, -1)
    with cython.nogil:
        for edge in range(len(tops)):
            rival = highest[pages[edge]]
            if rival >= 0 and tops[edge] < tops[rival]:
                outer[edge] = rival
            else:
                highest[pages[edge]] = edge
