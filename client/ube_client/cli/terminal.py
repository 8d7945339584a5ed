"""Writing to a terminal, where users' text must stay text."""

import sys


def printable(text: str) -> str:
    """The text with everything that a terminal would act on, such as escapes, spelled out."""
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


def complain(message: str) -> None:
    print(f"ube: {printable(message)}", file=sys.stderr)


def status_line(text: str) -> None:
    """Replace the last such line. Only a terminal gets it."""
    if sys.stderr.isatty():
        print(f"\r\x1b[K{text}", end="", file=sys.stderr, flush=True)
