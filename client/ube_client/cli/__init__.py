"""The `ube` command.

Most of a short command's time goes on imports, so the order matters: first a worker is started,
and while it loads the engine, this process loads click and then gRPC.
"""

import os
import sys

__all__ = ["main"]


def main() -> None:
    words = {word.partition("=")[0] for word in sys.argv[1:]}
    if not os.environ.get("UBE_SERVER") and words.isdisjoint(
        ("serve", "jobs", "--server", "--help")
    ):
        from ube_server.launch import head_start

        # Only a guess: a worker that is not needed ends with this process.
        head_start(2 if sys.argv[1:2] == ["batch"] and "--workers" not in words else 1)
    from ube_client.cli.run import run

    run()
