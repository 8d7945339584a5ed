"""Options that several commands take, and the connection that they describe."""

import json
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import wraps
from typing import TYPE_CHECKING, Any

import click

from ube_client.cli import output
from ube_client.errors import UbeError

if TYPE_CHECKING:
    from ube_client.inputs import File
    from ube_client.sync import Client

Command = Callable[..., int]

# Listed here so that --help need not load the stubs. A test holds them to the protos.
FORMATS = ("auto", "edge-list", "csv", "graphml", "dot", "gml", "json", "json-lines", "digraph6")
METHODS = ("auto", "sat", "construction", "unilateral", "faces", "spqr", "sphere-cut")
EMBEDDINGS = ("free", "listed", "drawn")

embedding = click.option(
    "--embedding",
    type=click.Choice(EMBEDDINGS),
    default="free",
    help="free: any. listed: each vertex's out-edges are listed from left to right. "
    "drawn: as the coordinates show.",
)
method = click.option(
    "--method",
    type=click.Choice(METHODS),
    default="auto",
    help="Default: the cheapest that applies.",
)
time_limit = click.option(
    "--time-limit", type=float, metavar="S", help="Seconds for each graph. Default: 60."
)
seed = click.option("--seed", type=int, default=0, help="The same seed gives the same answer.")
as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@dataclass(frozen=True)
class Reading:
    """How to read graph files."""

    format: str = "auto"
    directed: bool = False

    def file(self, path: str) -> "File":
        from ube_client.inputs import File

        if path == "-":
            return File(sys.stdin.buffer.read(), "-", self.format, self.directed)
        return File.read(path, format=self.format, directed=self.directed)

    def with_layout(self, graph: str, layout: str) -> tuple["File", "File"]:
        if graph == layout == "-":
            raise click.UsageError("only one of FILE and LAYOUT can be standard input")
        return self.file(graph), Reading().file(layout)


def reads_graphs(command: Command) -> Command:
    """Pass the command a `reading`."""

    @click.option("--format", type=click.Choice(FORMATS), default="auto", help="The file's format.")
    @click.option("--directed", is_flag=True, help="Read undirected edges as source -> target.")
    @wraps(command)
    def with_reading(*, format: str, directed: bool, **options: Any) -> int:
        return command(reading=Reading(format, directed), **options)

    return with_reading


def connected(command: Command) -> Command:
    """Pass the command a `client`: of the server named, or else of a private one."""

    @click.option(
        "--server",
        metavar="HOST:PORT",
        envvar="UBE_SERVER",
        show_envvar=True,
        help="Default: a private server, for this command alone.",
    )
    @wraps(command)
    def with_client(*, server: str | None, workers: int | None = 1, **options: Any) -> int:
        try:
            with _connect(server, workers or core_count()) as client:
                return command(client=client, **options)
        except UbeError as error:
            if options.get("as_json") and not output.has_shown():
                print(json.dumps({"error": str(error)}))
            raise

    return with_client


@contextmanager
def _connect(server: str | None, workers: int) -> Iterator["Client"]:
    with ExitStack() as stack:
        if not server:
            from ube_server.private import private_server

            server = stack.enter_context(private_server(workers))
        from ube_client.sync import Client

        yield stack.enter_context(Client(server))
