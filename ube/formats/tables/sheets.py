"""Excel's xlsx, through calamine."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from ube.errors import FileError, InputError, LimitError, quote
from ube.formats.tables.table import Table
from ube.formats.unpacking import too_large

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c [^>]*?\br=["']([A-Za-z]+)(\d+)["'][^>]*+(?<!/)>""")
_BYTES_PER_CELL = 32
_NAMES_FOR_EDGES = "edges", "links", "arcs", "dependencies"


def read_sheet(data: bytes, most_bytes: int) -> tuple[Table, list[str]]:
    """The sheet named for edges, or else the first with any text, and a note on the others."""
    with _as_file_errors():
        book = CalamineWorkbook.from_filelike(_unpacked(data, most_bytes))
        sheets = sorted(
            book.sheets_metadata,
            key=lambda s: (
                s.visible != SheetVisibleEnum.Visible,
                s.name.lower() not in _NAMES_FOR_EDGES,
            ),
        )
        filled = [sheet for s in sheets if (sheet := book.get_sheet_by_name(s.name)).height]
        if not filled:
            raise FileError("the input is empty: no sheet has a cell")
        rows = filled[0].to_python(skip_empty_area=False)
    others = ", ".join(quote(sheet.name) for sheet in filled[1:6])
    notes = [f"the sheet {quote(filled[0].name)} was read, and not {others}"] * bool(others)
    return Table.of_rows([list(map(_as_text, row)) for row in rows]), notes


@contextmanager
def _as_file_errors() -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in Rust is no `Exception`.
        raise FileError(f"the spreadsheet is damaged, or is not xlsx: {error}") from None


def _unpacked(data: bytes, most_bytes: int) -> io.BytesIO:
    """The same archive without compression, so that calamine meets nothing unmeasured."""
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as packed, zipfile.ZipFile(copy, "w") as stored:
        if "xl/workbook.xml" not in packed.namelist():
            raise FileError("this is a zip archive and no xlsx file; unpack it, or save it as xlsx")
        if sum(member.file_size for member in packed.infolist()) > most_bytes:
            raise too_large(most_bytes)
        for member in packed.infolist():
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise FileError("the spreadsheet is compressed in a way that xlsx does not allow")
            with packed.open(member) as file:
                content = file.read(member.file_size)
            _check_area(content, most_bytes)
            stored.writestr(member.filename, content)
    copy.seek(0)
    return copy


def _check_area(sheet: bytes, most_bytes: int) -> None:
    """calamine makes room for every cell up to the farthest."""
    columns, rows = 0, 0
    for cell in _FILLED_CELL.finditer(sheet):
        letters = cell[1].upper()
        columns = max(columns, letters[0] - 64 if len(letters) == 1 else 26 ** min(len(letters), 9))
        rows = max(rows, int(cell[2][:20]))
    if columns * rows * _BYTES_PER_CELL > 4 * most_bytes:
        message = "a sheet has cells too far from its corner; delete them, or save it as CSV"
        raise LimitError(message, limit="max-message-mb")


def _as_text(value: object) -> str:
    """A spreadsheet holds 2 as 2.0."""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value).strip()
