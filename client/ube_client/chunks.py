"""Reading a file of one graph a line in runs of lines, so that it is never held whole."""

import re
import sys
from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, field
from io import BufferedIOBase
from itertools import groupby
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

    def whole(self) -> File:
        if self.path is None:
            return File(sys.stdin.buffer.read(), self.name, **self.reading)
        return File.read(self.path, **self.reading)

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
            # A long line goes alone, so that if it is too long it costs no other.
            for _, some in groupby(
                enumerate(lines), lambda each: each[0] if len(each[1]) > _BYTES_PER_RUN else -1
            ):
                start, kept = first_line, [line for _, line in some]
                first_line += len(kept)
                while skip and kept:
                    skip, start = skip - bool(kept.pop(0).strip()), start + 1
                if (content := b"".join(kept)).strip():
                    yield File(content, self.name, **{**self.reading, "format": format}), start, 0
            # Taking only what has come keeps a slow producer's graphs from waiting.
            run = file.read1(_BYTES_PER_RUN)
            run += b"" if run.endswith(b"\n") or not run else file.readline()
