"""From a layout to its picture."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from enum import StrEnum
from itertools import pairwise
from typing import Any

from ube.book.kinds import PageKind
from ube.book.layout import Layout, PlacedEdge, kinds_of
from ube.book.options import choose
from ube.book.problem import Problem
from ube.book.verifier import layout_faults
from ube.errors import InputError, LimitError
from ube.gadgets.roles import GeneratedGraph
from ube.graph.named import Graph, end_names, unwrap
from ube.pictures import palette, rendering, svg, tikz
from ube.pictures.book import Spine, add_legend, book_scene
from ube.pictures.panels import panels_scene
from ube.pictures.plane import add_plane_graph
from ube.pictures.scene import INK, Pen, Scene

MOST_VERTICES, MOST_EDGES = 20_000, 100_000
_MOST_PAGES = 8
_MOST_IN_NOTEBOOK = 5_000
_LONGEST_LABEL = 40


class PictureFormat(StrEnum):
    SVG = "svg"
    TIKZ = "tikz"
    """A tikzpicture, to put into a document."""
    LATEX = "latex"
    """A whole document with that picture."""
    PNG = "png"
    PDF = "pdf"


_WRITERS: dict[PictureFormat, Callable[[Scene], str | bytes]] = {
    PictureFormat.SVG: svg.as_svg,
    PictureFormat.TIKZ: tikz.as_tikz,
    PictureFormat.LATEX: tikz.as_latex,
    PictureFormat.PNG: rendering.as_png,
    PictureFormat.PDF: rendering.as_pdf,
}


def draw(
    layout: Layout,
    format: PictureFormat | str = "svg",
    *,
    horizontal: bool = False,
    hp_completion: bool = False,
    plane: bool = False,
    roles: GeneratedGraph | None = None,
    highlight: Iterable[Sequence[Hashable]] = (),
    panels: bool | None = None,
    undirected: bool = False,
) -> Any:
    """The picture of a layout, which may have crossings: text, or for PNG and PDF bytes.

    `hp_completion` marks the Hamiltonian path, and `plane` puts the plane graph beside the
    book; both need a valid layout on two pages. Colours show pages, unless they show the `roles`
    of a reduction's graph. Beside edges to `highlight`, the others fade.

    With `panels`, each page gets a small picture without names. That is the default past eight
    pages, and for a layout that is too large for one picture. The spine has an arrow, unless
    the layout is `undirected` or says so itself.

    >>> from ube import embed
    >>> draw(embed([("a", "b")]).layout).startswith("<svg")
    True
    """
    format = choose(PictureFormat, format)
    ends = end_names(highlight, None)[0]
    chosen = set(zip(ends[0::2], ends[1::2], strict=True))
    if undirected or layout.undirected:
        layout, chosen = _from_lower_ends(layout), chosen | {edge[::-1] for edge in chosen}
    is_large = len(layout.order) > MOST_VERTICES or len(layout.edges) > MOST_EDGES
    needs_book = hp_completion or plane or (roles is not None and not is_large)
    if panels and (hp_completion or plane):
        raise InputError("panels show neither a completion nor a plane graph", field="panels")
    if panels is None:
        panels = not needs_book and (is_large or len({e.page for e in layout.edges}) > _MOST_PAGES)
    if is_large and not panels:
        most = f"{MOST_VERTICES:,} vertices and {MOST_EDGES:,} edges"
        raise LimitError(f"without panels, a picture holds at most {most}", limit="picture")
    _check(layout, needs_two_pages=hp_completion or plane)
    if panels:
        return _WRITERS[format](panels_scene(layout, chosen or None))
    legend: dict[str, Pen] = {}
    position = {name: index for index, name in enumerate(layout.order)}
    outlines = [INK] * len(position)
    pens = {edge[:2]: palette.page_pen(edge.page) for edge in layout.edges}
    if roles:
        role_pens = map(palette.ROLE_PENS.__getitem__, roles.edge_roles)
        pens |= zip(roles.graph.edges, role_pens, strict=False)
        for name, role in zip(roles.graph.vertices, roles.vertex_roles, strict=False):
            if name in position:
                outlines[position[name]] = palette.ROLE_PENS[role].colour
        legend = {role: pen for role, pen in palette.ROLE_PENS.items() if role in roles.edge_roles}
    elif layout.page_count > 2 or layout.queues:
        legend = {
            _page_name(p, kinds_of(layout).of(p - 1)): palette.page_pen(p)
            for p in sorted({e.page for e in layout.edges})
        }
    if chosen:
        pens = {
            e: pen._replace(width=2.4) if e in chosen else palette.BACKGROUND
            for e, pen in pens.items()
        }
    steps = [palette.SPINE] * (len(position) - 1)
    if hp_completion:
        steps = [palette.PATH if step in pens else palette.ADDED for step in pairwise(layout.order)]
        legend |= {"Hamiltonian path": palette.PATH, "added edge": palette.ADDED}

    texts = [_display(layout.labels.get(name, name), format) for name in layout.order]
    spine = Spine.of(texts, outlines, horizontal)
    arcs = [
        (position[u], position[v], page, pens[u, v]) for u, v, page in dict.fromkeys(layout.edges)
    ]
    arcs.sort(key=lambda arc: arc[3] != palette.BACKGROUND)
    scene = book_scene(spine, arcs, steps, has_arrow=not layout.undirected)
    if plane:
        add_plane_graph(scene, spine, arcs)
    add_legend(scene, legend)
    return _WRITERS[format](scene)


def for_notebook(layout: Layout) -> str | None:
    """The picture, unless it is too large to show unasked."""
    return draw(layout) if len(layout.order) + len(layout.edges) <= _MOST_IN_NOTEBOOK else None


def _from_lower_ends(layout: Layout) -> Layout:
    position = {name: index for index, name in enumerate(layout.order)}
    edges = (
        PlacedEdge(*((u, v) if position.get(u, 0) <= position.get(v, 0) else (v, u)), page)
        for u, v, page in layout.edges
    )
    return replace(layout, edges=tuple(edges), undirected=True)


def _check(layout: Layout, needs_two_pages: bool) -> None:
    graph = unwrap(Graph([edge[:2] for edge in layout.edges], layout.order))
    if needs_two_pages:
        graph.require_acyclic(advice="")
        for fault in layout_faults(graph, layout, Problem(graph.digraph, 2)):
            raise InputError(f"this picture needs a valid two-page layout, but {fault.message}")


def _display(label: str, format: PictureFormat) -> str:
    """One short line, with what cannot be printed spelled out."""
    text = "".join(c if c.isprintable() else repr(c)[1:-1] for c in " ".join(label.split()))
    text = text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"
    return tikz.typesettable(text) if format in (PictureFormat.TIKZ, PictureFormat.LATEX) else text


def _page_name(page: int, kind: PageKind) -> str:
    return f"page {page}" if kind is PageKind.STACK else f"page {page}, a {kind}"
