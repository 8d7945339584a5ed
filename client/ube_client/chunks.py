"""Reading a file of many graphs in runs of some, so that it is never held whole."""

import re
import selectors
import sys
import time
from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, field
from io import BufferedIOBase
from itertools import groupby
from pathlib import Path
from typing import Any, cast

from ube_client.inputs import File, FilePath, unreadable

_BYTES_PER_RUN = 1 << 14
# Runs grow to this share of what was read, so that a small file is still spread over replicas.
_RUNS_PER_FILE = 8
_BYTES_PER_LATE_RUN = 1 << 18  # Handing it over then costs a fiftieth of counting its graphs.
_SECONDS_FOR_MORE = 0.02  # In this time a quick producer fills a run, and no person has to wait.
_PLANAR_CODE = b">>planar_code<<"
_LINE_FORMATS = {
    "digraph6": re.compile(rb"(?:>>digraph6<<)?&[?-~]+\r?\n"),
    "graph6": re.compile(rb"(?:>>(?:graph|sparse)6<<)?:?[?-~]+\r?\n"),
    "plantri-ascii": re.compile(rb"\d\d? [a-~]*(?:,[a-~]*)+\r?\n"),
    "nauty-text": re.compile(rb"\d{1,9}(?: \d{1,9})+ *\r?\n"),
    # Lines without a graph's key may be the edges of one graph, which must stay together.
    "json-lines": re.compile(
        rb'(?:\xef\xbb\xbf)?\{(?=.*"(?:edges|links|elements|adjacency|graph|obstruction)"\s*:\s*[\[{])'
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
    may_be_empty: bool = False
    """Whether it then has no graphs, and is not an error. A filter before it may pass none."""

    @property
    def name(self) -> str:
        return "-" if self.path is None else Path(self.path).name

    def whole(self) -> File:
        if self.path is None:
            return File(sys.stdin.buffer.read(), self.name, **self.reading)
        return File.read(self.path, **self.reading)

    def pieces(self, undirected: bool) -> Iterator[tuple[File, int, int]]:
        """Each piece, its first line or 0 if it is the whole, and how many results to drop."""
        try:
            with (
                nullcontext(sys.stdin.buffer)
                if self.path is None
                else Path(self.path).open("rb") as file
            ):
                yield from self._pieces(cast(BufferedIOBase, file), undirected)
        except OSError as error:
            raise unreadable(self.path or "-", error) from None

    def _pieces(self, file: BufferedIOBase, undirected: bool) -> Iterator[tuple[File, int, int]]:
        asked, run = self.reading.get("format", "auto").replace("sparse6", "graph6"), file.read(1)
        while (
            len(run) < len(_PLANAR_CODE) and _PLANAR_CODE.startswith(run) and (more := file.read(1))
        ):
            run += more
        if run == _PLANAR_CODE and asked in ("auto", "planar-code"):
            yield from self._planar_code(file)
            return
        run += b"" if run.endswith(b"\n") else file.readline()
        if self.may_be_empty and not run:
            return
        format = next((name for name, line in _LINE_FORMATS.items() if line.fullmatch(run)), None)
        first, following = run, b""
        while format and not following.strip() and (following := file.readline()):
            run += following
        if format == "graph6":  # Its lines could be names, so it takes more to be sure.
            is_expected = undirected or self.reading.get("directed")
            is_sure = asked == format or bool(is_expected and _are_graph6(first, following))
            has_more = is_sure and bool(following.strip())
        elif format in ("plantri-ascii", "nauty-text"):
            has_more = bool(following.strip()) and (
                asked == format or _are_plain_code(format, first, following)
            )
        else:
            has_more = following[:1] in (b"&", b"{")
        if format and has_more and asked in ("auto", format):
            yield from self._lines(file, run, format)
        else:
            yield File(run + file.read(), self.name, **self.reading), 0, self.skip

    def _planar_code(self, file: BufferedIOBase) -> Iterator[tuple[File, int, int]]:
        """Whole graphs, for as long as they take a byte a number. From there on, all the rest."""
        first, skip, held = 1, self.skip, b""
        while more := file.read1(_BYTES_PER_RUN):
            held, ends = held + more, [0]
            while (found := _small_graph(held, ends[-1])) and not held.startswith(
                b">>planar", ends[-1]
            ):
                ends.append(found)
            count, dropped = len(ends) - 1, min(skip, len(ends) - 1)
            if dropped < count:
                yield (
                    self._piece(_PLANAR_CODE + held[ends[dropped] : ends[-1]], "planar-code"),
                    first + dropped,
                    0,
                )
            first, skip, held = first + count, skip - dropped, held[ends[-1] :]
            if held.startswith((b"\0", b">>planar")):
                held += file.read()
        if held or first == 1:
            yield self._piece(_PLANAR_CODE + held, "planar-code"), first, skip

    def _piece(self, content: bytes, format: str) -> File:
        return File(content, self.name, **{**self.reading, "format": format})

    def _lines(
        self, file: BufferedIOBase, run: bytes, format: str
    ) -> Iterator[tuple[File, int, int]]:
        first_line, skip, taken = 1, self.skip, 0
        while run:
            # A long line goes alone, so that if it is too long it costs no other.
            is_plain = len(run) - run.rfind(b"\n", 0, -1) <= _BYTES_PER_RUN
            for some in [run] if is_plain and taken else _apart(run):
                start, first_line = first_line, first_line + _line_count(some)
                if skip:
                    kept = deque(some.splitlines(keepends=True))
                    while skip and kept:
                        skip, start = skip - bool(kept.popleft().strip()), start + 1
                    some = b"".join(kept)
                if some and not some.isspace():
                    yield self._piece(some, format), start, 0
            taken += len(run)
            run = _next_lines(
                file, min(_BYTES_PER_RUN + taken // _RUNS_PER_FILE, _BYTES_PER_LATE_RUN)
            )


def _next_lines(file: BufferedIOBase, size: int) -> bytes:
    """About so many bytes, but only what has come, so that a slow producer's graphs do not wait."""
    run = more = file.read1(size)
    due = time.monotonic() + _SECONDS_FOR_MORE
    with selectors.PollSelector() as waiting:
        waiting.register(file, selectors.EVENT_READ)
        while more and len(run) < size and waiting.select(due - time.monotonic()):
            run += (more := file.read1(size - len(run)))
    return run if run.endswith(b"\n") or not run else run + file.readline()


def _apart(run: bytes) -> Iterator[bytes]:
    """Each long line by itself, and the short ones between them together."""
    lines = enumerate(run.splitlines(keepends=True))
    for _, some in groupby(lines, lambda each: each[0] if len(each[1]) > _BYTES_PER_RUN else -1):
        yield b"".join(line for _, line in some)


def _line_count(run: bytes) -> int:
    """Of those that have an end."""
    return run.count(b"\n") + (run.count(b"\r") - run.count(b"\r\n") if b"\r" in run else 0)


def _are_graph6(*lines: bytes) -> bool:
    """Whether each has a sign of its format, or else is as long as its first letter says."""

    def fits(line: bytes) -> bool:
        count = line[0] - ord("?")
        return line[:1] in b">:~" or len(line.rstrip()) == 1 - (-count * (count - 1) // 12)

    return all(_LINE_FORMATS["graph6"].fullmatch(line) and fits(line) for line in lines)


def _are_plain_code(format: str, *lines: bytes) -> bool:
    """Whether they are graphs of one size, each as long as its counts say, and not all bare."""
    if not all(map(_LINE_FORMATS[format].fullmatch, lines)):
        return False
    rows = [line.split() for line in lines]
    if format == "plantri-ascii":
        return all(row[1].count(b",") + 1 == int(row[0]) for row in rows)
    return (
        len({row[0] for row in rows}) == 1
        and any(int(row[1]) for row in rows)
        and all(len(row) == 2 + 2 * int(row[1]) for row in rows)
    )


def _small_graph(code: bytes, start: int) -> int | None:
    """Where it ends: after as many zeros as its first byte says."""
    count = code[start] if start < len(code) else 0
    found = count and re.compile(rb"(?:[^\0]*+\0){%d}" % count).match(code, start)
    return found.end() if found else None
