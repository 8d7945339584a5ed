"""The file formats, and telling them apart."""

import re
from enum import StrEnum

from ube.errors import FileError


class Format(StrEnum):
    """A file format."""

    AUTO = "auto"
    """Found from the content, with the extension as a hint."""
    EDGE_LIST = "edge-list"
    """One edge a line."""
    CSV = "csv"
    """Read as an edge list is."""
    GRAPHML = "graphml"
    DOT = "dot"
    GML = "gml"
    JSON = "json"
    """One graph, or a list of them."""
    JSON_LINES = "json-lines"
    """One graph a line."""
    DIGRAPH6 = "digraph6"


EXTENSIONS = {
    "graphml": Format.GRAPHML,
    "xml": Format.GRAPHML,
    "dot": Format.DOT,
    "gv": Format.DOT,
    "gml": Format.GML,
    "json": Format.JSON,
    "jsonl": Format.JSON_LINES,
    "ndjson": Format.JSON_LINES,
    "d6": Format.DIGRAPH6,
    "csv": Format.CSV,
}

_GAP = r"(?:\s++|\#.*+|//.*+|/\*(?s:.*?)\*/)*+"
_OPENINGS = {
    Format.GRAPHML: r"\s*<(?:\?xml|!--|!DOCTYPE|(?:[\w.-]+:)?(?:graphml|gexf|html|svg)[\s>/])",
    Format.JSON: rf"""{_GAP}(?:\{{\s*(?:["'}}]|\w+\s*:|\Z)|\[\s*(?:[\[\]{{]|\Z))""",
    Format.DOT: rf'{_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:".*?"|<.*>|[^\s{{]*+){_GAP}\{{',
    Format.GML: rf'{_GAP}(?:\w+[ \t]+(?:"[^"]*+"|[\d.]++){_GAP}){{0,9}}graph{_GAP}\[',
    Format.DIGRAPH6: r"\s*(?:>>digraph6<<|&[?-~]++[ \t]*(?:\n|\Z))",
}
_PATTERNS = {format: re.compile(opening, re.IGNORECASE) for format, opening in _OPENINGS.items()}
# Inside one value, a line that ends an object or a list is never followed by one that starts one.
_JSON_LINES = re.compile(r"[}\]][ \t]*+\n\s*+[{\[]")


def detect(text: str, name: str) -> Format:
    extension = name.rpartition(".")[2].lower()
    hint = EXTENSIONS.get(extension)
    if extension in ("g6", "s6") or text.startswith((">>graph6<<", ">>sparse6<<")):
        raise FileError("graph6 and sparse6 hold undirected graphs; nauty's directg makes digraph6")
    found = next((format for format, pattern in _PATTERNS.items() if pattern.match(text)), None)
    if found is Format.JSON:
        first_line = text.lstrip().partition("\n")[0].rstrip()
        is_whole_line = first_line.endswith(("}", "]"))
        if (is_whole_line and _JSON_LINES.search(text)) or (
            hint is Format.JSON_LINES and len(first_line) > 1
        ):
            return Format.JSON_LINES
    if found:
        return found
    # What is left may be a damaged file of the hinted format, which must not pass as edges.
    if (
        hint
        and hint is not Format.CSV
        and re.search(r"[][<>{}&]|\A\s*\S*\s*\Z", text.replace("->", ""))
    ):
        return hint
    return Format.EDGE_LIST
