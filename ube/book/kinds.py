"""The kinds of page, and which kind each page of a book is."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ube.kernel import Bytes, Ints, byte_row


class PageKind(IntEnum):
    """What two edges of one page must not do. Kernels know a kind by its number.

    `forbidden` is the order of the four ends in which the edges (a, b) and (c, d) are in conflict.
    The formula's clauses are written from it. `verb` and `conflict` are the words for that.
    """

    forbidden: str
    verb: str
    conflict: str

    STACK = 0, "acbd", "cross", "crossing"
    QUEUE = 1, "acdb", "nest", "nesting"

    def __new__(cls, number: int, forbidden: str, verb: str, conflict: str) -> "PageKind":
        kind = int.__new__(cls, number)
        kind._value_, kind.forbidden, kind.verb, kind.conflict = number, forbidden, verb, conflict
        return kind

    def __str__(self) -> str:
        return self.name.lower()


@dataclass(frozen=True, slots=True)
class Kinds:
    """The kind of each page, counted from 0. A book may have very many, so they come in runs.

    `first` has a kind and a length for each run, and every page after those is a stack.
    """

    first: tuple[tuple[PageKind, int], ...] = ()

    @classmethod
    def with_queues(cls, count: int) -> "Kinds":
        return cls(((PageKind.QUEUE, count),)) if count else STACKS

    @property
    def are_stacks(self) -> bool:
        return not self.first

    @property
    def queues(self) -> int:
        """How many pages are queues."""
        return sum(length for kind, length in self.first if kind is PageKind.QUEUE)

    def of(self, page: int) -> PageKind:
        return [PageKind.STACK, *(kind for kind, _ in self.runs(page + 1))][-1]

    def runs(self, page_count: int) -> Iterator[tuple[PageKind, range]]:
        """The pages of each run, in a book with so many. No run is empty."""
        start = 0
        for kind, length in (*self.first, (PageKind.STACK, page_count)):
            if pages := range(start, min(start + length, page_count)):
                yield kind, pages
            start += length

    def up_to(self, page_count: int) -> "Kinds":
        """The kinds in a book that ends after so many pages."""
        if not self.first:
            return self
        runs = [(kind, len(pages)) for kind, pages in self.runs(page_count)]
        return Kinds(tuple(runs[: len(self.first)]))

    def among(self, pages: Ints) -> "Kinds":
        """The kinds in a book that has only these pages, which rise."""
        runs, start = [], 0
        for kind, length in self.first:
            if kept := int(pages.searchsorted(start + length) - pages.searchsorted(start)):
                runs.append((kind, kept))
            start += length
        return Kinds(tuple(runs))

    def numbers(self, pages: Ints) -> Bytes:
        """The kind of each of these pages, as a kernel takes it."""
        numbers, start = byte_row(len(pages)), 0
        for kind, length in self.first:
            np.asarray(numbers)[(start <= pages) & (pages < start + length)] = kind
            start += length
        return numbers


STACKS = Kinds()
