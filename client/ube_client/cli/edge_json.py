"""A layout's edges as JSON, from its columns."""

import json
from collections.abc import Iterator, Mapping, Sequence
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ube_protos.v1.layout_pb2 import EdgeColumns

_EDGES_PER_PIECE = 2_000  # Their names and their text stay in the processor's cache.
_ONE_A_LINE = json.JSONEncoder(check_circular=False, separators=("\n", ":"))
_FRAME = ', {"source": \n, "target": \n, "page": \n}\n'
_START = _FRAME.partition("\n")[0]
_KERNEL = find_spec("ube_client.cli.edge_writer")
IS_COMPILED = _KERNEL is not None and not str(_KERNEL.origin).endswith(".py")


def names_as_json(names: Sequence[str]) -> str:
    """One on each line."""
    return _ONE_A_LINE.encode(names)[1:-1]


def edges_as_json(names: str, columns: "EdgeColumns") -> Iterator[str]:
    """The objects of a JSON list, in pieces. The ends are indices of the lines of `names`."""
    count, own = len(columns.pages), (columns.sources, columns.targets, columns.pages)
    if not len(columns.sources) == len(columns.targets) == count:
        raise ValueError("the layout's columns differ in length")
    spine_crossings = dict(zip(columns.biarcs, columns.spine_crossings, strict=True))
    if IS_COMPILED:
        from ube_client.cli.edge_writer import Writer

        writer = Writer(f"{_FRAME}{names}\n".encode(), columns.SerializeToString())
    else:  # Python's own formatting then beats a loop over bytes, and needs no Cython.
        lines = names.split("\n")
    for start in range(0, count, _EDGES_PER_PIECE):
        stop = min(start + _EDGES_PER_PIECE, count)
        if IS_COMPILED:
            text = writer.write(stop - start)
        else:
            text = _formatted(lines, *(column[start:stop] for column in own))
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
