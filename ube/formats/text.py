"""From a file's bytes to its text."""

import codecs
import re

from ube.errors import FileError, InputError, quote
from ube.formats.foreign import refuse_foreign_bytes
from ube.formats.patterns import lazy_pattern

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = lazy_pattern(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.-]+)""")
_LATIN_DOT = rb'(?i)charset\s*=\s*"?(?:latin-?1|l1|iso[-_]?8859-1)\b'
_STRAY = lazy_pattern("[\udc80-\udcff]")
_ISO_2022_JP = lazy_pattern(rb"\x1b\$[@B]")
# Python has codecs by these names, but no file is saved in one.
_NO_ENCODINGS = "idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7", "undefined"
# Western text has its accents among plain letters. Other scripts make whole words of such bytes.
_OTHER_SCRIPT = lazy_pattern(r"[^\0-\x7f]{3,}|(?<![A-Za-z])[^\0-\x7f]{2}|[ƒˆ‰\ufffd]|[•”][\\A-z]")
_WESTERN_RUN = lazy_pattern("(?i)[äöüßåæøé…«»“”\xa0]+")
_CODE_PAGES = "cp1251 koi8_r cp866 cp932 euc_jp gb18030 big5 cp949 cp1253 cp1255 cp1256 cp874"
_FENCED = lazy_pattern(r"(\s*+```.*\n)((?s:.*)\n)```\s*")  # As pasted from Markdown.
# Escape and the bell are allowed: they make an odd name, but not a binary file.
_BINARY = lazy_pattern(r"[\x00-\x06\x0e-\x19]")
_TEXT_BYTES = bytes(byte for byte in range(256) if not _BINARY.match(chr(byte)))


def decode(data: bytes, encoding: str = "") -> tuple[str, list[str]]:
    """The text, with every line end as "\\n", and a note if the encoding had to be guessed.

    A byte-order mark counts for more than `encoding`, and that for more than any other sign.
    """
    refuse_foreign_bytes(data)
    if encoding and not _is_known(encoding):
        raise InputError(f"the encoding {quote(encoding)} is unknown", field="encoding")
    notes = []
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), "")
    encoding = marked or encoding or _evident_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeError as error:
        if encoding:
            raise FileError(f"the file should be in {encoding}, but is not: {error}") from None
        text, guess = _decode_legacy(data)
        notes.append(f"the file is not UTF-8, so it was read as {guess}; --encoding names another")
    # Files that were joined with `cat` keep a byte-order mark at the start of each part.
    text = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
    text = text.replace("\n\ufeff", "\n").lstrip("\ufeff").removesuffix("\x1a")
    if "```" in text[:100] and (fenced := _FENCED.fullmatch(text)):
        text = "\n" * fenced[1].count("\n") + fenced[2]
    if data.translate(None, _TEXT_BYTES) and (control := _BINARY.search(text)):
        raise FileError(
            f"this is not a text file: it has the control byte {ord(control[0]):#04x}",
            line=text.count("\n", 0, control.start()) + 1,
        )
    return text, notes


def filled_lines(text: str, first_line: int) -> list[tuple[int, str]]:
    """Each line that is not blank, with its number."""
    return [(n, line) for n, line in enumerate(text.split("\n"), first_line or 1) if line.strip()]


def _is_known(encoding: str) -> bool:
    try:
        "".encode(encoding)
        return codecs.lookup(encoding).name not in _NO_ENCODINGS
    except (LookupError, ValueError):
        return False


def _evident_encoding(data: bytes) -> str:
    # Without a mark, UTF-16 shows in the zero bytes that pad its separators.
    if 0 in (head := data[:4096]):
        even, odd = head[0::2].count(0), head[1::2].count(0)
        if max(even, odd) > max(4 * min(even, odd), len(head) // 40):
            return "utf-16-be" if even > odd else "utf-16-le"
    if declared := _DECLARED.match(data):
        encoding = declared[1].decode()
        if not _is_known(encoding):
            raise FileError(f"the declared encoding {quote(encoding)} is unknown")
        # The declaration was legible as ASCII, so a claim to be UTF-16 is left from an older save.
        return "" if encoding.lower().startswith("utf") else encoding
    if (
        b"charset" in head
        and re.search(_LATIN_DOT, head)
        and data.decode(errors="ignore").isascii()
    ):
        return "latin-1"
    return "iso2022_jp_ext" if 0x1B in data and data.isascii() and _ISO_2022_JP.search(data) else ""


def _decode_legacy(data: bytes) -> tuple[str, str]:
    text = data.decode(errors="surrogateescape")
    strays = [match.start() for match in _STRAY.finditer(text)]
    line = text.count("\n", 0, strays[0]) + 1
    # Western text hardly ever looks like UTF-8, and one name in two encodings would be two.
    if 4 * (len(text) - len(strays) - len(text.encode("ascii", "ignore"))) >= len(strays):
        message = "the file mixes UTF-8 with another encoding, or is in a code page that is not"
        raise FileError(f"{message} Western; {_advice(data)}", line=line)
    runs = _OTHER_SCRIPT.findall(data.decode("cp1252", "replace"))
    if 2 * sum(len(run) for run in runs if not _WESTERN_RUN.fullmatch(run)) >= len(strays):
        raise FileError(f"the file is not UTF-8 and not Western text; {_advice(data)}", line=line)
    try:
        return data.decode("cp1252"), "Windows-1252"
    except UnicodeDecodeError:
        return data.decode("latin-1"), "Latin-1"


def _advice(data: bytes) -> str:
    """A few names are too little to tell code pages apart, so a guess is only offered."""
    from charset_normalizer import from_bytes

    sample = b" ".join(re.findall(rb"[\x80-\xff][^\0-?]*", data[:1_000_000])[:2_000])
    guess = from_bytes(sample, cp_isolation=_CODE_PAGES.split()).best()
    example = f", perhaps {guess.encoding}" if guess else ""
    return f"save it as UTF-8, or name its encoding with --encoding{example}"
