"""The rows of a layout that ube wrote as CSV."""

import numpy as np

from ube.errors import FileError, quote
from ube.formats.elements import Elements
from ube.formats.escapes import CSV_HEADER, KIND_KEYS
from ube.formats.tables.attributes import of_rows
from ube.formats.tables.header import Headed
from ube.graph.attributes import respelt
from ube.graph.naming import number_names


def layout_rows(table: Headed, with_attributes: bool) -> Elements | None:
    """None if the header is not that of a layout."""
    body, words = table.body, [cell.lower() for cell in table.header]
    if not set(CSV_HEADER) <= set(words):
        return None
    sources, targets, pages, lows, highs = (body.column(words.index(word)) for word in CSV_HEADER)
    for row in np.flatnonzero(sources < 0)[:1]:
        raise FileError("the source is missing", line=int(body.lines[row]))
    mentions = np.column_stack([sources, targets]).ravel()
    (places,) = (mentions >= 0).nonzero()
    names, vertices = body.numbered(mentions[places])
    if "'" in "".join(names):
        names, merged = number_names([name.removeprefix("'") or name for name in names])
        vertices = merged[vertices]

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
    own = [column for column, word in enumerate(words) if word in (*CSV_HEADER, *KIND_KEYS)]
    if with_attributes and len(own) < len(words):
        _describe(graph, table, own)
    return graph


def _describe(graph: Elements, table: Headed, own: list[int]) -> None:
    """From the columns that are not the layout's own."""
    words = [cell.lower() for cell in table.header]
    ends = words.index("source"), words.index("target")
    found = of_rows(table, ends, lambda cell, _: [cell] if cell else [], own)
    found = respelt(found, lambda text: text.removeprefix("'") or text)
    graph.of_vertices = {name: dict(values) for name, values in found.vertices.items()}
    edges = (tuple(graph.names[end] for end in pair) for pair in graph.ends.reshape(-1, 2).tolist())
    graph.of_edges = {
        number: dict(found.edges.get((u, v), {})) for number, (u, v) in enumerate(edges)
    }
