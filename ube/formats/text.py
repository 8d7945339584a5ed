"""From a file's bytes to its text."""

import codecs
import re

from ube.errors import FileError, quote

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_ARCHIVES = {b"\x1f\x8b": "gzip", b"PK\x03\x04": "zip or spreadsheet", b"\xfd7zXZ": "xz"}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.-]+)""")
_STRAY = re.compile("[\udc80-\udcff]")
_FENCED = re.compile(r"(\s*+```.*\n)((?s:.*)\n)```\s*")  # As pasted from Markdown.
# Escape and the bell are allowed: they make an odd name, but not a binary file.
_BINARY = re.compile(r"[\x00-\x06\x0e-\x19]")
_TEXT_BYTES = bytes(byte for byte in range(256) if not _BINARY.match(chr(byte)))


def decode(data: bytes) -> tuple[str, list[str]]:
    """The text, with every line end as "\\n", and a note if the encoding had to be guessed."""
    for magic, kind in _ARCHIVES.items():
        if data.startswith(magic):
            raise FileError(f"this is a {kind} file; unpack it, or export it as text")
    notes = []
    encoding = _marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise FileError(f"the declared encoding {quote(str(encoding))} is unknown") from None
    except UnicodeError as error:
        if encoding:
            raise FileError(f"the file is marked as {encoding}, but is not: {error}") from None
        text, guess = _decode_legacy(data)
        notes.append(f"the file is not UTF-8, so it was read as {guess}")
    # Files that were joined with `cat` keep a byte-order mark at the start of each part.
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\n\ufeff", "\n")
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    if "```" in text[:100] and (fenced := _FENCED.fullmatch(text)):
        text = "\n" * fenced[1].count("\n") + fenced[2]
    if data.translate(None, _TEXT_BYTES) and (control := _BINARY.search(text)):
        raise FileError(
            f"this is not a text file: it has the control byte {ord(control[0]):#04x}",
            line=text.count("\n", 0, control.start()) + 1,
        )
    return text, notes


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero bytes that pad its separators.
    if 0 in (head := data[:4096]):
        even, odd = head[0::2].count(0), head[1::2].count(0)
        if max(even, odd) > max(4 * min(even, odd), len(head) // 40):
            return "utf-16-be" if even > odd else "utf-16-le"
    if declared := _DECLARED.match(data):
        encoding = declared[1].decode()
        # The declaration was legible as ASCII, so a claim to be UTF-16 is left from an older save.
        return None if encoding.lower().startswith("utf") else encoding
    return None


def _decode_legacy(data: bytes) -> tuple[str, str]:
    text = data.decode(errors="surrogateescape")
    strays = [match.start() for match in _STRAY.finditer(text)]
    # Text in those two hardly ever looks like UTF-8, and one name in two encodings would be two.
    if 4 * (len(text) - len(strays) - len(text.encode("ascii", "ignore"))) >= len(strays):
        message = "the file mixes UTF-8 with another encoding; save it as UTF-8"
        raise FileError(message, line=text.count("\n", 0, strays[0]) + 1)
    try:
        return data.decode("cp1252"), "Windows-1252"
    except UnicodeDecodeError:
        return data.decode("latin-1"), "Latin-1"
