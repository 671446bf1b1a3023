"""Checks that every methodology words alike: declared conditions, empty sources, odd values."""

from fractions import Fraction

from calculators.engine import (
    Check,
    Clause,
    Count,
    Expr,
    Given,
    Input,
    Paragraph,
    Rows,
    call,
    declaration,
)
from calculators.engine.numbers import display
from calculators.engine.units import conversion_factor


def declared(condition: Input, when: Expr | None = None) -> Check:
    return Check(condition.meaning, condition, when=when, whole_project=True, name=condition.name)


def condition(clause: str, requirement: str, when: Expr | None = None) -> Clause:
    """A paragraph that the proponent must declare met."""
    return Paragraph(clause, declared(declaration(clause, requirement), when))


def answerable(key: str, requirement: str, when: Expr) -> Check:
    """A monitoring requirement that is a warning until the proponent declares it met."""
    return Check(
        requirement,
        declaration(key, requirement),
        when=when,
        otherwise="warning",
        consequence=f'Answer it with "{key}" under conditions, with a basis and evidence.',
        name=key,
    )


def empty_source(rows: Rows, when: Expr | None = None) -> Check:
    """A source without rows counts as zero, with a warning until the proponent says why."""
    is_empty = Count(rows).same_as(0)
    return Check(
        f"Where no {rows.meaning} are reported, the proponent says why.",
        Given(rows.none),
        when=is_empty if when is None else when & is_empty,
        otherwise="warning",
        consequence=f'They count as zero. Add rows, or {rows.key} = {{ none = "the reason" }}.',
        name=f"no {rows.key}",
        listed="if applicable",
    )


def plausible(
    subject: Input,
    low: Expr,
    high: Expr,
    units: tuple[str, ...],
    when: Expr | None = None,
    of: str = "the IPCC's range",
) -> Check:
    """A warning where a value is under half of `low` or over twice `high`, with the likely unit."""

    def likely_unit(value: Fraction, least: Fraction, most: Fraction) -> str:
        for unit in units:
            factor = conversion_factor(unit, subject.unit)
            if factor and least / 2 <= value * factor <= most * 2:
                return f'The number is probably in {unit}. If so, write "{display(value)} {unit}".'
        return f"Check the number and its unit: it is read as {subject.unit}."

    return Check(
        f"{subject.name} is not far outside {of}.",
        (subject >= low / 2) & (subject <= 2 * high),
        when=Given(subject) if when is None else Given(subject) & when,
        per=subject.per,
        otherwise="warning",
        consequence=call("likely unit", likely_unit, subject, low, high),
        name=f"range of {subject.key}",
        listed="if not met",
    )
