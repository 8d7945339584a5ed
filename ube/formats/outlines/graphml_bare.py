"""A short cut through GraphML that lists nodes, then edges, and nothing else.

networkx writes a graph without attributes so. The XML parser calls back for each element, which
takes twice as long as cutting the lists out with patterns and parsing only the frame around them.
"""

import re
from typing import NamedTuple

# Only text that XML takes literally, and that cannot end a comment.
_TEXT = r'[^"<>&\x00-\x1f\ufffe\uffff]++'
_CLOSE = r" ?/>[ \t\n]*+"
_NODE = re.compile(rf'<node id="({_TEXT})"{_CLOSE}')
_EDGE = re.compile(rf'<edge (?:id="{_TEXT}" )?source="({_TEXT})" target="({_TEXT})"{_CLOSE}')
_TAIL = re.compile(r"</graph>[ \t\n]*+</graphml>[ \t\n]*+")
# Whatever could add to the lists, or change their meaning.
_NOT_IN_HEAD = re.compile(r"[<:](?:node|edge|key|data|!attlist)", re.IGNORECASE)


class Bare(NamedTuple):
    """A file's lists, and its frame with one edge left in, for the parser to judge."""

    frame: str
    vertices: dict[str, None]
    ends: list[str]


def cut_lists(text: str) -> Bare | None:
    """None unless the lists are bare and sound, so that notes and errors have a single source."""
    first_node, first_edge, tail = text.find("<node "), text.find("<edge "), text.rfind("</graph>")
    if (
        not 0 < first_node < first_edge < tail
        or _NOT_IN_HEAD.search(text, 0, first_node)
        or not _TAIL.fullmatch(text, tail)
    ):
        return None
    # Splitting gives what lies between the matches, which must be nothing, and their groups.
    nodes = _NODE.split(text[first_node:first_edge])
    if any(nodes[::2]):
        return None
    ends = _EDGE.split(text[first_edge:tail])
    if any(ends[::3]):
        return None
    del ends[::3]
    vertices = dict.fromkeys(nodes[1::2])
    if len(vertices) < len(nodes) // 2 or not vertices.keys() >= set(ends):
        return None
    return Bare(f'{text[:first_node]}<edge source="a" target="b"/>{text[tail:]}', vertices, ends)
