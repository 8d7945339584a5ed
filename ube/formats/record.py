"""A graph of a file, before it is read."""

from collections.abc import Callable
from dataclasses import dataclass

from ube.errors import InputError
from ube.graph.named import NamedDigraph


@dataclass(slots=True)
class Record:
    """One graph of a file, not yet read, so that a bad one does not stop the others."""

    read: Callable[[], NamedDigraph]
    find_id: Callable[[], str | None] = lambda: None
    line: int | None = None
    stands_for_file: bool = False
    """Whether, where one graph is wanted, the first will do. That is how Graphviz reads DOT."""

    @classmethod
    def failing(cls, error: InputError, line: int | None = None) -> "Record":
        """Stands for a file whose graphs cannot even be told apart."""

        def read() -> NamedDigraph:
            raise error

        return cls(read, line=line)
