"""Our reading of units.txt, against pint's."""

from fractions import Fraction
from importlib.resources import files

import pint

from calculators.engine.units import Unit, parse


def test_every_name_has_the_size_and_dimensions_that_pint_gives_it():
    registry = pint.UnitRegistry(None, non_int_type=Fraction)
    lines = files("calculators.engine").joinpath("units.txt").read_text().splitlines()
    registry.load_definitions(lines)
    names = list(registry)
    assert {"t", "acre", "percent"} <= set(names)
    for name in names:
        size, base = registry.get_root_units(name)
        dimensions = frozenset((one, int(power)) for one, power in base.dimensionality.items())
        assert parse(name) == Unit(Fraction(size), dimensions), name
