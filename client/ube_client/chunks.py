"""Reading a file of one graph a line in runs of lines, so that it is never held whole."""

import re
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import dataclass
from io import BufferedIOBase
from pathlib import Path
from typing import cast

from ube_client.inputs import File, FilePath, unreadable

_BYTES_PER_RUN = 1 << 14
_LINE_FORMATS = {
    "digraph6": re.compile(rb"(?:>>digraph6<<)?&[?-~]+\r?\n"),
    "json-lines": re.compile(rb"(?:\xef\xbb\xbf)?\{[^\r]*\}[ \t]*\r?\n"),
}


@dataclass(frozen=True)
class Stream:
    """A file, or standard input, that is opened only when its turn comes."""

    path: FilePath | None
    format: str = "auto"
    directed: bool = False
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
        if not format or self.format not in ("auto", format) or following[:1] not in (b"&", b"{"):
            yield File(run + file.read(), self.name, self.format, self.directed), 0, self.skip
            return
        first_line, skip = 1, self.skip
        while run:
            lines = run.splitlines(keepends=True)
            start = 0
            while skip and start < len(lines):
                skip, start = skip - bool(lines[start].strip()), start + 1
            if (content := b"".join(lines[start:])).strip():
                yield File(content, self.name, format, self.directed), first_line + start, 0
            first_line += len(lines)
            # Taking only what has come keeps a slow producer's graphs from waiting.
            run = file.read1(_BYTES_PER_RUN)
            run += b"" if run.endswith(b"\n") or not run else file.readline()
