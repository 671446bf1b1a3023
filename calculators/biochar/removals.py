"""The biochar and its laboratory samples: carbon stored (section 8) and inertness (3.3)."""

from fractions import Fraction
from functools import partial

from calculators.biochar.parameters import ANALYSED, REMOVALS, SC, TONNES, WEIGHED
from calculators.engine import (
    Check,
    Count,
    Given,
    Input,
    Quantity,
    Refusal,
    Rows,
    Rule,
    Statement,
    Sum,
    choice,
    percent,
)
from calculators.project.facts import ex_ante, first_day, last_day

samples = Rows("samples", "s", "samples of the biochar")
_sample = partial(Input, per=samples, purpose=REMOVALS, yearly=True)
_fraction = partial(_sample, unit="%", bare_percent=True, maximum=Fraction(1), monitoring=ANALYSED)

Q_residue = Input(
    "Q_residue",
    "t",
    "Biochar produced, as weighed",
    symbol="Q_residue,y",
    yearly=True,
    purpose=REMOVALS,
    monitoring=WEIGHED,
)
basis = choice("basis", "Basis of the laboratory's figures", ("dry", "as received"), None, REMOVALS)
date = _sample("date", "", "Day on which the sample was taken", kind="date")
fixed_carbon = _fraction("fixed_carbon", meaning="Fixed carbon", symbol="FC_s", positive=True)
volatile = _fraction("volatile", meaning="Volatile matter", symbol="VC_s")
ash = _fraction("ash", meaning="Ash", symbol="ASH_s")
moisture = _fraction("moisture", meaning="Water's share of the mass as weighed", symbol="W_s")
mass = _sample("mass", "t", "Biochar that the sample stands for", symbol="M_s", positive=True)

n = Quantity("n_samples", "", "Number of samples of the biochar", symbol="n_y")
CC = Quantity("CC", "%", "Fixed carbon in the sample as weighed", symbol="CC_s", per=samples)
CC_residue = Quantity("CC_residue", "%", "Mean fixed carbon of the biochar", symbol="CC_residue,y")
FC_lab = Quantity("FC_lab", "%", "Mean fixed carbon, as the laboratory reports it", symbol="FC_y")
VC_lab = Quantity(
    "VC_lab", "%", "Mean volatile matter, as the laboratory reports it", symbol="VC_y"
)
ratio = Quantity("volatile_ratio", "%", "Volatile over fixed carbon", symbol="r_y")
C_sequest = Quantity("C_sequest", TONNES, "Removals by the biochar", symbol="C_sequest,y")

is_dry = basis.is_("dry")
has_samples = Count(samples) > 0
is_idle = ~has_samples & Q_residue.same_as(0)
_with_mass = Count(samples, Given(mass))
is_weighted = has_samples & _with_mass.same_as(Count(samples))


def _mean(target: Quantity, of: Quantity) -> tuple[Rule, Rule]:
    weighted = Sum(samples, mass * of) / Sum(samples, mass)
    return target.equals(Sum(samples, of) / n), target.equals(weighted, when=is_weighted)


sequestration = (
    C_sequest.equals(Q_residue * CC_residue * SC),
    C_sequest.equals(0, when=~has_samples),
    Refusal(
        Q_residue,
        ~has_samples & (Q_residue > 0),
        "Biochar was produced, but there are no samples to give its carbon.",
        "Add samples, each with date, fixed_carbon, volatile, ash and moisture.",
    ),
)
carbon_as_weighed = (
    CC.equals(fixed_carbon * (1 - moisture), when=is_dry),
    CC.equals(fixed_carbon, when=~is_dry),
    n.equals(Count(samples)),
    *_mean(CC_residue, CC),
    Refusal(
        date,
        ~ex_ante & ((date < first_day) | (date > last_day)),
        "The sample is dated outside the days that this year's table reports.",
        "Correct its date, or move it to the year and period in which it was taken.",
    ),
)

laboratory_means = (*_mean(VC_lab, volatile), *_mean(FC_lab, fixed_carbon))
inertness: tuple[Statement, ...] = (
    ratio.equals(VC_lab / FC_lab),
    Check(
        "The biochar is inert: its volatile carbon is at most 50 % of its fixed carbon.",
        ratio <= percent(50),
        when=has_samples,
        consequence="It may still burn or decay, so the methodology does not apply.",
    ),
    Check(
        "Each sample is inert by itself.",
        volatile <= percent(50) * fixed_carbon,
        per=samples,
        otherwise="warning",
        consequence="The year's mean decides. Find out why this batch was undercharred.",
        listed="if not met",
    ),
)

_solids = fixed_carbon + volatile + ash
sound_samples = (
    *(
        Check(
            f"On {name} basis, {parts} add up to 100 %, within 2 points.",
            (total >= percent(98)) & (total <= percent(102)),
            when=applies,
            per=samples,
            otherwise="warning",
            consequence="Check the figures, and whether basis is the one that the laboratory used.",
            name="composition",
            listed="if not met",
        )
        for name, parts, total, applies in (
            ("a dry", "fixed carbon, volatile matter and ash", _solids, is_dry),
            ("the as-received", "the four fractions", _solids + moisture, ~is_dry),
        )
    ),
    Check(
        "Either every sample has a mass, or none has.",
        is_weighted,
        when=_with_mass > 0,
        otherwise="warning",
        consequence="The masses are not used, and every sample counts alike.",
        name="sample masses",
        listed="if not met",
    ),
)
