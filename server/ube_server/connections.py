"""How many connections each port may hold, so that together they never use up the file handles."""

import resource
from contextlib import suppress
from typing import NamedTuple

SECONDS_TO_GREET = 5
"""How long a new connection may take over its handshake."""
# The interpreter, gRPC, the listeners and the job file hold about thirty handles.
_OWN_HANDLES = 48
_HANDLES_PER_WORKER = 4  # Two, and two more while it is being replaced.


class Connections(NamedTuple):
    """The most for each port. Health and metrics each get `probes`."""

    grpc: int
    http: int
    probes: int


def share_out(most: int, workers: int) -> Connections:
    """`most` for each of the main ports, or as many as the system can be made to allow."""
    kept = _OWN_HANDLES + _HANDLES_PER_WORKER * workers
    limit, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = kept + 4 * most
    if limit == resource.RLIM_INFINITY:
        limit = wanted
    with suppress(OSError, ValueError):
        raised = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
        resource.setrlimit(resource.RLIMIT_NOFILE, (max(limit, raised), hard))
        limit = max(limit, raised)
    grpc, http, probes = (max(min((limit - kept) // parts, most), 1) for parts in (2, 4, 8))
    return Connections(grpc, http, probes)


def grpc_options(most: int) -> list[tuple[str, int]]:
    return [
        ("grpc.so_reuseport", 0),  # A second server on the same port must fail, not share it.
        ("grpc.max_allowed_incoming_connections", most),
        ("grpc.server_handshake_timeout_ms", 1000 * SECONDS_TO_GREET),
        # A client without a call connects anew for its next one, and does not notice.
        ("grpc.max_connection_idle_ms", 60_000),
    ]
