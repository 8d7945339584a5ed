"""nauty's digraph6: a line for each graph, with its adjacency matrix at six bits a letter."""

import re
from functools import lru_cache

from ube.errors import FileError
from ube.formats.sixes import matrix_edges
from ube.graph.digraph import Digraph
from ube.graph.named import NamedDigraph

_LINE = re.compile(r"\s*(?:>>digraph6<<)?&(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)\s*")
_FIRST_LETTER = ord("?")


def read_digraph6(line: str, number: int) -> NamedDigraph:
    """The graph of one line. Its vertices are named from 0."""
    if not (match := _LINE.fullmatch(line)):
        raise FileError("this is not digraph6: '&', and then letters from '?' to '~'", line=number)
    count = 0
    for letter in match[1][{1: 0, 4: 1, 8: 2}[len(match[1])] :]:
        count = 64 * count + ord(letter) - _FIRST_LETTER
    if len(match[2]) != (needed := -(-count * count // 6)):
        message = f"{count:,} vertices take {needed:,} letters in digraph6, not {len(match[2]):,}"
        raise FileError(message, line=number)
    return NamedDigraph(_names(count), Digraph(count, *matrix_edges(match[2].encode(), count)))


@lru_cache(maxsize=4)
def _names(count: int) -> tuple[str, ...]:
    return tuple(map(str, range(count)))
