"""What a method concludes, before it is verified and given names."""

from dataclasses import dataclass

from ube.layout import Book


@dataclass(frozen=True)
class Decision:
    """A yes with its book, or a no without one."""

    book: Book | None
    reason: str
