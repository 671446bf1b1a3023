"""What the calendar and the project's settings tell a methodology about one part of a year."""

from fractions import Fraction

from calculators.engine import Input
from calculators.engine.inputs import Elsewhere, Inputs, Stated
from calculators.project import facts
from calculators.project.calendar import DAY, Span
from sitegen.inputs.project import Part, Period, Settings
from sitegen.inputs.values.gwp import in_force


def days_of(subject: Input, span: Span) -> Stated:
    return Stated(subject, Fraction(span.days), Elsewhere(str(span) if span.days else "No day"))


def supplied_facts(settings: Settings, period: Period, part: Part) -> Inputs:
    calendar, dates = settings.calendar, Elsewhere("The period's dates")
    stated = [
        Stated(facts.T, Fraction(calendar.crediting_years[0]), settings.place / "crediting_years"),
        Stated(facts.project_start, calendar.start, settings.place / "start"),
        Stated(facts.year, Fraction(part.year), dates),
        Stated(facts.first_day, part.span.first, dates),
        Stated(facts.last_day, part.span.last, dates),
        days_of(facts.days, part.span),
        days_of(facts.days_in_year, calendar.year(part.year)),
        days_of(facts.days_in_first_crediting_period, part.span & calendar.first_crediting_period),
        days_of(facts.days_after, Span(part.span.last + DAY, calendar.year(part.year).last)),
        Stated(facts.host_country, settings.about.country, settings.place / "country"),
        *in_force(settings.gwps, part.year),
    ]
    if period.verification:
        stated.append(Stated(facts.verification, Fraction(period.verification), period.place))
    return Inputs.of(*stated)
