"""A layout's edges as JSON, from its columns."""

import json
from array import array
from collections.abc import Iterator, Sequence
from functools import partial
from importlib.util import find_spec

_EDGES_PER_PIECE = 10_000
_ONE_A_LINE = json.JSONEncoder(check_circular=False, separators=("\n", ":"))
_FRAME = ', {"source": \n, "target": \n, "page": \n}\n'
_KERNEL = find_spec("ube_client.cli.edge_writer")
_IS_COMPILED = _KERNEL is not None and not str(_KERNEL.origin).endswith(".py")


def edges_as_json(
    names: Sequence[str], sources: Sequence[int], targets: Sequence[int], pages: Sequence[int]
) -> Iterator[str]:
    """The objects of a JSON list, in pieces. The ends are indices of `names`."""
    lines = _ONE_A_LINE.encode(names)[1:-1]
    if _IS_COMPILED:
        from ube_client.cli.edge_writer import Writer

        write = Writer(f"{_FRAME}{lines}\n".encode()).write
    else:  # Python's own formatting then beats a loop over bytes, and needs no Cython.
        write = partial(_formatted, lines.split("\n"))
    for start in range(0, len(pages), _EDGES_PER_PIECE):
        run = slice(start, start + _EDGES_PER_PIECE)
        text = write(array("i", sources[run]), array("i", targets[run]), array("i", pages[run]))
        yield text if start else text.removeprefix(", ")


def _formatted(names: Sequence[str], *columns: Sequence[int]) -> str:
    form = "%s".join(_FRAME.splitlines())
    return "".join([form % (names[u], names[v], page) for u, v, page in zip(*columns, strict=True)])
