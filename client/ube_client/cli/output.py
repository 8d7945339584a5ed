"""Printing a result, for a program or for a person."""

import json

from ube_client.cli.as_json import as_json
from ube_client.cli.as_text import as_text
from ube_client.cli.terminal import complain, printable


def show(result: object, for_program: bool) -> None:
    if for_program:
        print(json.dumps(as_json(result), check_circular=False))
        return
    for note in getattr(getattr(result, "graph", None), "notes", ()):
        complain(f"note: {note}")
    print("\n".join(map(printable, as_text(result))))
