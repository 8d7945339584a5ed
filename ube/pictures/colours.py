"""Users' colours. Only six hex digits ever reach a picture."""

import colorsys
import re
from contextlib import suppress
from functools import lru_cache

_HEX = re.compile(r"#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})")
_RGB = re.compile(r"rgba?\( ?(\d{1,3})[, ]+(\d{1,3})[, ]+(\d{1,3})(?:[, /]+[\d.]+%?)? ?\)")
_HSV = re.compile(r"([01]?\.\d+|[01]\.?)[, ]+([01]?\.\d+|[01]\.?)[, ]+([01]?\.\d+|[01]\.?)")
_NUMBERED = re.compile(r"([a-z]+)(\d{1,3})")
_SHADES = {1: 1, 2: 0.93, 3: 0.8, 4: 0.55}  # X11's, as in "steelblue3".


@lru_cache(maxsize=1024)
def parse_colour(text: str) -> str | None:
    """As CSS or Graphviz writes one. Of Graphviz's list of colours, the first."""
    text = re.split("[:;]", text.strip().lower())[0].rpartition("/")[2]
    if match := _HEX.fullmatch(text):
        digits = match[1] if len(match[1]) > 4 else "".join(2 * digit for digit in match[1])
        return tint(digits[:6].upper(), int(digits[6:] or "ff", 16) / 255)
    if match := _RGB.fullmatch(text):
        return _from_shares(*(int(part) / 255 for part in match.groups()))
    if match := _HSV.fullmatch(text):
        return _from_shares(*colorsys.hsv_to_rgb(*(min(float(part), 1) for part in match.groups())))
    if not (match := _NUMBERED.fullmatch(text)):
        return _named(text.replace(" ", ""))
    name, number = match[1], int(match[2])
    if name in ("gray", "grey") and number <= 100:
        return _from_shares(*[number / 100] * 3)
    if (base := _named(name)) and number in _SHADES:
        shares = _shares(base)
        return _from_shares(*(share * _SHADES[number] / (max(shares) or 1) for share in shares))
    return None


def tint(colour: str, strength: float) -> str:
    """The colour as it looks on white, at this opacity."""
    return blend("FFFFFF", colour, strength)


def blend(one: str, other: str, share: float) -> str:
    pairs = zip(_shares(one), _shares(other), strict=True)
    return _from_shares(*(a + share * (b - a) for a, b in pairs))


def lightness(colour: str) -> float:
    """From 0 to 1, as the eye sees it."""
    red, green, blue = _shares(colour)
    return 0.299 * red + 0.587 * green + 0.114 * blue


def is_grey(colour: str) -> bool:
    return max(_shares(colour)) - min(_shares(colour)) < 0.08


def _named(name: str) -> str | None:
    import webcolors

    name = {"none": "white", "transparent": "white", "navyblue": "navy"}.get(name, name)
    with suppress(ValueError):
        return str(webcolors.name_to_hex(name))[1:].upper()
    return None


def _shares(colour: str) -> list[float]:
    return [part / 255 for part in bytes.fromhex(colour)]


def _from_shares(*shares: float) -> str:
    return bytes(min(round(255 * share), 255) for share in shares).hex().upper()
