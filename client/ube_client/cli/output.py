"""Printing a result, for a program or for a person."""

import sys

from ube_client.cli.as_json import json_line
from ube_client.cli.as_text import as_text
from ube_client.cli.terminal import complain, printable


def show(result: object, for_program: bool) -> None:
    if for_program:
        sys.stdout.writelines(json_line(result))
        return
    for note in getattr(getattr(result, "graph", None), "notes", ()):
        complain(f"note: {note}")
    print("\n".join(map(printable, as_text(result))))
