"""The proponent's accent, darkened or lightened just enough to be read as text."""

from typing import NamedTuple

Colour = tuple[int, ...]
LEAST_CONTRAST = 4.5  # WCAG 2.1 AA
# Of the grounds in the styles, those that leave the least contrast in each scheme.
LIGHT_GROUND, DARK_GROUND = "#f3f5f7", "#3a3414"


class Accent(NamedTuple):
    on_light: str
    on_dark: str


def accent_of(colour: str) -> Accent:
    return Accent(_legible(colour, LIGHT_GROUND, 0), _legible(colour, DARK_GROUND, 255))


def _legible(colour: str, ground: str, towards: int) -> str:
    start, behind = _channels(colour), _luminance(_channels(ground))
    for share in range(101):
        mixed = tuple(one + (towards - one) * share // 100 for one in start)
        darker, lighter = sorted((_luminance(mixed), behind))
        if (lighter + 0.05) / (darker + 0.05) >= LEAST_CONTRAST:
            break
    return "#" + bytes(mixed).hex()


def _channels(colour: str) -> Colour:
    return tuple(bytes.fromhex(colour[1:]))


def _luminance(colour: Colour) -> float:
    shares = (one / 255 for one in colour)
    red, green, blue = (s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares)
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)
