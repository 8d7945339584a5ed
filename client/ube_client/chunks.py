"""Reading a file of one graph a line in runs of lines, so that it is never held whole."""

import re
import sys
from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, field
from io import BufferedIOBase
from pathlib import Path
from typing import Any, cast

from ube_client.inputs import File, FilePath, unreadable

_BYTES_PER_RUN = 1 << 14
_LINE_FORMATS = {
    "digraph6": re.compile(rb"(?:>>digraph6<<)?&[?-~]+\r?\n"),
    # Lines without a graph's key may be the edges of one graph, which must stay together.
    "json-lines": re.compile(
        rb'(?:\xef\xbb\xbf)?\{(?=.*"(?:edges|links|elements|adjacency|graph)"\s*:\s*[\[{])'
        rb"[^\r]*\}[ \t]*\r?\n"
    ),
}


@dataclass(frozen=True)
class Stream:
    """A file, or standard input, that is opened only when its turn comes."""

    path: FilePath | None
    reading: Mapping[str, Any] = field(default_factory=dict)
    """The fields of a `File` that say how to read it."""
    skip: int = 0
    """How many of its graphs are done already."""

    @property
    def name(self) -> str:
        return "-" if self.path is None else Path(self.path).name

    def pieces(self) -> Iterator[tuple[File, int, int]]:
        """Each piece, its first line or 0 if it is the whole, and how many results to drop."""
        try:
            with (
                nullcontext(sys.stdin.buffer)
                if self.path is None
                else Path(self.path).open("rb") as file
            ):
                yield from self._pieces(cast(BufferedIOBase, file))
        except OSError as error:
            raise unreadable(self.path or "-", error) from None

    def _pieces(self, file: BufferedIOBase) -> Iterator[tuple[File, int, int]]:
        run = file.readline()
        format = next((name for name, line in _LINE_FORMATS.items() if line.fullmatch(run)), None)
        following = b""
        while format and not following.strip() and (following := file.readline()):
            run += following
        asked = self.reading.get("format", "auto")
        if not format or asked not in ("auto", format) or following[:1] not in (b"&", b"{"):
            yield File(run + file.read(), self.name, **self.reading), 0, self.skip
            return
        first_line, skip = 1, self.skip
        while run:
            lines = run.splitlines(keepends=True)
            start = 0
            while skip and start < len(lines):
                skip, start = skip - bool(lines[start].strip()), start + 1
            if (content := b"".join(lines[start:])).strip():
                piece = File(content, self.name, **{**self.reading, "format": format})
                yield piece, first_line + start, 0
            first_line += len(lines)
            # Taking only what has come keeps a slow producer's graphs from waiting.
            run = file.read1(_BYTES_PER_RUN)
            run += b"" if run.endswith(b"\n") or not run else file.readline()
