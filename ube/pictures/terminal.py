"""A picture in text. The spine is a column of dots with arcs on both sides, and the names follow.

Each vertex has a line, and so has each gap. Where an arc's line meets another's lane, the lane goes
through and the line is broken, so a junction always joins.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

import numpy as np

from ube.book.layout import Layout
from ube.errors import InputError, LimitError
from ube.pictures.bands import Band
from ube.pictures.colours import is_grey
from ube.pictures.lanes import Side, links_of, places_of, sides_of
from ube.pictures.scene import Direction
from ube.pictures.styles import EDGE, FILL, OUTLINE, Style, Styles

_UP, _DOWN, _OUTWARD, _INWARD = 1, 2, 4, 8
# By those bits, as the left side has them. The right side is its mirror image.
_JUNCTIONS = " │││─╯╮┤─╰╭├─┴┬┼"
_MIRROR = str.maketrans("╯╮┤╰╭├▶", "╰╭├╯╮┤◀")
_ASCII = str.maketrans("│─╯╮┤╰╭├┴┬┼●▼▲▶◀↕↺→┊■", "|-'.+'.++++ov^><x@>:#")
_MOST_CELLS = 50_000_000
_OF_LANES = "36", "33", "35", "32", "34", "31"  # The terminal's own colours, which suit its theme.
_BOLD, _FAINT = "1", "2"
_Cell = tuple[str, str]
"""Some text, and the code of its colour."""


def as_text(
    layout: Layout,
    styles: Styles,
    bands: Sequence[Band],
    direction: Direction,
    color: bool,
    ascii: bool,
) -> str:
    """With `ascii`, the lines are drawn in it. Names stay as they are."""
    if direction.is_horizontal:
        raise InputError("a picture in text runs down or up", field="direction")
    positions, is_odd = places_of(layout)
    count, vertices, signs = len(layout.order), styles.vertices, _ASCII if ascii else {}
    if direction is Direction.UP:
        positions, vertices = count - 1 - positions, vertices[::-1]
        bands = [
            band._replace(first=count - 1 - band.last, last=count - 1 - band.first)
            for band in bands
        ]
    ends: list[list[int]] = positions.tolist()
    is_link = links_of(positions, vertices)
    sides = sides_of(positions, is_odd, is_link)
    left, right = (_Grid(side, ends, styles.edges, count) for side in sides)
    links = [(ends[edge], styles.edges[edge]) for edge in np.flatnonzero(is_link)]
    spine, names = (
        _spine(links, vertices),
        _names(ends, styles.edges, vertices, bands, signs),
    )
    lines = []
    for row in range(0 if names[0] else 1, 2 * count):
        mirrored = ((text.translate(_MIRROR), code) for text, code in right.cells(row))
        drawn = [
            (text.translate(signs), code)
            for text, code in (*left.cells(row)[::-1], spine[row], *mirrored)
        ]
        lines.append(_joined([*drawn, ("  ", ""), *names[row]], color))
    for text, pen, _ in styles.legend:
        sample = [("■ ".translate(signs), _code(pen.colour))] if pen else []
        lines += [""] * (not pen) + [_joined([*sample, (text, "")], color)]
    return "".join(f"{line}\n" for line in lines)


class _Grid:
    """One side's arcs. Vertex v is in row 2v + 1, and columns count from the spine outward."""

    def __init__(
        self, side: Side, ends: list[list[int]], styles: Sequence[Style], count: int
    ) -> None:
        shape = 2 * count, 2 * side.lane_count + bool(side.lane_count)
        if shape[0] * shape[1] > _MOST_CELLS:
            raise LimitError("this is too large for a picture in text; use SVG", limit="picture")
        bits, tones = np.zeros(shape, np.uint8), np.zeros(shape, np.int32)
        self._signs: defaultdict[int, dict[int, str]] = defaultdict(dict)
        codes = {"": 0}
        has_colours = any(style.pen.colour != EDGE.colour for style in styles)
        arcs = [
            (edge, 2 * lane + 2)
            for edge, lane in zip(side.edges, side.lanes, strict=True)
            if len(set(ends[edge])) > 1
        ]
        lanes = []
        for edge, column in sorted(arcs, key=lambda arc: -arc[1]):
            style, rows = styles[edge], [2 * end + 1 for end in ends[edge]]
            code = (
                _code(style.pen.colour) if has_colours else _OF_LANES[column // 2 % len(_OF_LANES)]
            )
            tone, (top, bottom) = codes.setdefault(code, len(codes)), sorted(rows)
            for row, has_head in zip(rows, style.has_arrowheads, strict=True):
                bits[row, :column] |= _OUTWARD | _INWARD
                bits[row, column] |= _INWARD | (_DOWN if row == top else _UP)
                tones[row, : column + 1] = tone
                if has_head:
                    self._signs[row][0] = "▶"
                if has_head and row == top:  # Against the others, so it has to stand out.
                    self._signs[top + 1][column] = "▲"
            lanes.append((slice(top + 1, bottom), column, tone))
        for rows_between, column, tone in lanes:
            bits[rows_between, column], tones[rows_between, column] = _UP | _DOWN, tone
        self._bits, self._tones, self._codes = bits, tones, list(codes)

    def cells(self, row: int) -> list[_Cell]:
        texts = [_JUNCTIONS[bits] for bits in self._bits[row].tolist()]
        for column, sign in self._signs.get(row, {}).items():
            texts[column] = sign
        return list(
            zip(texts, map(self._codes.__getitem__, self._tones[row].tolist()), strict=True)
        )


def _spine(links: list[tuple[list[int], Style]], vertices: Sequence[Style]) -> list[_Cell]:
    cells: list[_Cell] = []
    for style in vertices:
        colour = (
            style.pen.colour
            if style.fill == FILL or style.pen.colour != OUTLINE.colour
            else style.fill
        )
        cells += (" ", ""), ("─" if style.is_crossing else "●", _code(colour))
    heads = defaultdict[int, set[bool]](set)
    for (tail, head), style in links:
        own, ways = heads[row := 2 * max(tail, head)], (tail > head, tail < head)
        own |= {is_down for is_down, has in zip(ways, style.has_arrowheads, strict=True) if has}
        cells[row] = "│▲▼↕"[(False in own) + 2 * (True in own)], _code(style.pen.colour)
    return cells


def _names(
    ends: list[list[int]],
    edges: Sequence[Style],
    vertices: Sequence[Style],
    bands: Sequence[Band],
    signs: Mapping[int, int],
) -> list[list[_Cell]]:
    """A group's name stands above its vertices, and an edge's label after its source."""
    rows: list[list[_Cell]] = [[] for _ in range(2 * len(vertices) + 1)]
    for band in bands:
        rows[2 * band.first] += (band.text, _BOLD), (" ", "")
        for row in range(2 * band.first + 1, 2 * band.last + 2):
            rows[row].append(("┊ ".translate(signs), _FAINT))
    for position, style in enumerate(vertices):
        rows[2 * position + 1].append(("" if style.is_crossing else style.text, ""))
    for (tail, head), style in zip(ends, edges, strict=True):
        if tail == head:
            rows[2 * tail + 1].append((f"  {'↺'.translate(signs)} {style.text}".rstrip(), _FAINT))
        elif style.text:
            rows[2 * tail + 1].append(
                (f"  ({'→'.translate(signs)} {vertices[head].text}: {style.text})", _FAINT)
            )
    return rows


def _code(colour: str) -> str:
    """A grey might vanish on the terminal's background, so it is left plain."""
    if is_grey(colour) or colour in (EDGE.colour, OUTLINE.colour):
        return ""
    return "38;2;" + ";".join(map(str, bytes.fromhex(colour)))


def _joined(cells: Iterable[_Cell], color: bool) -> str:
    runs = [
        (code, "".join(text for text, _ in run))
        for code, run in groupby(cells, lambda cell: cell[1] * color)
    ]
    return "".join(f"\x1b[{code}m{text}\x1b[0m" if code else text for code, text in runs).rstrip()
