"""What all JSON formats share: parsing with clear errors, and names."""

import json
import re
from collections import Counter
from typing import Any

from ube.errors import FileError, quote

_WHOLE = re.compile(r"\s*(-?\d{1,9})(?:\.0*)?\s*")


class Number(str):
    """A JSON number as it was written, so that 1.10 and 1.1 stay different names."""


def parse(text: str, first_line: int = 1) -> Any:
    """One JSON value, from text that starts on line `first_line` of its file."""
    try:
        return _DECODER.decode(text)
    except json.JSONDecodeError as error:
        message = f"the JSON is broken at column {error.colno}: {error.msg.removesuffix(' at')}"
        raise FileError(message, line=first_line + error.lineno - 1) from None
    except RecursionError:
        raise FileError("the JSON is nested too deeply", line=first_line) from None


def name(value: Any, where: str) -> str:
    """A string or a number as a name."""
    if not isinstance(value, str):
        raise FileError(f"{where} has {describe(value)} where a name or number should be")
    return str(value)


def whole(value: Any, what: str) -> int:
    if not (number := isinstance(value, str) and _WHOLE.fullmatch(value)):
        raise FileError(f"{what} is missing, or is not a whole number of at most nine digits")
    return int(number[1])


def array(document: dict[str, Any], key: str) -> list[Any]:
    """The list under a key that must be there."""
    if key not in document:
        near = [other for other in document if other.strip().lower() == key]
        hint = f", only {quote(near[0])}" if near else ""
        raise FileError(f'the JSON object has no "{key}"{hint}')
    value = document[key]
    if not isinstance(value, list):
        raise FileError(f'"{key}" must be a list, not {describe(value)}')
    return value


def describe(value: Any) -> str:
    kinds: dict[type, str] = {
        dict: "an object",
        list: "a list",
        Number: "a number",
        str: "a string",
    }
    return kinds.get(type(value)) or json.dumps(value)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    document = dict(pairs)
    if len(document) < len(pairs):
        key, _ = Counter(key for key, _ in pairs).most_common(1)[0]
        raise FileError(f"a JSON object has the key {quote(key)} twice")
    return document


_DECODER = json.JSONDecoder(
    parse_int=Number, parse_float=Number, object_pairs_hook=_without_repeats
)
