"""From SVG to PNG and PDF, which resvg and Typst draw with the system's fonts."""

import math
import unicodedata
from functools import cache, lru_cache

from ube.errors import InputError, LimitError
from ube.pictures import svg
from ube.pictures.scene import Label, Scene

_FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', 'Noto Sans', FreeSans, sans-serif"
_MOST_PIXELS, _LONGEST_SIDE = 60_000_000, 32_000
_MOST_ZOOM, _LEAST_ZOOM = 2, 0.6
_MOST_LETTERS_TO_TRY = 40  # Each takes a search through the fonts.
_NO_LETTER = "\u0378"  # Unicode leaves it free, so it is drawn as any missing letter is.
# The picture goes in as data, so no name is ever read as Typst's markup.
_ONE_PAGE = b"""
#set document(date: none)
#set page(width: auto, height: auto, margin: 0pt)
#image(bytes(sys.inputs.svg), format: "svg")
"""


def as_png(scene: Scene) -> bytes:
    """At twice the SVG's size, or as much less as it takes while names can still be read."""
    _require_a_font()
    left, top, right, bottom = scene.bounds(svg.MARGIN)
    width, height = right - left, bottom - top
    zoom = min(math.sqrt(_MOST_PIXELS / width / height), _LONGEST_SIDE / max(width, height))
    if zoom < _LEAST_ZOOM:
        raise LimitError("this is too large for PNG; use SVG, PDF or panels", limit="picture")
    return _pixels(scene, min(zoom, _MOST_ZOOM))


def as_pdf(scene: Scene) -> bytes:
    import typst

    _require_a_font()
    pdf = typst.compile(
        _ONE_PAGE, format="pdf", sys_inputs={"svg": svg.as_svg(scene, _FONTS, is_still=True)}
    )
    assert isinstance(pdf, bytes)
    return pdf


def _pixels(scene: Scene, zoom: float) -> bytes:
    import resvg_py

    return resvg_py.svg_to_bytes(svg.as_svg(scene, _FONTS, is_still=True), zoom=zoom)


def missing_letters(scene: Scene) -> str:
    """Some letters that no font has. A font has a script whole or not at all, so few are tried."""
    letters = {
        letter for label in scene.labels if not label.text.isascii() for letter in label.text
    }
    visible = (
        letter
        for letter in sorted(letters)
        if unicodedata.category(letter)[0] in "LNS" and not letter.isascii()
    )
    samples = {unicodedata.name(letter, "").partition(" ")[0]: letter for letter in visible}
    tried = list(samples.values())[:_MOST_LETTERS_TO_TRY]
    return "".join(
        letter for letter in tried if _alone(letter) in (_alone(_NO_LETTER), _alone(" "))
    )


@lru_cache(maxsize=256)
def _alone(letter: str) -> bytes:
    return _pixels(Scene(labels=[Label((0, 0), letter, (9, 9))]), 1)


@cache
def _require_a_font() -> None:
    """Without one, both libraries leave out all text and say nothing."""
    if _alone.__wrapped__(" ") == _alone.__wrapped__("x"):
        raise InputError(
            "PNG and PDF need a font where ube's server runs; install DejaVu Sans, or use SVG",
            field="format",
        )
