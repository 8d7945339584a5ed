"""The tokens of the DOT language."""

import re
from collections.abc import Iterator

from ube.errors import FileError, quote

NAME, HTML, END = "a name", "an HTML string", "the end of the file"
KEYWORDS = frozenset(("strict", "graph", "digraph", "subgraph", "node", "edge"))

Token = tuple[str, str, int]
"""A kind, the text of a name, and the offset. A keyword or a mark is its own kind."""

_GAP = r"(?:[ \t\n\f\v]++|//.*+|\#.*+|/\*(?s:.*?)\*/)*+"
_LETTER = r"[^\x00-@\[-^`{-\x7f]"  # A to Z, the underscore, and all beyond ASCII.
_STRING = r'"(?:[^"\\]++|\\(?s:.))*+"'
_TOKEN = re.compile(
    rf"{_GAP}(?:(?P<word>{_LETTER}(?:{_LETTER}|[0-9])*+)"
    r"|(?P<mark>->|--|[][{}=;,:])"
    r"|(?P<number>-?(?:[0-9]+\.?[0-9]*|\.[0-9]+))"
    rf"|(?P<string>{_STRING}(?:{_GAP}\+{_GAP}{_STRING})*+)"
    r"|(?P<html><)|(?P<end>\Z)|(?P<stray>.))"
)
_PIECE = re.compile(rf"({_STRING})(?:{_GAP}\+{_GAP})?")
_ESCAPE = re.compile(r'\\["\n\\]')
_UNESCAPED = {'\\"': '"', "\\\n": "", "\\\\": "\\\\"}
_BRACKET = re.compile("[<>]")


def tokens(text: str) -> Iterator[Token]:
    """The tokens, and then END for ever."""
    position = 0
    while match := _TOKEN.match(text, position):
        kind = str(match.lastgroup)
        word, start, position = match[kind], match.start(kind), match.end()
        if kind == "word":
            yield word.lower() if word.lower() in KEYWORDS else NAME, word, start
        elif kind == "mark":
            yield word, word, start
        elif kind == "number":
            yield NAME, word, start
        elif kind == "string":
            yield NAME, _unquoted(word), start
        elif kind == "html":
            position = _html_end(text, start)
            yield HTML, text[start + 1 : position - 1], start
        elif kind == "end":
            yield END, "", start
        else:
            unclosed = {'"': "a quote", "/": "a comment"}.get(word)
            complaint = (
                f"{unclosed} is not closed" if unclosed else f"{quote(word)} is out of place"
            )
            raise syntax_error(text, start, complaint)


def syntax_error(text: str, offset: int, complaint: str) -> FileError:
    return FileError(f"the DOT is broken: {complaint}", line=text.count("\n", 0, offset) + 1)


def _unquoted(strings: str) -> str:
    if "\\" not in strings and strings.count('"') == 2:
        return strings[1:-1]
    pieces = (piece[1][1:-1] for piece in _PIECE.finditer(strings))
    return "".join(_ESCAPE.sub(lambda escape: _UNESCAPED[escape[0]], piece) for piece in pieces)


def _html_end(text: str, start: int) -> int:
    depth = 0
    for bracket in _BRACKET.finditer(text, start):
        depth += 1 if bracket[0] == "<" else -1
        if not depth:
            return bracket.end()
    raise syntax_error(text, start, "an HTML string is not closed")
