"""The ways in which input is refused. Each names its cause and, where there is one, its place."""

from collections.abc import Sequence
from typing import ClassVar

_LONGEST_NAME = 60
_LONGEST_WALK = 12


class InputError(ValueError):
    """The request cannot be answered as it stands.

    `code` is a stable word for the kind of fault. `place` says where it is, under the keys
    `field`, `line`, `vertex`, `element` and `limit`.
    """

    code: ClassVar[str] = "INVALID_INPUT"

    def __init__(self, message: str, **place: str | int) -> None:
        super().__init__(message)
        self.place = {key: str(value) for key, value in place.items()}


class FileError(InputError):
    """A file is broken or ambiguous."""

    code = "BAD_FILE"

    def __init__(self, message: str, *, line: int | None = None) -> None:
        if line is None:
            super().__init__(message)
        else:
            super().__init__(f"line {line}: {message}", line=line)


class CycleError(InputError):
    """The graph has a directed cycle, so no order is upward."""

    code = "CYCLE"


class EmbeddingError(InputError):
    """The embedding that was given is not that of a plane st-graph."""

    code = "BAD_EMBEDDING"


class ConstraintError(InputError):
    """A call that has no verdict was given constraints that can never all be met.

    `place["element"]` lists the numbers of some that conflict, counted from 1.
    """

    code = "UNSATISFIABLE_CONSTRAINTS"


class MethodError(InputError):
    """A method was asked for by name and does not apply."""

    code = "METHOD_DOES_NOT_APPLY"


class LimitError(InputError):
    """The input is larger than a configured limit."""

    code = "LIMIT_EXCEEDED"


def quote(name: str) -> str:
    """A name as it appears in a message: short, and with control characters escaped."""
    return repr(name if len(name) <= _LONGEST_NAME else name[:_LONGEST_NAME] + "...")


def quote_walk(*names: str) -> str:
    """An edge, path or cycle as it appears in a message, with a long middle left out."""
    if len(names) <= _LONGEST_WALK:
        return " -> ".join(map(quote, names))
    half = _LONGEST_WALK // 2
    skipped = len(names) - 2 * half
    return f"{quote_walk(*names[:half])} -> ({skipped:,} more) -> {quote_walk(*names[-half:])}"


def counted(count: int, one: str, many: str | None = None) -> str:
    """A number with its noun, as in "1 page" and "2 pages"."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def either(choices: Sequence[str]) -> str:
    """Choices as they appear in a message: "a, b or c"."""
    return f"{', '.join(choices[:-1])} or {choices[-1]}" if len(choices) > 1 else choices[0]
