"""A legend to the right of a picture."""

from collections.abc import Sequence

from ube.pictures.scales import Entry
from ube.pictures.scene import Label, Scene, line
from ube.pictures.texts import text_width

_ROW, _GAP, _SAMPLE, _SWATCH = 20, 24, 28, 13


def add_legend(scene: Scene, entries: Sequence[Entry]) -> None:
    _, y, right, _ = scene.bounds()
    for row, (text, pen, fill) in enumerate(entries):
        y += _ROW * (0.5 if not row else 1 if pen else 1.4)
        left, width = right + _GAP, text_width(text)
        if pen and fill:
            scene.labels.append(
                Label((left + _SAMPLE / 2, y), "", (_SAMPLE, _SWATCH), pen, fill=fill)
            )
        elif pen:
            scene.strokes.append(line([(left, y), (left + _SAMPLE, y)], pen))
        left += _SAMPLE + 6 if pen else 0
        scene.labels.append(Label((left + width / 2, y), text, (width, _ROW - 2), indent=0))
