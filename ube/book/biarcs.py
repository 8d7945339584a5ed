"""Biarcs: edges that start on one of two pages, cross the spine once, and end on the other.

The *points* of a book are its vertices and its spine crossings. With a new vertex at each crossing,
it is an ordinary book of a subdivision, which is numbered as by `Digraph.subdivided`.
"""

import numpy as np

from ube.book.layout import Book
from ube.kernel import Floats, Ints


def subdivided(book: Book) -> Book:
    """The book of the subdivision at its biarcs."""
    if book.spine_crossings is None:
        return book
    count, biarcs = len(book.order), book.biarcs
    places = np.append(np.arange(count), book.spine_crossings[biarcs])
    points = np.append(book.order, count + np.arange(len(biarcs)))
    pages = np.append(book.pages, 1 - book.pages[biarcs])
    return Book(points[places.argsort(kind="stable")], pages)


def merged(book: Book, edges: Ints) -> Book:
    """The reverse, for the subdivision at these edges. Two arcs on one page become one."""
    count, edge_count = len(book.order) - len(edges), len(book.pages) - len(edges)
    is_biarc = book.pages[edges] != book.pages[edge_count:]
    is_kept = np.append(np.ones(count, np.bool_), is_biarc)
    return along_points(book.order[is_kept[book.order]], count, edges, book.pages[:edge_count])


def with_spine_crossings(order: Ints, pages: Ints, places: Floats) -> Book:
    """These may be any numbers within their gaps, or NaN. They are spread out evenly."""
    rough = Book(order, pages, places)
    return along_points(subdivided(rough).order, len(order), rough.biarcs, pages)


def along_points(points: Ints, vertex_count: int, edges: Ints, pages: Ints) -> Book:
    """Point `vertex_count` + i, if it is there, is where `edges[i]` crosses the spine."""
    is_vertex = points < vertex_count
    if is_vertex.all():
        return Book(points, pages)
    gaps = is_vertex.cumsum()[~is_vertex] - 1
    sizes = np.bincount(gaps)
    ranks = np.arange(1, len(gaps) + 1) - (sizes.cumsum() - sizes)[gaps]
    digits = len(str(sizes.max())) + 1  # Enough to tell those of one gap apart.
    crossings = np.full(len(pages), np.nan)
    places = gaps + ranks / (sizes[gaps] + 1)
    crossings[edges[points[~is_vertex] - vertex_count]] = places.round(digits)
    return Book(points[is_vertex], pages, crossings)


def restricted(book: Book, vertex_count: int, edge_count: int) -> Book:
    """To the first vertices, and the first edges, which lie among those."""
    points, biarcs, count = subdivided(book).order, book.biarcs, len(book.order)
    points = points[np.append(np.arange(count) < vertex_count, biarcs < edge_count)[points]]
    points[points >= count] -= count - vertex_count
    return along_points(points, vertex_count, biarcs, book.pages[:edge_count])
