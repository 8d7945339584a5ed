"""`ube batch`."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ube_client.cli import options
from ube_client.cli.as_json import json_line
from ube_client.cli.exits import Exit
from ube_client.cli.options import Reading
from ube_client.errors import InputError

if TYPE_CHECKING:
    from ube_client.inputs import File
    from ube_client.sync import Client


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
@click.option("--pages", type=int, metavar="K", help="The most pages. Default: find page numbers.")
@options.embedding
@options.method
@options.time_limit
@options.seed
@click.option(
    "--workers",
    type=click.IntRange(min=1),
    metavar="N",
    help="Of the private server. Default: one for each core.",
)
@click.option("--json", is_flag=True, expose_value=False, hidden=True)  # It is JSON in any case.
@options.reads_graphs
@options.connected
def batch(client: "Client", reading: Reading, paths: tuple[str, ...], **asked: Any) -> int:
    """Print one JSON line for each graph in the files, folders or standard input (-).

    A bad graph gets an "error" line, and the rest go on.
    """
    status = Exit.YES
    for row in client.batch(_Files(paths, reading), **asked):
        sys.stdout.write("".join(json_line(row)))
        sys.stdout.flush()
        if row.error:
            status = Exit.BAD_INPUT
    return status


class _Files:
    """Files that are read only as they are sent. Having a length, they are sent in groups."""

    def __init__(self, paths: tuple[str, ...], reading: Reading) -> None:
        self._paths = [file for given in paths for file in _expand(given)]
        self._reading = reading

    def __len__(self) -> int:
        return len(self._paths)

    def __iter__(self) -> Iterator["File | str"]:
        for path in self._paths:
            try:
                yield self._reading.file(path)
            except InputError:
                yield path  # The client fails to read it too, and makes that its row.


def _expand(path: str) -> Iterator[str]:
    """The path itself, or the files below a folder by name, without the hidden ones."""
    if path == "-" or not Path(path).is_dir():
        yield path
        return
    unreadable: list[OSError] = []
    for folder, folders, files in os.walk(path, onerror=unreadable.append):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        yield from (str(Path(folder, name)) for name in sorted(files) if not name.startswith("."))
    yield from (error.filename for error in unreadable)
