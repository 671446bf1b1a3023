"""Units: exact conversion of what users write, and the algebra of the unit audit."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from importlib.resources import files
from math import prod

PERCENT = "%"
SUBSTANCES = {"[carbon]", "[carbon_dioxide]", "[nitrogen]", "[nitrous_oxide]", "[methane]"}
MAX_CHARACTERS = 80
_SPELLINGS = [
    (r"[‐‑–−]", "-"),
    (r"(?i)CO2[- _]?(?:equivalents?|equiv\.?|eq\.?|e)(?!\w)", "CO2e"),
    (r"(?i)\bd\.m\.?|\bdry matter\b|\bDM\b", "dm"),
    (r"(?i)\b(t|kg|g)(CO2e?|C|N2O|N|CH4|dm)\b", r"\1 \2"),
    (r"(?i)%|\bper ?cent\b|\bpct\b", "percent"),
    (r"(?i)\bmetric ton(?:ne)?s?\b", "t"),
    (r"(?i)\b(?:square|sq\.?) ?(?:(k)ilo|(k))?m(?:et(?:re|er)s?)?\b", r"\1\2m2"),
    (r"(?i)\b(?:cubic|cu\.?) ?m(?:et(?:re|er)s?)?\b", "m3"),
    (r"(?i)\b(kilo|mega|giga)watt[- ]hour", r"\1watthour"),
    (r"\^([23])", r"\1"),
    (r"(?i)\s+per\s+", "/"),
    (r"[ .·*]+(\w+)\^?-1\b", r"/\1"),
    (r"(?i)\bof\b|(?<=[a-z])\.(?= |/|$)", ""),
]
# Names that stand for more than one size, in the case in which they are written or in any.
_TWO_SIZES = {
    r"(?i)tons?": "a metric, a short or a long ton; write t for 1,000 kg",
    r"(?i)mts?": "a metric tonne or a million of them; write t or kt",
    r"(?i)mgs?": "a milligram or a megagram; write t for a megagram",
    r"(?i)gal(lon)?s?": "a US or an imperial gallon; give litres",
    r"mWh|mW|mJ|Mm|MM|M|G|gg|GG|ML|Ml|ml": "more than one size; write the unit's name in full",
}


@dataclass(frozen=True)
class Unit:
    """A size and its dimensions, so that kg differs from t, and t C from t CO2e."""

    size: Fraction = Fraction(1)
    dimensions: frozenset[tuple[str, int]] = frozenset()

    def __mul__(self, other: "Unit") -> "Unit":
        powers = dict(self.dimensions)
        for name, power in other.dimensions:
            powers[name] = powers.get(name, 0) + power
        return Unit(self.size * other.size, frozenset(p for p in powers.items() if p[1]))

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * Unit(1 / other.size, frozenset((n, -p) for n, p in other.dimensions))

    def __str__(self) -> str:
        return " ".join([str(self.size), *(f"{n}^{p}" for n, p in sorted(self.dimensions))])


@cache
def _definitions() -> dict[str, str]:
    """What units.txt says of each name, by the name's lower case."""
    lines = files(__package__).joinpath("units.txt").read_text("utf-8").splitlines()
    parts = [line.split(" = ") for line in lines if " = " in line and line[0] != "#"]
    return {name.lower(): said for own, said, *others in parts for name in (own, *others)}


def _defined(definition: str) -> Unit:
    match definition.split():
        case [left, "*", right]:
            return _defined(left) * _defined(right)
        case [left, "/", right]:
            return _defined(left) / _defined(right)
        case [base, "**", power]:
            return prod([_defined(base)] * int(power), start=Unit())
        case ["[]"]:
            return Unit()
        case [dimension] if dimension.startswith("["):
            return Unit(dimensions=frozenset({(dimension, 1)}))
        case [number] if number[0].isdigit():
            return Unit(Fraction(number))
    return _defined(_definitions()[definition.lower()])


@cache
def _named(word: str) -> Unit:
    for pattern, sizes in _TWO_SIZES.items():
        if word != "Mg" and re.fullmatch(pattern, word):
            raise ValueError(f'"{word}" could be {sizes}')
    known, lower = _definitions(), word.lower()
    # A plural needs more than one letter, so that "ms" does not become metres.
    definition = known.get(lower) or (len(lower) > 2 and known.get(lower.removesuffix("s")))
    if not definition or lower == "_":
        raise ValueError(f'"{word}" is not a known unit')
    return _defined(definition)


@cache
def parse(text: str) -> Unit:
    """Read a unit. All that follows a slash divides: "g CO2/t km" is per tonne-kilometre."""
    if len(text) > MAX_CHARACTERS:
        raise ValueError(f"it is longer than {MAX_CHARACTERS} characters")
    spelt = unicodedata.normalize("NFKC", text)
    for pattern, replacement in _SPELLINGS:
        spelt = re.sub(pattern, replacement, spelt)
    unit = Unit()
    for position, part in enumerate(spelt.split("/")):
        words = re.findall(r"[^\s·*()]+", part)
        if position and not words:
            raise ValueError(f'"{text}" is not a complete unit')
        for word in words:
            unit = unit / _named(word) if position else unit * _named(word)
    return unit


def is_unit(text: str) -> bool:
    try:
        parse(text)
    except ValueError as error:
        return "could be" in str(error)
    return any(character.isalpha() or character == PERCENT for character in text)


def held_in(unit: str) -> str:
    """The unit of the stored number. Shares are shown as per cent and held as fractions."""
    return "fraction" if unit == PERCENT else unit


def conversion_factor(written: str, wanted: str) -> Fraction | None:
    """What turns `written` into `wanted`, or None where they measure different things.

    The substance may be left out ("kg/ha" for t N/ha), but another one is refused.
    """
    source, target = parse(written), parse(held_in(wanted))
    left_out = target.dimensions - source.dimensions
    if source.dimensions - target.dimensions or any(n not in SUBSTANCES for n, _ in left_out):
        return None
    return source.size / target.size


def pretty(text: str) -> str:
    for plain, typeset in [("CO2", "CO₂"), ("N2O", "N₂O"), ("CH4", "CH₄")]:
        text = text.replace(plain, typeset)
    return re.sub(r"\b(k?m)([23])\b", lambda m: m[1] + "²³"[int(m[2]) - 2], text)
