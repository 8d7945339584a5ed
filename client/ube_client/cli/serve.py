"""`ube serve`."""

from typing import Any

import click

from ube_client.cli import options
from ube_client.cli.exits import Exit
from ube_client.errors import ServiceError
from ube_server.limits import Limits

_LIMITS = {
    "max_message_mb": "The largest request.",
    "max_vertices": "The most vertices in a graph.",
    "max_edges": "The most edges in a graph.",
    "max_pages": "The most pages that a request may ask for.",
    "default_time_limit": "Seconds for a request that names no time limit.",
    "max_time_limit": "The most seconds that a request may ask for.",
    "worker_memory_mb": "The memory of each worker.",
    "max_queue": "The most calls that wait for a worker.",
}


def _limit_options(command: options.Command) -> options.Command:
    for name, help in reversed(_LIMITS.items()):
        kind: click.ParamType[Any] = click.IntRange(min=0 if name == "max_queue" else 1)
        if name.endswith("time_limit"):
            kind = click.FloatRange(min=0, min_open=True)
        elif name == "max_message_mb":
            kind = click.IntRange(1, 2047)  # Protobuf's own limit is 2 GB.
        flag = "--" + name.replace("_", "-")
        default = getattr(Limits, name)
        command = click.option(flag, type=kind, default=default, metavar="N", help=help)(command)
    return command


@click.command(context_settings={"auto_envvar_prefix": "UBE", "show_default": True})
@click.option("--listen", default="127.0.0.1:50051", metavar="HOST:PORT", help="Port 0 picks one.")
@click.option(
    "--workers", type=click.IntRange(min=1), metavar="N", help="Default: one for each core."
)
@_limit_options
def serve(listen: str, workers: int | None, **limits: Any) -> int:
    """Run the server. Each option can also be set as a variable, as in UBE_MAX_PAGES."""
    import asyncio

    from ube_server import serve as server

    try:
        asyncio.run(server.serve(listen, workers or options.core_count(), Limits(**limits)))
    except server.ListenError as error:
        raise ServiceError(str(error), "UNAVAILABLE", "CANNOT_LISTEN") from None
    return Exit.YES
