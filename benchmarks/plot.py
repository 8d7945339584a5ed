"""Bounds against time, as a picture."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ube.pictures import palette
from ube.pictures.scene import Label, Scene, line
from ube.pictures.svg import as_svg
from ube.pictures.texts import FONT_SIZE, text_width

_WIDTH, _HEIGHT = 600, 300


class Standing(NamedTuple):
    seconds: float
    lower: int
    upper: int


def bounds_against_time(runs: Mapping[str, Sequence[Standing]]) -> str:
    """An SVG with a solid line for each run's pages and a dashed one for its lower bound."""
    longest = max(run[-1].seconds for run in runs.values())
    highest = max(run[0].upper for run in runs.values())
    scene = Scene()

    def point(seconds: float, pages: int) -> tuple[float, float]:
        return _WIDTH * seconds / longest, -_HEIGHT * math.log(pages, highest)

    def label(text: str, x: float, y: float) -> None:
        scene.labels.append(Label((x, y), text, (text_width(text), FONT_SIZE)))

    for pages in (tick for tick in (1, 3, 10, 30, 100, 300, 1_000) if tick <= highest):
        scene.strokes.append(line([point(0, pages), point(longest, pages)], palette.BACKGROUND))
        label(str(pages), -20, point(0, pages)[1])
    for seconds in range(0, math.ceil(longest), 5):
        label(f"{seconds} s", point(seconds, 1)[0], FONT_SIZE)
    label("Pages (solid) and lower bounds (dashed)", _WIDTH / 2, -_HEIGHT - FONT_SIZE)
    for number, (name, run) in enumerate(runs.items(), 1):
        for side, dashes in (1, (4, 3)), (2, ()):
            steps = [
                point(moment.seconds, int(before[side]))
                for before, after in pairwise([*run, run[-1]])
                for moment in (before, after)
            ]
            scene.strokes.append(line(steps, palette.page_pen(number)._replace(dashes=dashes)))
        label(name, _WIDTH + 5 + text_width(name) / 2, point(0, run[-1].upper)[1])
    return as_svg(scene)
