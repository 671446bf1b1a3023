"""What section 16 asks: enough samples, precise means, and records of all that is used."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from fractions import Fraction
from itertools import pairwise

from calculators.biochar import baseline, emissions, exhibits, leakage, removals
from calculators.biochar.emissions import fuels, share
from calculators.biochar.parameters import Numbered
from calculators.biochar.removals import Q_residue, has_samples, is_idle, n
from calculators.engine import (
    Ceiling,
    Check,
    Count,
    Expr,
    Given,
    Input,
    Is,
    Max,
    Ours,
    Quantity,
    Report,
    Section,
    Series,
    Sum,
    call,
    constant,
    percent,
)
from calculators.project.facts import days, days_in_year, ex_ante, first_day, last_day
from calculators.tools.monitoring import answerable, empty_source
from calculators.tools.sampling import SampledColumn, critical_value, uncertainty

CONFIDENCE = 95
SAMPLES_A_YEAR = constant("samples_a_year", "4", "", "Fewest samples in a whole year")

n_min = Quantity("n_min", "", "Fewest samples for the days reported", symbol="n_min,y")
gap = Quantity("longest_gap", "days", "Longest run of days without a sample", symbol="d_gap,y")
common_practice = Input(
    "16.8",
    "",
    "This year, like sites nearby still burn such biomass or leave it to decay in air.",
    kind="declaration",
)

t, t_rule = critical_value("samples", n, CONFIDENCE)
carbon = SampledColumn(removals.CC, "fixed carbon as weighed", n, t)
other_fractions = (
    SampledColumn(removals.volatile, "volatile matter", n, t),
    SampledColumn(removals.ash, "ash", n, t),
    SampledColumn(removals.moisture, "moisture", n, t),
)
is_monitored = ~ex_ante
has_interval = is_monitored & (Count(removals.samples) > 1)
is_share_sampled = is_monitored & Is(share, "sampled")
_share_samples = Series(share, "samples")
U_share, _share_steps = uncertainty("non_biogenic", "%", _share_samples, share, CONFIDENCE)
n_share = _share_steps[0].target


def _longest_gap(first: date, last: date, taken: Sequence[date]) -> Fraction:
    marks = [first.toordinal() - 1, *sorted(map(date.toordinal, taken)), last.toordinal() + 1]
    return Fraction(max(later - earlier - 1 for earlier, later in pairwise(marks)))


def _enough(section: str, count: Expr, when: Expr) -> Check:
    return Check(
        "There are four samples a year or more, in proportion for a part of a year, and never "
        "fewer than two.",
        count >= n_min,
        when=when,
        consequence="The mean does not stand for the days reported.",
        name=f"{section}[number of samples]",
    )


def _precise(what: str, U: Quantity, when: Expr) -> Check:
    return Check(
        f"The mean of {what} is within 20 % at 95 % confidence.",
        U <= percent(20),
        when=when,
        consequence="More samples narrow the interval.",
    )


def _imprecise(column: SampledColumn) -> Check:
    return replace(
        _precise(column.words, column.U, has_interval),
        otherwise="warning",
        consequence="Only the precision of fixed carbon as weighed decides the credits.",
        name=f"16.2[{column.words}]",
        listed="if not met",
    )


def _recorded(section: str, purpose: str) -> Check:
    """Where there are no fuels at all, one warning covers every purpose."""
    has_none = (Count(fuels) > 0) & emissions.fuels_for(purpose).same_as(0)
    return answerable(section, f"Where no {purpose} fuel is reported, none was used.", has_none)


_gap_rule = gap.equals(
    call(
        "gap",
        _longest_gap,
        first_day,
        last_day,
        Series(removals.date, "column"),
        unit="days",
        says="longest run of days from {0} to {1} without a sample, given {rows}",
    )
)
_biochar = Numbered(
    "16.2",
    n_min.equals(Max(Ceiling(SAMPLES_A_YEAR * days / days_in_year), 2)),
    _enough("16.2", n, is_monitored & ~is_idle),
    _precise("fixed carbon", carbon.U, has_interval),
    Check(
        "The samples are spread out: no run without one lasts over half the days reported.",
        gap <= days / 2,
        when=is_monitored & has_samples,
        otherwise="warning",
        consequence="They may not stand for all the biochar. Sample in every quarter.",
        name="16.2[spread]",
    ),
    *(Report(one, has_samples) for one in (removals.ash, removals.moisture)),
    *map(_imprecise, other_fractions),
    says="Four samples a year at least. Their share for a part of a year, and the floor of two, "
    "are our reading.",
)
_statistics = Ours(
    "Uncertainty of the samples",
    t_rule,
    *(rule for column in (carbon, *other_fractions) for rule in column.rules),
    exhibits.samples_with_interval(carbon, has_interval),
    says="Half of Student's two-sided interval, over the plain mean.",
)

_has_non_biogenic = emissions.has_materials | Given(share)
_sampled_by_declaration = answerable(
    "16.3",
    "Non-biogenic matter was sampled four times a year, to within 20 % at 95 % confidence.",
    is_monitored & _has_non_biogenic & ~is_share_sampled,
)
# These two share an id, and at most one of them applies.
_feedstock = Numbered(
    "16.3",
    *(
        replace(check, listed="if applicable")
        for check in (
            _precise("the non-biogenic share", U_share, is_share_sampled),
            _sampled_by_declaration,
        )
    ),
    _enough("16.3", n_share, is_share_sampled),
    Report(baseline.Q_DOM),
    empty_source(baseline.feedstocks),
    empty_source(emissions.non_biogenic, ~emissions.by_share),
)

MONITORING = Section(
    "16",
    "Monitoring",
    Numbered(
        "16.1",
        Check(
            "The biochar weighs less than the feedstock that it came from.",
            Q_residue < Sum(baseline.feedstocks, baseline.Q_DOM),
            when=Q_residue > 0,
            otherwise="warning",
            consequence="Pyrolysis loses mass. Check the weights, and that none is missing.",
        ),
    ),
    _biochar,
    Ours("Spread of the samples", _gap_rule),
    _statistics,
    Ours("Sound samples", *removals.sound_samples),
    _feedstock,
    Ours("Uncertainty of the non-biogenic share", *_share_steps),
    Numbered(
        "16.4",
        answerable(
            "16.4",
            "Auxiliary fuel that is left uncounted is shown to be renewable biomass.",
            Count(fuels, emissions.is_renewable) > 0,
        ),
        empty_source(fuels),
    ),
    Numbered("16.5", _recorded("16.5", "transport")),
    Numbered("16.6", _recorded("16.6", "machinery")),
    Numbered("16.7", empty_source(emissions.electricity)),
    Numbered(
        "16.8",
        Check(common_practice.meaning, common_practice, when=is_monitored),
        Check(
            "Common practice is shown anew each year.",
            Is(common_practice, "stated for the year"),
            when=is_monitored & Given(common_practice),
            consequence='Declare "16.8" under conditions in each year\'s own table.',
            name="16.8[each year]",
            listed="if not met",
        ),
    ),
    Numbered(
        "16.9",
        answerable(
            "16.9",
            "Each cause of leakage is monitored every six months.",
            is_monitored & leakage.transferred,
        ),
    ),
)
