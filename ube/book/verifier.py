"""The judge of layouts. It works from the definition and calls no algorithm that builds them."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from ube.book.constraints import is_met
from ube.book.layout import Book, Layout
from ube.book.problem import Problem
from ube.errors import InputError, counted, quote, quote_walk
from ube.graph.digraph import ints, stable_order
from ube.graph.named import NamedDigraph
from ube.kernel import Ints, view


class FaultKind(StrEnum):
    """What is wrong with a layout."""

    MISSING_VERTEX = "missing-vertex"
    REPEATED_VERTEX = "repeated-vertex"
    MISSING_EDGE = "missing-edge"
    EXTRA_EDGE = "extra-edge"
    BAD_PAGE = "bad-page"
    DOWNWARD_EDGE = "downward-edge"
    CROSSING = "crossing"
    EMBEDDING_CHANGED = "embedding-changed"
    NESTING = "nesting"
    CONSTRAINT = "constraint"


@dataclass(frozen=True)
class Fault:
    """One thing wrong with a layout, and the edges or vertices to blame."""

    kind: FaultKind
    message: str
    edges: tuple[tuple[str, str], ...] = ()
    vertices: tuple[str, ...] = ()


def book_faults(graph: NamedDigraph, book: Book, asked: Problem) -> Iterator[Fault]:
    """The faults of a layout on integers. Asking for 0 pages allows any number."""
    pages, kept = asked.pages, asked.kept
    times_placed = np.bincount(book.order, minlength=len(graph.names))
    if (times_placed != 1).any():
        yield from _order_faults(graph, times_placed)
        return
    position = np.empty_like(book.order)
    position[book.order] = np.arange(len(position))
    low, high = position[graph.digraph.tails], position[graph.digraph.heads]
    for edge in np.flatnonzero(low >= high).tolist():
        yield _edge_fault(FaultKind.DOWNWARD_EDGE, graph.edge(edge), "points down the spine")
    for edge in np.flatnonzero((book.pages < 0) | (book.pages >= (pages or np.inf))).tolist():
        allowed = "pages count from 1" if book.pages[edge] < 0 else "the book has only {}"
        complaint = f"is on page {book.pages[edge] + 1}, but {allowed}"
        complaint = complaint.format(counted(pages or 0, "page"))
        yield _edge_fault(FaultKind.BAD_PAGE, graph.edge(edge), complaint)
    bottom, top = np.minimum(low, high), np.maximum(low, high)
    is_queued = book.pages < asked.queues if asked.queues else np.zeros(len(low), dtype=np.bool_)
    for kind, verb, find, edges in (
        (FaultKind.CROSSING, "cross", _crossings, (~is_queued).nonzero()[0]),
        (FaultKind.NESTING, "nest", _nestings, is_queued.nonzero()[0]),
    ):
        for outer, inner in (
            find(bottom[edges], top[edges], book.pages[edges]) if len(edges) else ()
        ):
            pair = graph.edge(edges[outer]), graph.edge(edges[inner])
            names = f"{quote_walk(*pair[0])} and {quote_walk(*pair[1])}"
            yield Fault(kind, f"edges {names} {verb} on page {book.pages[edges[inner]] + 1}", pair)
    if asked.rules:
        facts = graph.digraph.edges, position.tolist(), book.pages.tolist()
        for rule in asked.rules:
            if not is_met(rule, *facts):
                blamed = tuple(map(graph.edge, rule.edges)), tuple(graph.named(ints(rule.vertices)))
                yield Fault(
                    FaultKind.CONSTRAINT,
                    f"constraint {rule.number + 1} ({rule.kind}) is not met",
                    *blamed,
                )
    if kept:
        # Seen from their tail, longer arcs lie further out: leftward on page 0, rightward on 1.
        rightward = (high - low) * np.where(book.pages == 0, -1, 1)
        left, right = kept.left_to_right.items[:-1], kept.left_to_right.items[1:]
        for slot in np.flatnonzero(
            (low[left] == low[right]) & (rightward[left] > rightward[right])
        ):
            pair = graph.edge(left[slot]), graph.edge(right[slot])
            message = f"edge {quote_walk(*pair[0])} should lie left of {quote_walk(*pair[1])}"
            yield Fault(FaultKind.EMBEDDING_CHANGED, message, pair)


def _crossings(low: Ints, high: Ints, pages: Ints) -> Iterator[tuple[int, int]]:
    """Pairs of crossing edges. Without the second edge of each pair, no crossing is left."""
    edges = np.argsort((low << 32) - high)
    edges = edges[stable_order(pages[edges])]
    spans = zip(*(view(column[edges]) for column in (pages, low, high)), strict=True)
    page_now = None
    # The edges that span the sweep's position, outermost first, as (top, index into `edges`).
    spanning: list[tuple[int, int]] = []
    for index, (page, bottom, top) in enumerate(spans):
        if page != page_now:
            page_now, spanning = page, []
        while spanning and spanning[-1][0] <= bottom:
            spanning.pop()
        if spanning and spanning[-1][0] < top:
            yield int(edges[spanning[-1][1]]), int(edges[index])
        else:
            spanning.append((top, index))


def _nestings(low: Ints, high: Ints, pages: Ints) -> Iterator[tuple[int, int]]:
    """Pairs that nest. A queue has none exactly if, sorted by bottom, its tops never fall."""
    edges = np.lexsort((high, low, pages))
    outer, inner = edges[:-1], edges[1:]
    falls = (pages[outer] == pages[inner]) & (high[outer] > high[inner])
    return zip(outer[falls].tolist(), inner[falls].tolist(), strict=True)


def layout_faults(graph: NamedDigraph, layout: Layout, asked: Problem) -> Iterator[Fault]:
    """The faults of a layout with names, which may also lack edges or have too many."""
    number_of = {name: number for number, name in enumerate(graph.names)}
    try:
        order = [number_of[name] for name in layout.order]
        listed = [(number_of[source], number_of[target]) for source, target, _ in layout.edges]
    except KeyError as error:
        name = str(error.args[0])
        raise InputError(
            f"the layout has the unknown vertex {quote(name)}, which is not in the graph",
            field="layout",
            vertex=name,
        ) from None
    page_of: dict[tuple[int, int], int | None] = dict.fromkeys(graph.digraph.edges)
    for ends, (source, target, page) in zip(listed, layout.edges, strict=True):
        if ends not in page_of:
            yield _edge_fault(FaultKind.EXTRA_EDGE, (source, target), "is not in the graph")
        elif page_of[ends] is None:
            page_of[ends] = page
        elif page_of[ends] != page:
            complaint = f"is on both page {page_of[ends]} and page {page}"
            yield _edge_fault(FaultKind.BAD_PAGE, (source, target), complaint)
    assigned = [page for page in page_of.values() if page is not None]
    if len(assigned) == len(page_of):
        yield from book_faults(graph, Book(ints(order), ints(assigned) - 1), asked)
        return
    yield from _order_faults(graph, np.bincount(ints(order), minlength=len(graph.names)))
    for edge, placed_on in enumerate(page_of.values()):
        if placed_on is None:
            yield _edge_fault(FaultKind.MISSING_EDGE, graph.edge(edge), "is on no page")


def _order_faults(graph: NamedDigraph, times_placed: Ints) -> Iterator[Fault]:
    for vertex in np.flatnonzero(times_placed != 1):
        name = graph.names[vertex]
        if times_placed[vertex]:
            kind, complaint = FaultKind.REPEATED_VERTEX, "is on the spine more than once"
        else:
            kind, complaint = FaultKind.MISSING_VERTEX, "is not on the spine"
        yield Fault(kind, f"vertex {quote(name)} {complaint}", vertices=(name,))


def _edge_fault(kind: FaultKind, edge: tuple[str, str], complaint: str) -> Fault:
    return Fault(kind, f"edge {quote_walk(*edge)} {complaint}", (edge,))


def drawing_faults(graph: NamedDigraph, book: Book, asked: Problem) -> Iterator[Fault]:
    """The faults of a drawing, in which edges may cross and nest."""
    conflicts = FaultKind.CROSSING, FaultKind.NESTING
    return (fault for fault in book_faults(graph, book, asked) if fault.kind not in conflicts)


def conflict_count(book: Book, asked: Problem) -> int:
    """The pairs of edges that cross on a stack or nest on a queue."""
    position = np.argsort(book.order)
    low, high = position[asked.graph.tails], position[asked.graph.heads]
    count = 0
    for edge, page in enumerate(book.pages.tolist()):
        starts_inside = (book.pages == page) & (low[edge] < low) & (low < high[edge])
        ends = high < high[edge] if page < asked.queues else high > high[edge]
        count += int((starts_inside & ends).sum())
    return count
