"""How each vertex and edge looks, from its attributes. A bad value is left out with a note."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from ube.graph.nesting import Path, distinct_groups
from ube.pictures import scales
from ube.pictures.colours import lightness, parse_colour, tint
from ube.pictures.palette import EDGE, FILL, OUTLINE
from ube.pictures.scene import INK, PAPER, Pen
from ube.pictures.style import Style, Styles
from ube.pictures.usual_attributes import Reader
from ube_types.attributes import Values, as_text, known_key, may_be_left_out, stands_for_group
from ube_types.choices import NoteCode
from ube_types.errors import InputError
from ube_types.layout import Layout
from ube_types.notes import Note
from ube_types.wording import quote


class Choices(NamedTuple):
    """The attributes that the caller has named, for what else goes by the usual ones."""

    color_by: str = ""
    width_by: str = ""
    label_by: str = ""
    group_by: str = ""


def styles_of(
    layout: Layout,
    of_edges: Sequence[Values],
    paths: Sequence[Path],
    choices: Choices,
    reader: Reader,
    note: Callable[[Note], None],
) -> Styles:
    """`of_edges` has the values of each edge of the layout, and `paths` each vertex's groups."""
    of_vertices = [layout.attributes.vertices.get(name, {}) for name in layout.order]
    arrow = " \u2013 " if layout.undirected else " → "
    styles = Styles(
        [
            reader.vertex(name, layout.labels.get(name), own)
            for name, own in zip(layout.order, of_vertices, strict=True)
        ],
        [],
    )
    shown = {
        name: style.text or name for name, style in zip(layout.order, styles.vertices, strict=True)
    }
    for (tail, head, _), own in zip(layout.edges, of_edges, strict=True):
        styles.edges.append(reader.edge(shown[tail] + arrow + shown[head], own, layout.undirected))
    for path in distinct_groups(paths):
        styles.groups[path] = reader.group(path, layout.attributes.groups.get("\n".join(path), {}))
    _end_at_groups(layout, styles, paths, of_vertices)
    colour_key, given = _given_colours(choices.color_by)
    for option, asked, apply in (
        ("color_by", colour_key, partial(_colour, given)),
        ("width_by", choices.width_by, _widen),
        ("label_by", choices.label_by, _label),
    ):
        if asked and may_be_left_out(layout.attributes, asked):
            text = f"nothing in the part that is shown has the attribute {quote(asked)}"
            note(Note(text, NoteCode.OPTION_UNUSED))
        elif asked:
            key = known_key(layout.attributes, asked, option)
            for values, parts in (of_vertices, styles.vertices), (of_edges, styles.edges):
                having = [
                    (style, as_text(each[key]))
                    for style, each in zip(parts, values, strict=True)
                    if each.get(key) is not None
                ]
                if having:
                    styles.legend += apply(key, having, parts is styles.vertices, note)
    if choices.color_by:  # An arc that has its source's colour is easier to follow.
        of_source = dict(zip(layout.order, styles.vertices, strict=True))
        for style, edge in zip(styles.edges, layout.edges, strict=True):
            if style.pen.colour == EDGE.colour and of_source[edge[0]].pen.colour != OUTLINE.colour:
                style.pen = style.pen._replace(colour=of_source[edge[0]].pen.colour)
    for style in *styles.vertices, *styles.groups.values():
        is_dark = lightness(style.fill) < 0.5
        if abs(lightness(style.ink) - lightness(style.fill)) < 0.3 or (
            style.ink == INK and is_dark
        ):
            style.ink = PAPER if is_dark else INK
    return styles


def _end_at_groups(
    layout: Layout, styles: Styles, paths: Sequence[Path], of_vertices: Sequence[Values]
) -> None:
    """A vertex that stands for its group is hidden, unless it has an edge from within the group."""
    if not any(paths):
        for style in styles.edges:
            style.end_groups = (), ()
        return
    number = {name: position for position, name in enumerate(layout.order)}
    ends = [(number[tail], number[head]) for tail, head, _ in layout.edges]
    hidden = {v for v, own in enumerate(of_vertices) if stands_for_group(own) and paths[v]}
    for pair in ends:
        hidden -= {own for own, far in (pair, pair[::-1]) if _is_within(paths[far], paths[own])}
    for vertex in hidden:
        own = styles.vertices[vertex]
        own.is_hidden, own.group = True, paths[vertex]
    for style, pair in zip(styles.edges, ends, strict=True):
        groups = []
        for asked, (near, far) in zip(style.end_groups, (pair, pair[::-1]), strict=True):
            group = styles.vertices[near].group or asked
            is_around = _is_within(paths[near], group) and not _is_within(paths[far], group)
            groups.append(group if is_around else ())
        style.end_groups = groups[0], groups[1]


def _is_within(path: Path, group: Path) -> bool:
    return path[: len(group)] == group


_Having = Sequence[tuple[Style, str]]


def _given_colours(color_by: str) -> tuple[str, dict[str, str]]:
    """The key, and the colours of a text such as "state:done=green,late=red"."""
    key, colon, _ = color_by.partition("=")[0].rpartition(":")
    if not colon or "=" not in color_by:
        return color_by, {}
    given = {}
    for pair in re.split(r",(?![^(]*\))", color_by[len(key) + 1 :]):
        value, _, name = pair.rpartition("=")
        if not value or not (colour := parse_colour(name.strip())):
            message = f"{quote(pair)} is not a value and its colour, as in done=green"
            raise InputError(message, field="color_by")
        given[value.strip()] = colour
    return key, given


def _colour(
    given: Mapping[str, str],
    key: str,
    having: _Having,
    are_vertices: bool,
    note: Callable[[Note], None],
) -> list[scales.Entry]:
    colour_of, samples = scales.colours(key, [value for _, value in having], given, note)

    def paint(style: Style, colour: str) -> Style:
        style.pen, style.ink = style.pen._replace(colour=colour), INK
        style.fill, style.has_own_fill = tint(colour, 0.3), False
        return style

    for style, value in having:
        paint(style, colour_of[value])
    painted = (
        paint(Style(OUTLINE if are_vertices else Pen(INK, 2.4), text, ""), colour)
        for text, colour in samples
    )
    return [
        scales.Entry(key),
        *(scales.Entry(s.text, s.pen, s.fill if are_vertices else None) for s in painted),
    ]


def _widen(
    key: str, having: _Having, are_vertices: bool, note: Callable[[Note], None]
) -> list[scales.Entry]:
    width_of, samples = scales.widths(key, [value for _, value in having], note)
    for style, value in having:
        style.pen = style.pen._replace(width=width_of.get(value, style.pen.width))
    fill = FILL if are_vertices else None
    return [
        scales.Entry(key),
        *(scales.Entry(text, EDGE._replace(width=width), fill) for text, width in samples),
    ]


def _label(
    key: str, having: _Having, are_vertices: bool, _: Callable[[Note], None]
) -> list[scales.Entry]:
    for style, value in having:
        style.text = value
    return [scales.Entry(f"{'names' if are_vertices else 'on edges'}: {key}")]
