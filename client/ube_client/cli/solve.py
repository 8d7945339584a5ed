"""The commands that ask one question about one graph."""

from typing import TYPE_CHECKING, Any

import click

from ube_client.cli import options
from ube_client.cli.exits import BY_VERDICT, Exit
from ube_client.cli.options import Reading
from ube_client.cli.output import show

if TYPE_CHECKING:
    from ube_client.sync import Client


@click.command()
@click.argument("file")
@click.option("--pages", type=int, default=2, metavar="K", help="The most pages. Default: 2.")
@options.embedding
@options.method
@options.time_limit
@options.seed
@options.as_json
@options.reads_graphs
@options.connected
def embed(client: "Client", reading: Reading, file: str, as_json: bool, **asked: Any) -> int:
    """Find a layout on K pages, or show that none exists."""
    answer = client.embed(reading.file(file), **asked)
    show(answer, as_json)
    return BY_VERDICT[answer.verdict]


@click.command()
@click.argument("file")
@options.time_limit
@options.seed
@options.as_json
@options.reads_graphs
@options.connected
def pages(client: "Client", reading: Reading, file: str, as_json: bool, **asked: Any) -> int:
    """Find the page number, or bounds on it, with the best layout."""
    bounds = client.page_number(reading.file(file), **asked)
    show(bounds, as_json)
    return Exit.YES if bounds.layout else Exit.UNKNOWN


@click.command()
@click.argument("file")
@click.argument("layout")
@click.option("--pages", type=int, metavar="K", help="The most pages. Default: any number.")
@options.as_json
@options.reads_graphs
@options.connected
def verify(
    client: "Client", reading: Reading, file: str, layout: str, as_json: bool, **asked: Any
) -> int:
    """Check a layout, and name the edges at fault."""
    if file == layout == "-":
        raise click.UsageError("only one of FILE and LAYOUT can be standard input")
    verification = client.verify(reading.file(file), Reading("auto", False).file(layout), **asked)
    show(verification, as_json)
    return Exit.YES if verification.valid else Exit.NO


@click.command()
@click.argument("file")
@options.as_json
@options.reads_graphs
@options.connected
def inspect(client: "Client", reading: Reading, file: str, as_json: bool) -> int:
    """Report a graph's counts and classes, and the methods that apply."""
    show(client.inspect(reading.file(file)), as_json)
    return Exit.YES
