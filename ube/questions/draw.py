"""The picture of a layout, or of any graph."""

import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal, cast, overload

from ube.book.layout import from_lower_ends
from ube.book.options import choose
from ube.budget import Budget
from ube.graph.drawing import Point
from ube.graph.named import Graph, GraphLike, NamedDigraph, end_names, unwrap
from ube.graph.trimming import Trimming
from ube.pictures.pages import Marks
from ube.pictures.parts import part_of
from ube.pictures.picture import Wishes, as_format, picture, require_room
from ube.pictures.saved import as_saved
from ube.pictures.styles import Choices
from ube.pictures.tex import TexLabels
from ube_types.choices import (
    Direction,
    DirectionLike,
    Embedding,
    EmbeddingLike,
    Look,
    LookLike,
    NoteCode,
    PictureFormat,
    PictureFormatLike,
    Subject,
    SubjectLike,
    Theme,
    ThemeLike,
)
from ube_types.errors import InputError
from ube_types.geometry import Geometry
from ube_types.layout import Layout
from ube_types.notes import Note, Option
from ube_types.reports import GeneratedGraph
from ube_types.results import Arrangement, Face
from ube_types.wording import as_names


# `make stubs` writes these overloads.
# fmt: off
@overload
def draw(
    layout: "Layout | Arrangement | GraphLike", format: Literal["png", "pdf"], *,
    look: LookLike | None = None, direction: DirectionLike | None = None, color_by: str = "",
    width_by: str = "", label_by: str = "", group_by: str = "", color: bool = False,
    ascii: bool = False, horizontal: bool = False, hp_completion: bool = False, plane: bool = False,
    roles: GeneratedGraph[Graph] | None = None, highlight: Iterable[Sequence[Hashable]] = (),
    panels: bool | None = None, undirected: bool = False, time_limit: float | None = 60,
    on_note: Callable[[Note], None] | None = None, biarcs: bool = False,
    embedding: EmbeddingLike = "free", faces: Iterable[Face] = (), memory_limit: int | None = None,
    seed: int = 0, threads: int = 1, start: Layout | None = None,
    on_progress: Callable[[Arrangement], None] | None = None, theme: ThemeLike = "auto",
    transparent: bool = False, scale: float | None = None,
    sizes: Mapping[Any, Sequence[float]] | None = None, focus: Iterable[Hashable] = (),
    ancestors: int | None = None, descendants: int | None = None,
    transitive_reduction: bool = False, collapse: Iterable[Hashable] = (),
    highlight_vertices: Iterable[Hashable] = (), critical_path: bool | str | None = None,
    text_width: int | None = None, order: Iterable[Hashable] = (), subject: SubjectLike = "graph",
    mixed_edges: Iterable[Sequence[Hashable]] = (), tex_labels: bool = False,
) -> bytes: ...
@overload
def draw(
    layout: "Layout | Arrangement | GraphLike",
    format: Literal["svg", "tikz", "latex", "text", "json"] = ..., *, look: LookLike | None = None,
    direction: DirectionLike | None = None, color_by: str = "", width_by: str = "",
    label_by: str = "", group_by: str = "", color: bool = False, ascii: bool = False,
    horizontal: bool = False, hp_completion: bool = False, plane: bool = False,
    roles: GeneratedGraph[Graph] | None = None, highlight: Iterable[Sequence[Hashable]] = (),
    panels: bool | None = None, undirected: bool = False, time_limit: float | None = 60,
    on_note: Callable[[Note], None] | None = None, biarcs: bool = False,
    embedding: EmbeddingLike = "free", faces: Iterable[Face] = (), memory_limit: int | None = None,
    seed: int = 0, threads: int = 1, start: Layout | None = None,
    on_progress: Callable[[Arrangement], None] | None = None, theme: ThemeLike = "auto",
    transparent: bool = False, scale: float | None = None,
    sizes: Mapping[Any, Sequence[float]] | None = None, focus: Iterable[Hashable] = (),
    ancestors: int | None = None, descendants: int | None = None,
    transitive_reduction: bool = False, collapse: Iterable[Hashable] = (),
    highlight_vertices: Iterable[Hashable] = (), critical_path: bool | str | None = None,
    text_width: int | None = None, order: Iterable[Hashable] = (), subject: SubjectLike = "graph",
    mixed_edges: Iterable[Sequence[Hashable]] = (), tex_labels: bool = False,
) -> str: ...
@overload
def draw(
    layout: "Layout | Arrangement | GraphLike", format: Literal["geometry"], *,
    look: LookLike | None = None, direction: DirectionLike | None = None, color_by: str = "",
    width_by: str = "", label_by: str = "", group_by: str = "", color: bool = False,
    ascii: bool = False, horizontal: bool = False, hp_completion: bool = False, plane: bool = False,
    roles: GeneratedGraph[Graph] | None = None, highlight: Iterable[Sequence[Hashable]] = (),
    panels: bool | None = None, undirected: bool = False, time_limit: float | None = 60,
    on_note: Callable[[Note], None] | None = None, biarcs: bool = False,
    embedding: EmbeddingLike = "free", faces: Iterable[Face] = (), memory_limit: int | None = None,
    seed: int = 0, threads: int = 1, start: Layout | None = None,
    on_progress: Callable[[Arrangement], None] | None = None, theme: ThemeLike = "auto",
    transparent: bool = False, scale: float | None = None,
    sizes: Mapping[Any, Sequence[float]] | None = None, focus: Iterable[Hashable] = (),
    ancestors: int | None = None, descendants: int | None = None,
    transitive_reduction: bool = False, collapse: Iterable[Hashable] = (),
    highlight_vertices: Iterable[Hashable] = (), critical_path: bool | str | None = None,
    text_width: int | None = None, order: Iterable[Hashable] = (), subject: SubjectLike = "graph",
    mixed_edges: Iterable[Sequence[Hashable]] = (), tex_labels: bool = False,
) -> Geometry: ...
@overload
def draw(
    layout: "Layout | Arrangement | GraphLike", format: PictureFormatLike, *,
    look: LookLike | None = None, direction: DirectionLike | None = None, color_by: str = "",
    width_by: str = "", label_by: str = "", group_by: str = "", color: bool = False,
    ascii: bool = False, horizontal: bool = False, hp_completion: bool = False, plane: bool = False,
    roles: GeneratedGraph[Graph] | None = None, highlight: Iterable[Sequence[Hashable]] = (),
    panels: bool | None = None, undirected: bool = False, time_limit: float | None = 60,
    on_note: Callable[[Note], None] | None = None, biarcs: bool = False,
    embedding: EmbeddingLike = "free", faces: Iterable[Face] = (), memory_limit: int | None = None,
    seed: int = 0, threads: int = 1, start: Layout | None = None,
    on_progress: Callable[[Arrangement], None] | None = None, theme: ThemeLike = "auto",
    transparent: bool = False, scale: float | None = None,
    sizes: Mapping[Any, Sequence[float]] | None = None, focus: Iterable[Hashable] = (),
    ancestors: int | None = None, descendants: int | None = None,
    transitive_reduction: bool = False, collapse: Iterable[Hashable] = (),
    highlight_vertices: Iterable[Hashable] = (), critical_path: bool | str | None = None,
    text_width: int | None = None, order: Iterable[Hashable] = (), subject: SubjectLike = "graph",
    mixed_edges: Iterable[Sequence[Hashable]] = (), tex_labels: bool = False,
) -> str | bytes | Geometry: ...
# fmt: on
def draw(
    layout: "Layout | Arrangement | GraphLike",
    format: PictureFormatLike = "svg",
    *,
    look: LookLike | None = None,
    direction: DirectionLike | None = None,
    color_by: str = "",
    width_by: str = "",
    label_by: str = "",
    group_by: str = "",
    color: bool = False,
    ascii: bool = False,
    horizontal: bool = False,
    hp_completion: bool = False,
    plane: bool = False,
    roles: GeneratedGraph[Graph] | None = None,
    highlight: Iterable[Sequence[Hashable]] = (),
    panels: bool | None = None,
    undirected: bool = False,
    time_limit: float | None = 60,
    on_note: Callable[[Note], None] | None = None,
    biarcs: bool = False,
    embedding: EmbeddingLike = "free",
    faces: Iterable[Face] = (),
    memory_limit: int | None = None,
    seed: int = 0,
    threads: int = 1,
    start: Layout | None = None,
    on_progress: Callable[[Arrangement], None] | None = None,
    theme: ThemeLike = "auto",
    transparent: bool = False,
    scale: float | None = None,
    sizes: Mapping[Any, Sequence[float]] | None = None,
    focus: Iterable[Hashable] = (),
    ancestors: int | None = None,
    descendants: int | None = None,
    transitive_reduction: bool = False,
    collapse: Iterable[Hashable] = (),
    highlight_vertices: Iterable[Hashable] = (),
    critical_path: bool | str | None = None,
    text_width: int | None = None,
    order: Iterable[Hashable] = (),
    subject: SubjectLike = "graph",
    mixed_edges: Iterable[Sequence[Hashable]] = (),
    tex_labels: bool = False,
) -> str | bytes | Geometry:
    """Draw a layout as it is, or a graph as `arrange` lays it out.

    Args:
        layout: A layout, or any graph. An `Arrangement` is drawn as its graph would be.
        format: The picture's format. It is "svg", "png", "pdf", "tikz", "latex", "text", "json" or
            "geometry".
        look: The default for a graph is layers, and in text lanes. Rows and lanes have a line for
            each vertex. A book shows the pages, and is the default for a layout.
        direction: Which way the edges run. The default is up for a book, and else down or as the
            file says.
        color_by: The attribute that gives vertices or edges their colours. To choose those, write
            "state:done=green,late=red".
        width_by: The attribute that gives them their widths.
        label_by: The attribute that gives them their labels.
        group_by: The attribute whose values are groups. The default is "cluster", or else "group".
        color: For text: use a terminal's colours.
        ascii: For text: draw the lines in ASCII.
        horizontal: Let the edges run to the right, as `direction` can.
        hp_completion: For a valid layout on two pages: mark the Hamiltonian path.
        plane: For a valid layout on two pages: put the plane graph beside its book.
        roles: For a book: colour by the roles in this graph of a reduction. Dashes then show pages.
        highlight: Edges to bring out. The others fade.
        panels: For a book: give each page a small panel without names. That is the default past
            eight pages, and for a large layout.
        undirected: Draw no arrows.
        time_limit: The most seconds that it may take. It is for laying a graph out. None is no
            limit.
        on_note: Is told what could not be drawn as it was given. By default that is a warning.
        biarcs: Only for a graph. Let an edge cross the spine once, where that saves crossings.
        embedding: For a graph: draw it in this given embedding, and without a book. "free" allows
            any. "listed", "drawn" or "rotations" keeps a given one.
        faces: With an `embedding`: faces to mark, such as the conflicting faces of a no.
        memory_limit: In bytes. The default is half of the machine's memory.
        seed: Only for a graph. The same question, seed and threads give the same answer, unless a
            limit is reached.
        threads: Only for a graph. The cores to use.
        start: Only for a graph. An earlier drawing. A saved picture stays as it was, also if the
            graph has changed a little. From any other layout the search goes on.
        on_progress: Only for a graph. Is called with each better `Arrangement` on the way.
        theme: The colours, unless the file gives a background. The default is light, and in SVG
            follows the viewer.
        transparent: Draw no background.
        scale: A factor on the picture's size.
        sizes: The width and height of some vertices by name, for a caller that draws them itself.
        focus: Show only these vertices, all that leads to them, and all that they lead to.
        ancestors: With `focus`: go back only so many steps.
        descendants: With `focus`: go on only so many steps.
        transitive_reduction: Leave out each edge that a path implies.
        collapse: Show each of these groups as one vertex. "all" stands for the outermost.
        highlight_vertices: Vertices to bring out, with the edges between them.
        critical_path: Bring out a longest path, by the sum of this attribute of vertices and edges.
            With True, its edges are counted.
        text_width: For lanes in text: the most letters in a line.
        order: Only for a graph. Vertices that must come in this order, as on a timeline. Edges that
            run against it are turned.
        subject: What to show of a graph. "decomposition" is its SPQR tree. "walk" is a mixed graph
            with its walk: with an `embedding` that of the method unilateral, and else the graph
            with the `mixed_edges`.
        mixed_edges: For a walk: edges that are to get a direction.
        tex_labels: For TikZ: labels and names are LaTeX, and are passed on as they are.

    Returns:
        The picture: bytes for PNG and PDF, a `Geometry` for "geometry", and else text.

    >>> print(draw([("a", "b"), ("b", "c"), ("a", "c")], "text", ascii=True), end="")
    o-.  a
    o |  b
    o<'  c
    """
    ends, faces = end_names(highlight, None)[0], list(faces)
    chosen = frozenset(zip(ends[0::2], ends[1::2], strict=True))
    if isinstance(critical_path, bool):
        critical_path = "" if critical_path else None
    wishes = Wishes(
        choose(PictureFormat, format),
        choose(Direction, direction) if direction else Direction.RIGHT if horizontal else None,
        Choices(color_by, width_by, label_by, group_by),
        Marks(hp_completion, plane, roles, panels, chosen),
        color,
        ascii,
        choose(Theme, theme),
        transparent,
        scale,
        {str(name): cast(Point, tuple(size)) for name, size in (sizes or {}).items()},
        as_names(highlight_vertices),
        critical_path,
        text_width,
        TexLabels() if tex_labels else None,
    )
    less = Trimming(
        as_names(focus), ancestors, descendants, transitive_reduction, as_names(collapse)
    )
    notes: list[Note] = []
    order = as_names(order)
    searching = {"seed": seed, "threads": threads != 1, "start": start, "biarcs": biarcs}
    searching |= {"order": bool(order)}
    embedding, subject = choose(Embedding, embedding), choose(Subject, subject)
    budget, mixed = Budget(time_limit, memory_limit), end_names(mixed_edges, None)[0]
    if subject is not Subject.GRAPH:
        _refuse({"faces": faces, "highlight": chosen, "undirected": undirected}, f"a {subject}")
    if subject is Subject.WALK and embedding is Embedding.FREE:
        from ube.questions.draw_walk import with_its_walk

        edges = list(zip(mixed[0::2], mixed[1::2], strict=True))
        layout = with_its_walk(_as_graph(layout, "a walk", "subject"), edges, budget)
    elif mixed:
        raise InputError("mixed edges are for a walk without an embedding", field="mixed_edges")
    if embedding is not Embedding.FREE or subject is Subject.DECOMPOSITION:
        from ube.questions.draw_figure import figure

        unused = {**searching, **wishes.choices._asdict(), **wishes.marks._asdict(), "look": look}
        unused |= {"highlight": None, "undirected": undirected, "sizes": sizes, **less._asdict()}
        unused |= {
            "highlight_vertices": wishes.marked,
            "critical_path": wishes.path_key is not None,
        }
        unused["text_width"] = text_width
        if subject is Subject.GRAPH:
            _refuse(unused, "a given embedding")
            graph = _as_graph(layout, "an embedding", "embedding")
        else:
            _refuse(unused, f"a {subject}")
            graph = _as_graph(layout, f"a {subject}", "subject")
        scene = figure(graph, subject, embedding, faces, wishes, budget)
        content = as_format(scene, wishes, notes.append)
    elif faces:
        raise InputError("faces can be marked only in a given embedding", field="faces")
    else:
        asked = choose(Look, look) if look else None
        if isinstance(layout, Layout):
            wishes, usual = as_saved(layout, asked, wishes)
        else:
            if not isinstance(layout, Arrangement):
                layout = unwrap(layout, undirected).public()
            usual = _usual_look(layout, wishes.format, undirected or biarcs)
        look = wishes.look(asked, usual)
        if isinstance(layout, Layout | Arrangement):
            _refuse(searching, "a layout, which is drawn as it is")
            layout = _with_less(layout, less, wishes.choices.group_by)
        else:
            from ube.questions.arrange import arrange

            read = layout.notes
            layout = arrange(
                layout,
                group_by=group_by,
                time_limit=time_limit,
                memory_limit=memory_limit,
                seed=seed,
                threads=threads,
                undirected=undirected,
                on_progress=on_progress,
                biarcs=biarcs,
                start=start,
                order=order,
                layers=look is Look.LAYERS,
                lanes=look is Look.LANES,
                **less._asdict(),
            )
            notes += [note for note in notes_of(layout) if note not in read]
        drawn = layout.layout if isinstance(layout, Arrangement) else layout
        layering = None
        if look is Look.LAYERS:
            from ube.questions.layering import layering_of

            require_room(len(drawn.order) + len(drawn.edges))
            budget = Budget(time_limit, memory_limit)
            layering = layering_of(drawn, wishes.choices.group_by, budget)
        if undirected or drawn.undirected:
            both_ways = chosen | {(head, tail) for tail, head in chosen}
            drawn = replace(from_lower_ends(drawn), undirected=True)
            wishes = replace(wishes, marks=wishes.marks._replace(highlight=both_ways))
        content = picture(drawn, look, wishes, notes.append, layering)
    for note in notes:
        if on_note:
            on_note(note)
        else:
            warnings.warn(note, stacklevel=2)
    return content


def _usual_look(drawn: Graph | Arrangement, format: PictureFormat, needs_rows: bool) -> Look:
    """In text, only rows can show biarcs and edges without a direction."""
    if format is not PictureFormat.TEXT:
        return Look.LAYERS
    if isinstance(drawn, Arrangement):
        needs_rows |= drawn.layout.undirected or bool(drawn.layout.spine_crossings)
    else:
        needs_rows |= drawn.undirected
    return Look.ROWS if needs_rows else Look.LANES


def _with_less(drawn: Layout | Arrangement, less: Trimming, group_by: str) -> Layout | Arrangement:
    if isinstance(drawn, Arrangement):
        return replace(drawn, layout=part_of(drawn.layout, less, group_by))
    return part_of(drawn, less, group_by)


def notes_of(arrangement: Arrangement) -> list[Note]:
    """A picture has no field for why its search ended, so that becomes a note."""
    notes = list(arrangement.notes)
    if arrangement.stopped:
        notes.append(Note(arrangement.reason, NoteCode.SEARCH_CUT_SHORT))
    return notes


def _refuse(options: Mapping[str, object], drawn: str) -> None:
    for name, value in options.items():
        if value:
            raise InputError(f"{Option(name)} does not go with {drawn}", field=name)


def _as_graph(drawn: Any, what: str, field: str) -> NamedDigraph:
    if isinstance(drawn, Layout | Arrangement):
        raise InputError(f"{what} is drawn from a graph, not a layout", field=field)
    return unwrap(drawn)
