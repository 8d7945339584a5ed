"""A layout's edges as JSON, from its columns."""

import json
from array import array
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from importlib.util import find_spec

_EDGES_PER_PIECE = 10_000
_ONE_A_LINE = json.JSONEncoder(check_circular=False, separators=("\n", ":"))
_FRAME = ', {"source": \n, "target": \n, "page": \n}\n'
_START = _FRAME.partition("\n")[0]
_KERNEL = find_spec("ube_client.cli.edge_writer")
IS_COMPILED = _KERNEL is not None and not str(_KERNEL.origin).endswith(".py")


def edges_as_json(
    names: Sequence[str],
    sources: Sequence[int],
    targets: Sequence[int],
    pages: Sequence[int],
    spine_crossings: Mapping[int, float] | None = None,
) -> Iterator[str]:
    """The objects of a JSON list, in pieces. The ends are indices of `names`.

    `spine_crossings` are by the edges' indices.
    """
    lines = _ONE_A_LINE.encode(names)[1:-1]
    if IS_COMPILED:
        from ube_client.cli.edge_writer import Writer

        write = Writer(f"{_FRAME}{lines}\n".encode()).write
    else:  # Python's own formatting then beats a loop over bytes, and needs no Cython.
        write = partial(_formatted, lines.split("\n"))
    for start in range(0, len(pages), _EDGES_PER_PIECE):
        run = slice(start, start + _EDGES_PER_PIECE)
        text = write(array("i", sources[run]), array("i", targets[run]), array("i", pages[run]))
        if spine_crossings:
            text = _with_spine_crossings(text, start, spine_crossings)
        yield text if start else text.removeprefix(", ")


def _with_spine_crossings(text: str, first: int, places: Mapping[int, float]) -> str:
    """Within a name a quote is escaped, so there the start of an edge cannot occur."""
    edges = text.split(_START)
    for index, edge in enumerate(edges[1:], 1):
        if (place := places.get(first + index - 1)) is not None:
            edges[index] = f'{edge[:-1]}, "spine_crossing": {place}}}'
    return _START.join(edges)


def _formatted(names: Sequence[str], *columns: Sequence[int]) -> str:
    form = "%s".join(_FRAME.splitlines())
    return "".join([form % (names[u], names[v], page) for u, v, page in zip(*columns, strict=True)])
