"""The rows of a layout, or of a graph with escaped names, that ube wrote as CSV."""

from collections import Counter

import numpy as np

from ube.formats.elements import Elements
from ube.formats.escapes import CSV_HEADER, KIND_KEYS, MARKED_EDGE_HEADER, PICTURE
from ube.formats.tables.attributes import of_rows
from ube.formats.tables.header import Headed
from ube.formats.tables.table import Table
from ube.graph.naming import number_names
from ube.iteration import first_of
from ube.kernel import Ints
from ube_types.attributes import of_edge, respelt
from ube_types.errors import FileError
from ube_types.wording import quote


def layout_rows(table: Headed, with_attributes: bool) -> Elements | None:
    """None if the header is not one that ube writes."""
    body, words = table.body, [cell.lower() for cell in table.header]
    if not set(CSV_HEADER) <= set(words):
        return _marked_edges(body, words) if set(MARKED_EDGE_HEADER) <= set(words) else None
    sources, targets, pages, lows, highs = (body.column(words.index(word)) for word in CSV_HEADER)
    # A spreadsheet's row of totals has sums in the columns of the edges, but no target.
    is_no_edge = (sources >= 0) & (targets < 0) & ((pages >= 0) | (highs >= 0))
    if (row := first_of(np.flatnonzero(is_no_edge))) is not None:
        message = "this row has a page or a target's position, but no target; is it a total?"
        raise FileError(message, line=int(body.lines[row]))
    names, vertices, places = _mentioned(body, sources, targets)

    def positions() -> dict[str, str]:
        found: dict[str, str] = {}
        texts = body.texts(np.column_stack([lows, highs]).ravel()[places])
        for index, (vertex, position) in enumerate(zip(vertices.tolist(), texts, strict=True)):
            if found.setdefault(names[vertex], position) != position:
                line = int(body.lines[places[index] // 2])
                raise FileError(f"vertex {quote(names[vertex])} has two positions", line=line)
        return found

    graph = Elements(
        names,
        vertices[targets[places // 2] >= 0],
        is_escaped=True,
        positions=positions,
        pages=lambda: dict(enumerate(body.texts(pages[targets >= 0]))),
        kind={
            key: "".join(body.texts(body.column(words.index(key))[:1]))
            for key in KIND_KEYS
            if key in words
        },
    )
    if PICTURE in words:
        graph.kind = {**graph.kind, PICTURE: _joined(body.texts(body.column(words.index(PICTURE))))}
    own = [column for column, word in enumerate(words) if word in (*CSV_HEADER, *KIND_KEYS)]
    if with_attributes and len(own) < len(words):
        _describe(graph, table, own)
    return graph


def _joined(cells: list[str]) -> str:
    """Each part has its place before a colon, as a spreadsheet may have sorted the rows."""
    parts = [cell.partition(":") for cell in cells if cell]
    parts.sort(key=lambda part: (len(part[0]), part[0]))
    return "".join(text.removesuffix(";") for _, _, text in parts)


def _marked_edges(body: Table, words: list[str]) -> Elements:
    sources, targets = body.column(words.index("source")), body.column(words.index("target"))
    names, vertices, places = _mentioned(body, sources, targets)
    return Elements(names, vertices[targets[places // 2] >= 0], is_escaped=True)


def _mentioned(body: Table, sources: Ints, targets: Ints) -> tuple[tuple[str, ...], Ints, Ints]:
    """The names, the vertex of each filled cell, and that cell's place among all the rows' ends."""
    if (row := first_of(np.flatnonzero(sources < 0))) is not None:
        raise FileError("the source is missing", line=int(body.lines[row]))
    mentions = np.column_stack([sources, targets]).ravel()
    (places,) = (mentions >= 0).nonzero()
    names, vertices = body.numbered(mentions[places])
    if "'" in "".join(names):
        names, merged = number_names([name.removeprefix("'") or name for name in names])
        vertices = merged[vertices]
    return names, vertices, places


def _describe(graph: Elements, table: Headed, own: list[int]) -> None:
    """From the columns that are not the layout's own."""
    words = [cell.lower() for cell in table.header]
    ends = words.index("source"), words.index("target")
    found = of_rows(table, ends, lambda cell, _: [cell] if cell else [], own)
    found = respelt(found, lambda text: text.removeprefix("'") or text)
    graph.of_vertices = {name: dict(values) for name, values in found.vertices.items()}
    graph.labels = {name: own["label"] for name, own in found.vertices.items() if "label" in own}
    # The rows of parallel edges come in the sequence of their values.
    seen: Counter[tuple[str, str]] = Counter()
    for number, (tail, head) in enumerate(graph.ends.reshape(-1, 2).tolist()):
        edge = graph.names[tail], graph.names[head]
        if own_values := of_edge(found, edge):
            graph.of_edges[number] = dict(own_values[min(seen[edge], len(own_values) - 1)])
        seen[edge] += 1
