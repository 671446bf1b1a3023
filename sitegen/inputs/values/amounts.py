"""Numbers with units: which input they are, their exact value, and the conversion to show."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from calculators.engine import Expr, Input
from calculators.engine import operators as op
from calculators.engine.expressions import Literal, Operation
from calculators.engine.numbers import NUMBER, display_in_full, exact, exact_places
from calculators.engine.rounding import value_text
from calculators.engine.units import PERCENT, conversion_factor, parse, pretty
from sitegen.inputs.problems import Invalid
from sitegen.inputs.values.number_text import meanings

_AMOUNT = re.compile(rf"({NUMBER})\s*([^\d\s.,'].*)?", re.DOTALL)
HUNDREDTH = Fraction(1, 100)


@dataclass(frozen=True)
class Amount:
    """`number` in `unit` is what was written. Times `factor`, it is in the subject's own unit."""

    subject: Input
    number: Fraction
    unit: str
    factor: Fraction

    @property
    def value(self) -> Fraction:
        return self.number if self.factor == 1 else self.number * self.factor

    @property
    def is_converted(self) -> bool:
        """A share prints as per cent however it was written, so that needs no working."""
        is_share = self.subject.unit == PERCENT and self.factor == HUNDREDTH
        return self.factor != 1 and not is_share

    @property
    def written(self) -> str:
        return f"{display_in_full(self.number)} {pretty(self.unit)}".strip()

    @property
    def leaf(self) -> Literal:
        if self.is_converted:
            return Literal(self.number, display_in_full(self.number))
        return Literal(self.value, value_text(self.value, self.subject.unit, in_full=True))

    def converted(self, working: Expr) -> Expr:
        if not self.is_converted:
            return working
        if exact_places(self.factor) is not None:
            return working * Literal(self.factor, display_in_full(self.factor))
        return working * self.factor.numerator / self.factor.denominator


def read_amount(twins: Sequence[Input], raw: object, unit: str | None = None) -> Amount:
    """`twins` are the inputs that share the key, and `unit` is one that stands beside the value."""
    number, own_unit = _split(raw)
    if own_unit and unit and _parsed(own_unit) != _parsed(unit):
        raise Invalid(f'Two units are given: "{own_unit}" and "{unit}".', "Keep one of them.")
    unit = own_unit or unit
    amount = _with_unit(twins, number, unit) if unit else _bare(twins[0], number)
    refuse_out_of_range(amount.subject, amount.value, amount)
    return amount


def mean_of(samples: Sequence[Amount]) -> Expr:
    if len(samples) < 2:
        raise Invalid("A mean needs two samples or more.", "Add samples, or give a value.")
    if len({(sample.subject, sample.factor) for sample in samples}) > 1:
        raise Invalid("The samples are in different units.", "Give them all in one unit.")
    total = Operation(op.TERMS, tuple(s.leaf for s in samples), ("",) * len(samples))
    return samples[0].converted(total * Literal(Fraction(1, len(samples)), f"1/{len(samples)}"))


def _split(raw: object) -> tuple[Fraction, str]:
    advice = 'Write a number with a decimal point and no thousands separator, such as "1250.5 t".'
    try:
        if isinstance(raw, int | Decimal) and not isinstance(raw, bool):
            return exact(raw), ""
        if isinstance(raw, str) and (match := _AMOUNT.fullmatch(_plainly(raw))):
            return exact(match[1]), (match[2] or "").strip()
    except ValueError as error:
        raise Invalid(f"This cannot be used: {error}.", "Correct the number.") from None
    shown = f'"{raw[:80]}"' if isinstance(raw, str) else "This"
    raise Invalid(f"{shown} is not a number.", advice)


def _plainly(text: str) -> str:
    """A point is a decimal point. Any other spelling must have only one meaning."""
    if _AMOUNT.fullmatch(text) and text.isascii():
        return text
    meant = meanings(text)
    if meant.is_ambiguous and "," in text[:6]:
        cause = f'"{text}" could mean {meant.point} or {meant.comma}.'
        raise Invalid(cause, "Write one of those.")
    return meant.point or meant.comma or text


def _parsed(unit: str) -> object:
    try:
        return parse(unit)
    except ValueError as error:
        advice = "Use a unit such as t, kg, ha, km2, l, m3, GJ, MWh or %."
        raise Invalid(f"The unit cannot be read: {error}.", advice) from None


def _with_unit(twins: Sequence[Input], number: Fraction, unit: str) -> Amount:
    for subject in twins:
        if unit == subject.unit or unit in subject.printed_units:
            return Amount(subject, number, unit, HUNDREDTH if unit == PERCENT else Fraction(1))
    _parsed(unit)
    for subject in twins:
        if (factor := conversion_factor(unit, subject.unit)) is not None:
            return Amount(subject, number, unit, factor)
    wanted = " or ".join(subject.unit or "no unit" for subject in twins)
    cause = f'"{unit}" does not measure {twins[0].name}.'
    raise Invalid(cause, f"Give it in {wanted}, or in a unit that converts to that.")


def _bare(subject: Input, number: Fraction) -> Amount:
    text = display_in_full(number).replace(",", "")
    if subject.needs_unit:
        example = f'"{text} {subject.unit}"'
        raise Invalid(f"{subject.name} needs its unit.", f"Write it as {example}, or in its own.")
    if subject.bare_percent and 0 < number <= 1:
        raise Invalid(
            f"{text} could mean {text} % or {display_in_full(number * 100)} %.",
            'Give the value, or its column\'s heading, the unit "%" or "fraction".',
        )
    if subject.bare_percent:
        return Amount(subject, number, PERCENT, HUNDREDTH)
    if number > 1 and (subject.unit == PERCENT or subject.maximum == 1):
        cause = f"A share without a unit is a fraction, and {text} is more than 1."
        raise Invalid(cause, f'For per cent, write "{text} %".')
    return Amount(subject, number, "", Fraction(1))


def refuse_out_of_range(subject: Input, value: Fraction, amount: Amount | None = None) -> None:
    if subject.positive and value <= 0:
        bound = "above 0"
    elif subject.minimum is not None and value < subject.minimum:
        bound = f"at least {value_text(subject.minimum, subject.unit)}"
    elif subject.maximum is not None and value > subject.maximum:
        bound = f"at most {value_text(subject.maximum, subject.unit)}"
    elif subject.whole and value.denominator != 1:
        bound = "a whole number"
    else:
        return
    written = amount.written if amount else value_text(value, subject.unit)
    cause = f"{subject.name} must be {bound}, and is {written}."
    raise Invalid(cause, "Check the number and its unit.")
