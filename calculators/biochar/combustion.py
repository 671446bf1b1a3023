"""Quantity × calorific value × emission factor: the form of sections 9.3 to 9.7."""

from fractions import Fraction
from functools import partial

from calculators.biochar.parameters import EMISSIONS, METERED
from calculators.engine import Check, Expr, Given, Input, Quantity, Refusal, Rows, Rule, number
from calculators.engine.expressions import Literal
from calculators.ipcc import fuels as ipcc
from calculators.tools.fuel import CALORIFIC_UNITS, widest
from calculators.tools.monitoring import plausible


def _per_megajoule(factor: Expr) -> Expr:
    assert isinstance(factor, Literal)
    return Literal(factor.value * Fraction(1, 1000), None, "t CO2/MJ")


class Combustibles:
    """A table of things that are burnt, each measured by mass or by volume."""

    def __init__(self, rows: Rows, noun: str) -> None:
        key, i = partial(Input, per=rows, purpose=EMISSIONS), rows.index
        amount = partial(key, "Q", symbol=f"Q_{i},y", yearly=True, needs_unit=True)
        calorific = partial(key, "NCV", symbol=f"NCV_{i}", positive=True, sampled=True)
        self.mass = amount("kg", f"Quantity of the {noun}", monitoring=METERED)
        self.volume = amount("l", f"Quantity of the {noun}, by volume", monitoring=METERED)
        # The proposal prints "MJ/l or MJ/kg", so a bare number follows the measure of Q.
        self.NCV_bare = calorific("", "Net calorific value, in MJ for a kg or a litre of Q")
        self.NCV_mass = calorific("MJ/kg", f"Net calorific value of the {noun}")
        self.NCV_volume = calorific("MJ/l", f"Net calorific value of the {noun}, by volume")
        self.EF = key("EF", "t CO2/MJ", f"CO2 emission factor of the {noun}", symbol=f"EF_{i}")

    def emissions(self, target: Quantity) -> tuple[Rule, ...]:
        """The bare NCV comes first, since a bare number goes to the first input under its key."""
        by_volume, is_bare = Given(self.volume), Given(self.NCV_bare)
        per_kg, per_litre = (self.NCV_bare * number("1", unit) for unit in ("MJ/kg", "MJ/l"))
        return (
            target.equals(self.mass * per_kg * self.EF, when=is_bare, priority=1),
            target.equals(self.volume * per_litre * self.EF, when=is_bare & by_volume, priority=2),
            target.equals(self.mass * self.NCV_mass * self.EF),
            target.equals(self.volume * self.NCV_volume * self.EF, when=by_volume),
        )

    def mixed_measures(self) -> tuple[Refusal, ...]:
        advice = "Give both by mass (kg and MJ/kg), or both by volume (l and MJ/l)."
        return tuple(
            Refusal(calorific, Given(amount) & Given(calorific), cause, advice)
            for amount, calorific, cause in (
                (self.volume, self.NCV_mass, "Q is a volume, but NCV is for a mass."),
                (self.mass, self.NCV_volume, "Q is a mass, but NCV is for a volume."),
            )
        )

    def likely_units(self) -> tuple[Check, ...]:
        low, high = map(_per_megajoule, widest(ipcc.EF_CO2_LOWER, ipcc.EF_CO2_UPPER))
        held = "what fuels hold"
        return (
            plausible(self.EF, low, high, ("t/GJ", "t/TJ", "kg/TJ")),
            plausible(self.NCV_mass, *widest(ipcc.NCV_LOWER, ipcc.NCV_UPPER), CALORIFIC_UNITS),
            plausible(
                self.NCV_volume, number("0.002", "MJ/l"), number("45", "MJ/l"), ("kJ/l",), of=held
            ),
            plausible(self.NCV_bare, number("2"), number("55"), (), of=f"{held}, in MJ/kg or MJ/l"),
        )
