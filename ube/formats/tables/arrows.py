"""Lines such as "a -> b -> c" and "a -> b, c"."""

import re
from itertools import pairwise

import numpy as np

from ube.errors import FileError, quote
from ube.formats.elements import Mentions
from ube.formats.tables.table import Table
from ube.graph.named import NamedDigraph

_LABELLED = re.compile(r"(.+?)(?: ?: .*| ?\[[^\[\]]*=.*\]| +\(?[-\d.]+\)?)")
_GROUP = re.compile(r"\[(.*)\]|\{(.*)\}")
_ITEM = re.compile(r"(?:\([^()]*\)|<[^<>]*>|\[[^\[\]]*\]|[^,])+")


def read_arrows(table: Table) -> NamedDigraph:
    cells, columns = table.cells()
    for cell in cells[table.begins[cells] == table.ends[cells]][:1]:
        line = int(table.lines[table.firsts.searchsorted(cell, "right") - 1])
        raise FileError("an arrow lacks a name at one end", line=line)
    names, vertices = table.numbered(cells)
    (heads,) = columns.nonzero()
    graph = NamedDigraph.on_numbers(names, vertices[heads - 1], vertices[heads])
    if not re.search("[,{: []", "".join(names)):
        return graph
    quoted = set(graph.named(np.unique(vertices[table.are_quoted(cells)])))
    for line, row in table.only(table.widths > 2) if "," in "".join(names) else ():
        for cell in row[1:-1] if not _items(row[0]) else ():
            if _items(cell) and cell not in quoted and not _GROUP.fullmatch(cell):
                message = f"{quote(cell)} may be a list or end an edge; give each edge a line"
                raise FileError(message, line=line)
    meanings, notes = _meanings(graph, quoted)
    if not meanings:
        return graph
    mentions = Mentions(len(table.text))
    for _, row in table:
        for tails, ends in pairwise([mentions.add(meanings.get(cell, [cell])) for cell in row]):
            mentions.join(tails, ends)
    return mentions.elements(notes).build()


def _meanings(graph: NamedDigraph, quoted: set[str]) -> tuple[dict[str, list[str]], list[str]]:
    """The cells that are lists or carry a label. One that starts an edge is likelier a name."""
    names, tails = set(graph.names), set(graph.named(np.unique(graph.digraph.tails)))
    plain = [name for name in graph.names if name not in quoted]
    meanings, notes = dict[str, list[str]](), []
    labelled = [match for name in plain if (match := _LABELLED.fullmatch(name))]
    if labelled and tails.isdisjoint(match[0] for match in labelled):
        labelled = [
            m for m in labelled if m[1] in names or not re.search(r" [-\d.]+$", m[0]) or ":" in m[0]
        ]
        meanings = {match[0]: [match[1]] for match in labelled}
        for match in labelled[:1]:
            notes.append(
                f"{quote(match[0])} was read as {quote(match[1])} with a label; "
                "quote it if it is one name"
            )
        names.update(match[1] for match in labelled)
    lists = {name: items for name in plain if (items := _items(meanings.get(name, [name])[0]))}
    is_evident = any(not names.isdisjoint(items) for items in lists.values())
    if lists and not is_evident:
        if not tails.isdisjoint(lists):
            return meanings, notes
        notes.append(f"{quote(next(iter(lists)))} was read as a list; quote it if it is one name")
    return meanings | lists, notes


def _items(cell: str) -> list[str]:
    """Empty unless the cell may be a list."""
    if group := _GROUP.fullmatch(cell):
        cell = group[1] or group[2] or ""
        if "," not in cell:
            return cell.split() if group[2] and " " in cell.strip() else []
    items = [item.strip() for item in _ITEM.findall(cell) if item.strip()]
    return items if len(items) > 1 else []
