"""The commands that ask one question about one graph."""

import json
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ube_client.cli import options, steering
from ube_client.cli.exits import BY_VERDICT, Exit
from ube_client.cli.options import Reading
from ube_client.cli.output import show, shown_after
from ube_client.cli.saving import Saving, horizontal, panels, picture_argument, plane, saves
from ube_client.cli.terminal import progress_line
from ube_client.cli.writing import spare_inputs
from ube_client.results import Crossings, PageBounds

if TYPE_CHECKING:
    from ube_client.sync import Client

_SECONDS_FOR_A_BACKDROP = 2
_Best = TypeVar("_Best", PageBounds, Crossings)


def _watch(
    updates: Iterable[_Best], asked: dict[str, Any], standing: Callable[[_Best], str]
) -> _Best:
    """The last result of a search, or on Ctrl-C the best so far."""
    best = None
    with progress_line(options.seconds_allowed(asked["time_limit"])) as set_standing:
        try:
            for best in updates:
                set_standing(f"{standing(best)}; Ctrl-C to stop")
        except KeyboardInterrupt:
            if best is None:
                raise
            return replace(best, reason=f"{best.reason}; then the search was interrupted")
    assert best is not None
    return best


@click.command()
@click.argument("file")
@click.option("-k", "--pages", type=int, default=2, metavar="K", help="The most pages. Default: 2.")
@options.embedding
@options.method
@options.time_limit
@options.seed
@options.threads
@click.option("--hp-completion", is_flag=True, help="With a yes, give the HP-completion too.")
@steering.queues()
@steering.constraints
@steering.explain
@click.option(
    "--proof",
    "proof_folder",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="With a no, save a formula and a DRAT proof here.",
)
@options.as_json
@saves
@options.reads_graphs
@options.connected
def embed(
    client: "Client",
    proof_folder: Path | None,
    saving: Saving,
    reading: Reading,
    file: str,
    as_json: bool,
    **asked: Any,
) -> int:
    """Find a layout on K pages, or show that none exists."""
    for path in steering.proof_files(proof_folder) if proof_folder else ():
        spare_inputs(path)
    graph = reading.file(file)
    with progress_line(options.seconds_allowed(asked["time_limit"])):
        answer = client.embed(graph, proof=proof_folder is not None, **asked)
    with shown_after(answer, as_json):
        if proof_folder:
            steering.save_proof(answer.proof, proof_folder)
        if answer.obstruction and saving.picture:
            # The graph does not fit, so it is shown on as many pages as a short search needs.
            layout = client.page_number(graph, time_limit=_SECONDS_FOR_A_BACKDROP).layout
            saving.draw(client, layout, highlight=answer.obstruction)
            saving = replace(saving, picture=None)
        saving.save(client, answer.layout, hp_completion=asked["hp_completion"])
    return BY_VERDICT[answer.verdict]


@click.command()
@click.argument("file")
@options.time_limit
@options.seed
@options.threads
@steering.queues()
@steering.constraints
@steering.explain
@options.as_json
@saves
@options.reads_graphs
@options.connected
def pages(
    client: "Client", saving: Saving, reading: Reading, file: str, as_json: bool, **asked: Any
) -> int:
    """Find the page number, or bounds on it. Ctrl-C gives the best layout so far."""
    updates = client.watch_page_number(reading.file(file), **asked)
    bounds = _watch(updates, asked, lambda b: f"from {b.lower_bound} to {b.upper_bound} pages")
    with shown_after(bounds, as_json):
        saving.save(client, bounds.layout, highlight=bounds.obstruction or ())
    return Exit.YES if bounds.layout else Exit.UNKNOWN


@click.command()
@click.argument("file")
@click.argument("layout")
@click.option("-k", "--pages", type=int, metavar="K", help="The most pages. Default: any number.")
@steering.queues(default=None)
@steering.constraints
@options.embedding
@options.as_json
@options.reads_graphs
@options.connected
def verify(
    client: "Client", reading: Reading, file: str, layout: str, as_json: bool, **asked: Any
) -> int:
    """Check a layout, and name the edges at fault."""
    verification = client.verify(*reading.with_layout(file, layout), **asked)
    show(verification, as_json)
    return Exit.YES if verification.valid else Exit.NO


@click.command()
@click.argument("file")
@options.embedding
@click.option("--faces", "list_faces", is_flag=True, help="List each face, and the dual.")
@options.as_json
@options.reads_graphs
@options.connected
def inspect(client: "Client", reading: Reading, file: str, as_json: bool, **asked: Any) -> int:
    """Report a graph's counts, classes and faces, and the methods that apply."""
    show(client.inspect(reading.file(file), **asked), as_json)
    return Exit.YES


@click.command()
@click.argument("file")
@click.argument("layout")
@options.embedding
@options.as_json
@saves
@options.reads_graphs
@options.connected
def convert(
    client: "Client",
    saving: Saving,
    reading: Reading,
    file: str,
    layout: str,
    as_json: bool,
    **asked: Any,
) -> int:
    """Turn an HP-completion into a two-page layout, or the reverse."""
    conversion = client.convert(*reading.with_layout(file, layout), **asked)
    with shown_after(conversion, as_json):
        saving.save(client, conversion.layout, hp_completion=True)
    return Exit.YES


@click.command()
@click.argument("file")
@options.as_json
@options.connected
def orient(client: "Client", file: str, as_json: bool) -> int:
    """Direct a mixed graph's edges so that one walk visits all vertices.

    FILE is JSON: {"arcs": [[u, v], ...], "edges": [[u, v], ...]}.
    """
    orientation = client.orient(Reading().file(file))
    show(orientation, as_json)
    return BY_VERDICT[orientation.verdict]


@click.command()
@click.argument("file")
@options.embedding
@options.time_limit
@options.as_json
@options.reads_graphs
@options.connected
def decompose(client: "Client", reading: Reading, file: str, as_json: bool, **asked: Any) -> int:
    """Show a planar st-graph's SPQR tree, embedding types and sphere-cut decompositions."""
    show(client.decompose(reading.file(file), **asked), as_json)
    return Exit.YES


@click.command()
@click.argument("layout")
@picture_argument
@horizontal
@plane
@panels
@click.option("--hp-completion", is_flag=True, help="Mark the Hamiltonian path.")
@options.connected
def draw(
    client: "Client",
    layout: str,
    picture: Path,
    horizontal: bool,
    plane: bool,
    panels: bool | None,
    **shown: Any,
) -> int:
    """Draw a saved layout. OUT ends in .svg, .png, .pdf, .tex (a document) or .tikz (to input)."""
    spare_inputs(picture)
    Saving(picture, None, horizontal, plane, panels).draw(client, Reading().file(layout), **shown)
    return Exit.YES


@click.command()
@click.argument("file")
@click.option("-k", "--pages", type=int, default=2, metavar="K", help="Default: 2.")
@options.time_limit
@options.seed
@options.threads
@steering.queues()
@steering.constraints
@steering.explain
@options.as_json
@saves
@options.reads_graphs
@options.connected
def crossings(
    client: "Client", saving: Saving, reading: Reading, file: str, as_json: bool, **asked: Any
) -> int:
    """Find an upward drawing on K pages with few crossings, and on queues few nestings."""
    updates = client.watch_crossings(reading.file(file), **asked)
    found = _watch(updates, asked, lambda d: f"from {d.lower_bound:,} to {d.crossings:,} crossings")
    with shown_after(found, as_json):
        saving.save(client, found.layout, highlight=found.obstruction or ())
    return Exit.YES


@click.command(name="enumerate")
@click.argument("file")
@click.option("-k", "--pages", type=int, default=2, metavar="K", help="The most pages. Default: 2.")
@click.option("--limit", type=int, default=100, metavar="N", help="Stop after N. Default: 100.")
@options.embedding
@steering.queues()
@steering.constraints
@options.time_limit
@options.seed
@click.option("--json", "as_json", is_flag=True, help="Print a JSON line for each, and a summary.")
@options.reads_graphs
@options.connected
def enumerate_layouts(
    client: "Client", reading: Reading, file: str, as_json: bool, **asked: Any
) -> int:
    """List the orders of the spine that fit K pages."""
    count = 0
    for found in client.enumerate_layouts(reading.file(file), **asked):
        if found.layout:
            show(found, as_json)
            count += 1
    summary = {"count": count, "complete": found.complete, "reason": found.reason}
    print(json.dumps(summary) if as_json else f"orders: {count:,}; {found.reason}")
    if found.complete or count == asked["limit"]:
        return Exit.YES if count else Exit.NO
    return Exit.UNKNOWN
