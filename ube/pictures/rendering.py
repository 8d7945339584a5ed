"""From SVG to PNG and PDF, which resvg and Typst draw with the system's fonts."""

import math
from functools import cache

from ube.errors import InputError, LimitError
from ube.pictures import svg
from ube.pictures.scene import Label, Scene

_FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', 'Noto Sans', FreeSans, sans-serif"
_MOST_PIXELS, _LONGEST_SIDE = 60_000_000, 32_000
_MOST_ZOOM, _LEAST_ZOOM = 2, 0.6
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
    pdf = typst.compile(_ONE_PAGE, format="pdf", sys_inputs={"svg": svg.as_svg(scene, _FONTS)})
    assert isinstance(pdf, bytes)
    return pdf


def _pixels(scene: Scene, zoom: float) -> bytes:
    import resvg_py

    return resvg_py.svg_to_bytes(svg.as_svg(scene, _FONTS), zoom=zoom)


@cache
def _require_a_font() -> None:
    """Without one, both libraries leave out all text and say nothing."""
    blank, letter = (_pixels(Scene(labels=[Label((0, 0), text, (9, 9))]), 1) for text in " x")
    if blank == letter:
        raise InputError(
            "PNG and PDF need a font where ube's server runs; install DejaVu Sans, or use SVG",
            field="format",
        )
