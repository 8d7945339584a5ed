"""Telling the formats apart by how a text opens."""

import re

from ube.errors import FileError
from ube.formats.patterns import lazy_pattern
from ube.formats.reading import Format

_EXTENSIONS = {
    "graphml": Format.GRAPHML,
    "xml": Format.GRAPHML,
    "gexf": Format.GEXF,
    "dot": Format.DOT,
    "gv": Format.DOT,
    "gml": Format.GML,
    "json": Format.JSON,
    "jsonl": Format.JSON_LINES,
    "ndjson": Format.JSON_LINES,
    "d6": Format.DIGRAPH6,
    "g6": Format.GRAPH6,
    "s6": Format.GRAPH6,
    "mmd": Format.MERMAID,
}
_HEAD = 1 << 16

_GAP = r"(?:\s++|\#.*+|//.*+|/\*(?s:.*?)\*/)*+"
_PROLOG = r"(?:\s++|<\?[^>]*+>|<!--(?s:.*?)-->|<!DOCTYPE[^>]*+>)*+"
_PYTHON = r"""(?:\w+View\(|\w*EdgeList)?[\[{]\s*(?:\(|\d+\s*:)|\(\s*\(\s*['"\d]"""
_OPENINGS = {
    Format.GEXF: rf"{_PROLOG}<(?:[\w.-]+:)?gexf[\s>/]",
    Format.GRAPHML: r"\s*<(?:\?xml|!--|!DOCTYPE|(?:[\w.-]+:)?(?:graphml|html|svg)[\s>/]"
    r"""|[\w:.-]+\s+[\w:.-]+=["']|(?P<root>[\w:.-]+)>(?s:.*)</(?P=root)>\s*\Z)""",
    Format.JSON: rf"""{_GAP}(?:\{{\s*(?:["'}}]|\w+\s*:|\Z)|\[\s*(?:[\[\]{{]|\Z)|{_PYTHON})""",
    Format.MATRIX_MARKET: r"\s*%%?MatrixMarket\b",
    Format.MERMAID: r"\s*(?:---\n(?s:.*?)\n---\n)?(?:\s++|%%.*+)*+"
    r"(?:flowchart(?:-elk)?\b|graph(?:[ \t]+(?:T[BD]|BT|LR|RL))?[ \t]*[;\n])"
    r"(?s:.*?)(?:--|==|\.-|[\[(])",
    Format.DOT: rf'{_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:".*?"|<.*>|[^\s{{]*+){_GAP}\{{',
    Format.GML: rf'{_GAP}(?:\w+[ \t]+(?:"[^"]*+"|[\d.]++){_GAP}){{0,9}}graph{_GAP}\[',
    Format.DIGRAPH6: r"\s*(?:>>digraph6<<|&[?-~]++[ \t]*(?:\n|\Z))",
    Format.GRAPH6: r"\s*>>(?:graph|sparse)6<<",
}
_PATTERNS = {format: lazy_pattern(opening, re.IGNORECASE) for format, opening in _OPENINGS.items()}
# Inside one value, a line that ends an object or a list is never followed by one that starts one.
_JSON_LINES = lazy_pattern(r"[}\]][ \t]*+\n\s*+[{\[]")
_PAIR_A_LINE = lazy_pattern(
    r"""\s*+(?:[\[(]("[^"\n]*"|'[^'\n]*'|[-\d.]+), ?[^\[\]()\n]+[\])]\s*+)+"""
)

# A graph amid other text. In `graph x {}`, the braces are an edge's attributes from networkx.
DOT_OPENS = lazy_pattern(
    r"""(?m)^(\[[A-Z]+\] )?[ \t]*(?:strict )?(?:di)?graph\b ?(?:".*?"|[\w.]*+)\s*\{(?!['}])"""
)
MERMAID_BLOCK = lazy_pattern(r"(?m)^``` ?mermaid[ \t]*\n((?s:.*?))^```")


def extension_of(name: str) -> str:
    return name.rpartition(".")[2].lower() if "." in name else ""


def head_of(text: str) -> str:
    """The first few thousand lines, each with its end."""
    end = text.find("\n", _HEAD)
    return text[: end + 1] if end >= 0 else text if text.endswith("\n") else text + "\n"


def detect(text: str, name: str) -> Format:
    """`AUTO` stands for lines of names, if they are anything."""
    if not text or text.isspace():
        raise FileError("the input is empty")
    hint = _EXTENSIONS.get(extension_of(name))
    found = next((format for format, pattern in _PATTERNS.items() if pattern.match(text)), None)
    if found in (None, Format.JSON) and "graph" in (head := head_of(text)):
        found = Format.DOT if DOT_OPENS.search(head, 0, _HEAD) else found
    if found is Format.JSON:
        first_line, _, rest = text.lstrip().partition("\n")
        first_line = first_line.rstrip()
        is_whole_line = first_line.endswith(("}", "]"))
        if (is_whole_line and rest and _JSON_LINES.search(text)) or (
            hint is Format.JSON_LINES and len(first_line) > 1
        ):
            return Format.JSON_LINES
    if found:
        return found
    if hint is Format.GRAPH6 and not re.match(r"\s*\S+[ \t]+\S", text):
        return hint
    if MERMAID_BLOCK.search(head):
        return Format.MERMAID
    if _PAIR_A_LINE.fullmatch(head) and not re.search(r"[\])][ \t]*[\[(]", head):
        return Format.JSON_LINES
    # What is left may be a damaged file of the hinted format, which must not pass as edges.
    if hint and re.search(r"[][<>{}&]|\A\s*\S*\s*\Z", text.replace("->", "")):
        return hint
    return Format.AUTO
