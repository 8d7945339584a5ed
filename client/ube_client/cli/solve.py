"""The commands that ask one question about one graph."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ube_client.cli import options
from ube_client.cli.exits import BY_VERDICT, Exit
from ube_client.cli.options import Reading
from ube_client.cli.output import show
from ube_client.cli.saving import Saving, horizontal, picture_argument, plane, saves
from ube_client.cli.terminal import status_line

if TYPE_CHECKING:
    from ube_client.sync import Client


@click.command()
@click.argument("file")
@click.option("--pages", type=int, default=2, metavar="K", help="The most pages. Default: 2.")
@options.embedding
@options.method
@options.time_limit
@options.seed
@click.option("--hp-completion", is_flag=True, help="With a yes, give the HP-completion too.")
@options.as_json
@saves
@options.reads_graphs
@options.connected
def embed(
    client: "Client", saving: Saving, reading: Reading, file: str, as_json: bool, **asked: Any
) -> int:
    """Find a layout on K pages, or show that none exists."""
    answer = client.embed(reading.file(file), **asked)
    show(answer, as_json)
    saving.save(client, answer.layout, hp_completion=asked["hp_completion"])
    return BY_VERDICT[answer.verdict]


@click.command()
@click.argument("file")
@options.time_limit
@options.seed
@options.as_json
@saves
@options.reads_graphs
@options.connected
def pages(
    client: "Client", saving: Saving, reading: Reading, file: str, as_json: bool, **asked: Any
) -> int:
    """Find the page number, or bounds on it. Ctrl-C gives the best layout so far."""
    bounds = None
    try:
        for bounds in client.watch_page_number(reading.file(file), **asked):
            status_line(f"from {bounds.lower_bound} to {bounds.upper_bound} pages; Ctrl-C to stop")
    except KeyboardInterrupt:
        if bounds is None:
            raise
        bounds = replace(bounds, reason=f"{bounds.reason}; then the search was interrupted")
    finally:
        status_line("")
    assert bounds is not None
    show(bounds, as_json)
    saving.save(client, bounds.layout)
    return Exit.YES if bounds.layout else Exit.UNKNOWN


@click.command()
@click.argument("file")
@click.argument("layout")
@click.option("--pages", type=int, metavar="K", help="The most pages. Default: any number.")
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
    show(conversion, as_json)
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
@click.option("--hp-completion", is_flag=True, help="Mark the Hamiltonian path.")
@options.connected
def draw(
    client: "Client", layout: str, picture: Path, horizontal: bool, plane: bool, **shown: Any
) -> int:
    """Draw a saved layout. OUT ends in .svg, .tex (a document) or .tikz (to input)."""
    Saving(picture, None, horizontal, plane).draw(client, Reading().file(layout), **shown)
    return Exit.YES


@click.command()
@click.argument("file")
@click.option("--pages", type=int, default=2, metavar="K", help="Default: 2.")
@options.time_limit
@options.seed
@options.as_json
@saves
@options.reads_graphs
@options.connected
def crossings(
    client: "Client", saving: Saving, reading: Reading, file: str, as_json: bool, **asked: Any
) -> int:
    """Find an upward drawing on K pages with few crossings."""
    found = client.crossings(reading.file(file), **asked)
    show(found, as_json)
    saving.save(client, found.layout)
    return Exit.YES
