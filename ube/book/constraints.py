"""Constraints on a layout: what each kind takes, and whether a layout meets it."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from ube.book.options import ENDLESS, choose
from ube.errors import ConstraintError, InputError, counted, quote, quote_walk
from ube.graph.disjoint_sets import DisjointSets
from ube.graph.named import NamedDigraph, end_names


class ConstraintKind(StrEnum):
    """What a constraint asks."""

    ORDER = "order"
    """The vertices come in this order. Listing them all fixes the spine."""
    FORBIDDEN_ORDER = "forbidden-order"
    """The vertices do not all come in this order."""
    CONSECUTIVE = "consecutive"
    """No other vertex lies between them."""
    FIRST = "first"
    LAST = "last"
    ALLOWED_PAGES = "allowed-pages"
    """Each of the edges is on one of the pages."""
    SAME_PAGE = "same-page"
    DIFFERENT_PAGES = "different-pages"
    """No two of the edges share a page."""
    MATCHING = "matching"
    """On each of the pages, no two edges share a vertex."""
    FOREST = "forest"
    """On each of the pages, the edges form no cycle, whatever their directions."""


@dataclass(frozen=True)
class Constraint:
    """One constraint. Each kind takes some of the other fields, and pages count from 1.

    >>> from ube import embed
    >>> embed([("a", "c"), ("b", "c")], constraints=[Constraint("first", ["b"])]).layout.order
    ('b', 'a', 'c')
    """

    kind: ConstraintKind | str
    vertices: Sequence[Hashable] = ()
    edges: Sequence[Sequence[Hashable]] = ()
    pages: Sequence[int] = ()


class Rule(NamedTuple):
    """A constraint on integers. Pages count from 0, and so does its `number` among those given."""

    kind: ConstraintKind
    vertices: list[int]
    edges: list[int]
    pages: list[int]
    number: int


_K = ConstraintKind
_TAKES = {
    **dict.fromkeys(
        (_K.ORDER, _K.FORBIDDEN_ORDER, _K.CONSECUTIVE, _K.FIRST, _K.LAST), ("vertices",)
    ),
    **dict.fromkeys((_K.SAME_PAGE, _K.DIFFERENT_PAGES), ("edges",)),
    **dict.fromkeys((_K.MATCHING, _K.FOREST), ("pages",)),
    _K.ALLOWED_PAGES: ("edges", "pages"),
}


def rules_of(
    constraints: Iterable[Constraint], graph: NamedDigraph, pages: int | None
) -> list[Rule]:
    """The constraints by number. Refuses one that names what the graph or the book lacks."""
    if not (constraints := list(constraints)):
        return []
    vertex_of = {name: number for number, name in enumerate(graph.names)}
    edge_of = {ends: number for number, ends in enumerate(zip(*graph.edge_ends(), strict=True))}
    known_pages = f"the book has {counted(pages, 'page')}, from 1" if pages else "they count from 1"
    rules = []
    for index, constraint in enumerate(constraints):
        kind = choose(ConstraintKind, constraint.kind)
        names, ends = list(map(str, constraint.vertices)), end_names(constraint.edges, None)[0]
        edges = list(zip(ends[0::2], ends[1::2], strict=True))
        complaints = [
            *_misshapen(kind, constraint),
            *(f"has the unknown vertex {quote(name)}" for name in names if name not in vertex_of),
            *(f"has the unknown edge {quote_walk(*edge)}" for edge in edges if edge not in edge_of),
            *(
                f"has the unknown page {page!r}: {known_pages}"
                for page in constraint.pages
                if not hasattr(page, "__index__") or not 1 <= page <= (pages or ENDLESS)
            ),
            *["names a vertex or an edge twice"]
            * (len({*names, *edges}) < len(names) + len(edges)),
        ]
        if complaints:
            raise InputError(
                f"constraint {index + 1} ({kind}) {complaints[0]}", field="constraints"
            )
        numbers = [vertex_of[name] for name in names], [edge_of[edge] for edge in edges]
        rules.append(Rule(kind, *numbers, [page - 1 for page in constraint.pages], index))
    return rules


def constraints_named(rules: tuple[int, ...]) -> str:
    """Rules as a reason names them."""
    numbers = ", ".join(str(number + 1) for number in rules[:10]) + ", ..." * (len(rules) > 10)
    return f"{'constraints' if rules[1:] else 'constraint'} {numbers}"


def never_met(rules: tuple[int, ...], where: str) -> ConstraintError:
    """The refusal of rules that conflict."""
    numbers = ",".join(str(number + 1) for number in rules)
    message = f"no {where} meets {constraints_named(rules)}"
    return ConstraintError(message, field="constraints", element=numbers)


def _misshapen(kind: ConstraintKind, constraint: Constraint) -> Iterable[str]:
    for field in ("vertices", "edges", "pages"):
        if (field in _TAKES[kind]) != bool(len(getattr(constraint, field))):
            yield f"needs {field}" if field in _TAKES[kind] else f"takes no {field}"
    if kind in (_K.FIRST, _K.LAST) and len(constraint.vertices) > 1:
        yield "takes one vertex"


def is_met(
    rule: Rule, ends: Sequence[tuple[int, int]], position: Sequence[int], page_of: Sequence[int]
) -> bool:
    """Straight from the definition."""
    places = [position[vertex] for vertex in rule.vertices]
    pages = [page_of[edge] for edge in rule.edges]
    if rule.kind in (_K.MATCHING, _K.FOREST):
        for page in rule.pages:
            edges = [edge for edge, own in zip(ends, page_of, strict=True) if own == page]
            trees, degrees = DisjointSets(len(position)), Counter(v for edge in edges for v in edge)
            if rule.kind is _K.MATCHING and max(degrees.values(), default=0) > 1:
                return False
            if not all(trees.join(*edge) for edge in edges):
                return False
        return True
    is_rising = all(low < high for low, high in pairwise(places))
    return {
        _K.ORDER: is_rising,
        _K.FORBIDDEN_ORDER: not is_rising,
        _K.CONSECUTIVE: max(places, default=0) - min(places, default=0) < len(places),
        _K.FIRST: places == [0],
        _K.LAST: places == [len(position) - 1],
        _K.ALLOWED_PAGES: set(pages) <= set(rule.pages),
        _K.SAME_PAGE: len(set(pages)) == 1,
        _K.DIFFERENT_PAGES: len(set(pages)) == len(pages),
    }[rule.kind]
