"""What Python prints for lists, tuples, sets and dictionaries, respelt as JSON."""

import ast
import json
import re
import warnings

from ube.formats.patterns import lazy_pattern

_VIEW = lazy_pattern(r"(?s)\s*\w+View\((.*)\)\s*")
_SET_OF_TUPLES = lazy_pattern(r"(?s)\s*\{(\s*\(.*)\}\s*")
_TOKEN = lazy_pattern(
    r"""(?P<string>'(?:[^'\\\n]|\\.)*+'|"(?:[^"\\\n]|\\.)*+")|(?P<key>(?<![\w.])-?\d++(?=\s*:))"""
    r"|,\s*+(?=[\])}])|[()]|\b(?:None|True|False)\b"
)
_SPELLINGS = {"(": "[", ")": "]", "None": "null", "True": "true", "False": "false"}


def as_json(text: str) -> str | None:
    """None if nothing in the text is Python's own. Raises `ValueError` for a broken string."""
    if not re.search(r"['(]|\d\s*:", text):
        return None
    text = re.sub(r"\A\s*\w*EdgeList(?=\[)", "", text)  # As rustworkx prints its edges.
    text = view[1] if (view := _VIEW.fullmatch(text)) else text
    text = f"[{pairs[1]}]" if (pairs := _SET_OF_TUPLES.fullmatch(text)) else text
    return _TOKEN.sub(_respelt, text)


def _respelt(token: re.Match[str]) -> str:
    if token["key"]:
        return f'"{token[0]}"'
    if not token["string"]:
        return _SPELLINGS.get(token[0], "")
    if "\\" not in token[0]:
        return json.dumps(token[0][1:-1])
    try:
        with warnings.catch_warnings(action="ignore"):
            return json.dumps(ast.literal_eval(token[0]))
    except SyntaxError as error:
        raise ValueError(error.msg) from None
