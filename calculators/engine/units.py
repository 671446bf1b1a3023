"""Units, through pint: exact conversion of what users write, and the algebra of the unit audit."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from importlib.resources import files
from typing import Any

PERCENT = "%"
SUBSTANCES = {"[carbon]", "[carbon_dioxide]", "[nitrogen]", "[nitrous_oxide]", "[methane]"}
_SPELLINGS = [
    (r"CO2[- ]?eq?\b", "CO2e"),
    (r"\bd\.m\.?|\bdry matter\b|\bDM\b", "dm"),
    (r"\b(t|kg|g)(CO2e?|C|N2O|N|CH4)\b", r"\1 \2"),
    (r"%|\bper ?cent\b", "percent"),
    (r"\^([23])", r"\1"),
    (r"\s+per\s+", "/"),
]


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
def _registry() -> Any:
    import pint  # slow to import, and not every command converts

    registry: Any = pint.UnitRegistry(None, non_int_type=Fraction)
    registry.load_definitions(files(__package__).joinpath("units.txt").read_text().splitlines())
    return registry


@cache
def _named(word: str) -> Unit:
    registry = _registry()
    # pint would read any plural, so that "ms" became metres.
    known = word.isalnum() and word[0].isalpha() and not (len(word) == 2 and word[1] == "s")
    if not known or not registry.parse_unit_name(word) or word == "dimensionless":
        raise ValueError(f'"{word}" is not a known unit')
    size, base = registry.get_root_units(word)
    return Unit(Fraction(size), frozenset((n, int(p)) for n, p in base.dimensionality.items()))


@cache
def parse(text: str) -> Unit:
    """Read a unit. All that follows a slash divides: "g CO2/t km" is per tonne-kilometre."""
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
