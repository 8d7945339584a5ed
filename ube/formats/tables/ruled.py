"""Tables with bars and a rule below the header: Markdown, and what database shells print."""

import re
from itertools import islice

from ube.formats.elements import line_at
from ube.formats.tables.table import Table

_RULE = r"[ \t]*+[|+]?+(?:[ :]*+-++[ :]*+[|+])++(?:[ :]*+-++[ :]*+)?+[ \t]*+"
_RULE_LINE = re.compile(_RULE)
_BELOW_A_HEADER = re.compile(rf"(?m)^[^\n|]*+\|.*+\n{_RULE}$")
_BAR = re.compile(r"(?<!\\)\|")
_MARKUP = re.compile(r"(`|\*\*)(.+)\1")


def ruled_table(text: str, head: str) -> tuple[Table, list[str]] | None:
    """The first such table, with its header as its first row, and a note on other text."""
    if "|" not in head or not (header := _BELOW_A_HEADER.search(head)):
        return None
    lines, first = text.split("\n"), line_at(head, header.start())
    rows, numbers, is_framed = list[list[str]](), [], header[0].lstrip().startswith("|")
    for number, line in enumerate(lines[first - 1 :], first):
        if not line.strip() or (
            _RULE_LINE.fullmatch(line) and (number == first + 1 or "--" in line)
        ):
            continue
        starts_another = (
            rows
            and not lines[number - 2].strip()
            and _BELOW_A_HEADER.match("\n".join(lines[number - 1 : number + 1]))
        )
        if "|" not in line or starts_another:
            break
        cells = _BAR.split(line.strip().removeprefix("|") if is_framed else line)
        rows.append([_plain(cell.strip()) for cell in cells])
        numbers.append(number)
    used = set(numbers)
    others = (n for n, line in enumerate(lines, 1) if n not in used and line.strip(" \t|+-:"))
    notes = [
        f"text outside the table was passed over, first on line {n}" for n in islice(others, 1)
    ]
    return Table.of_rows(rows, numbers), notes


def _plain(cell: str) -> str:
    cell = marked[2] if (marked := _MARKUP.fullmatch(cell)) else cell
    return re.sub(r"\\([|_*])", r"\1", cell) if "\\" in cell else cell
