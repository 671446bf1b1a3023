"""Synthetic fertiliser: equation 1, and its N2O in the baseline and the project."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from calculators.engine import (
    Check,
    Clause,
    Count,
    Given,
    Input,
    Is,
    Ours,
    Quantity,
    Refusal,
    Report,
    Rows,
    Statement,
    Sum,
)
from calculators.engine.evaluation import Evaluation
from calculators.engine.inputs import Inputs
from calculators.salm.land import BA, is_cropland
from calculators.salm.parameters import (
    ASSESSED_AT_START,
    ASSESSED_YEARLY,
    BASELINE,
    PROJECT,
    STUDIED_AT_START,
    STUDIED_YEARLY,
    TONNES,
)
from calculators.salm.practices import practices
from calculators.salm.register import has_register
from calculators.salm.regression import PRICE, a, b
from calculators.tools import fertiliser as tool

baseline_kinds = Rows("baseline.fertilisers", "f", "fertilisers of the baseline")
kinds = Rows("fertilisers", "f", "fertilisers of the year")

_content = partial(Input, unit="%", bare_percent=True, maximum=Fraction(1), purpose=BASELINE)
_at_start = partial(Input, unit="kg", purpose=BASELINE, monitoring=ASSESSED_AT_START)
_yearly = partial(Input, unit="kg", yearly=True, purpose=PROJECT, monitoring=ASSESSED_YEARLY)
_price = partial(Input, unit=PRICE, purpose=BASELINE)
_NITROGEN = "Nitrogen content of the fertiliser"

BSN_0 = _at_start(
    "baseline.BSN", meaning="Fertiliser used in a year at the start", symbol="BSN_t=0"
)
BSN_f = _at_start("BSN", meaning="One kind of it", symbol="BSN_f,t=0", per=baseline_kinds)
PSN = _yearly("PSN", meaning="Fertiliser used in the project", symbol="PSN_t")
PSN_f = _yearly("PSN", meaning="One kind of the project's fertiliser", symbol="PSN_f,t", per=kinds)
NC = _content("NC", meaning=_NITROGEN, symbol="NC", purpose=PROJECT)
NC_f = _content("NC", meaning=_NITROGEN, symbol="NC_f", per=kinds, purpose=PROJECT)
NC_B = _content("baseline.NC", meaning=f"{_NITROGEN} in the baseline", symbol="NC_t=0")
NC_B_f = _content("NC", meaning=_NITROGEN, symbol="NC_f,t=0", per=baseline_kinds)
NC_first = _content("NC_first", meaning="NC as it first stood", symbol="NC_first", supplied=True)
PF_0 = _price(
    "baseline.PF",
    meaning="Price of fertiliser at the start",
    symbol="PF_t=0",
    monitoring=STUDIED_AT_START,
)
PF = _price(
    "PF", meaning="Price of fertiliser", symbol="PF_t", yearly=True, monitoring=STUDIED_YEARLY
)
BA_C = Input(
    "BA_C", "ha", "Cropland of the baseline in the year", symbol="BA_C,t", purpose=BASELINE
)

BA_C_0 = Quantity("BA_C_0", "ha", "Cropland at the start", symbol="BA_C,t=0")
BSN = Quantity("BSN", "kg", "Fertiliser of the baseline, in a whole year", symbol="BSN_t")
BEF = Quantity("BEF", TONNES, "Baseline emissions from fertiliser, a whole year", symbol="BEF_t")
PEF = Quantity("PEF", TONNES, "Project emissions from fertiliser", symbol="PEF_t")

is_used = BSN_0 > 0
has_baseline_kinds, has_kinds = Count(baseline_kinds) > 0, Count(kinds) > 0
_by_price = (a + b * PF) / (a + b * PF_0)
_has_no_ratio = has_register | (~Given(BA_C) & BA_C_0.same_as(0))


def _positive_use(price: Input) -> Refusal:
    return Refusal(
        price,
        is_used & (a + b * price <= 0),
        f"At this price, {price.name}, the fitted use of fertiliser, a + b × PF, is 0 or less.",
        "Check the price and its unit, and a and b or fertiliser_history.",
    )


def _total_of(total: Input, each: Input) -> tuple[Statement, ...]:
    rows = each.per
    assert rows is not None
    return (
        total.equals(Sum(rows, each), when=Count(rows) > 0),
        Report(total),
        Refusal(
            total,
            Given(total) & (Count(rows) > 0),
            f"{total.name} is given, but the rows of {rows.key} would give it too.",
            "Keep one of the two.",
        ),
    )


baseline_use = (
    BSN.equals(BSN_0 * (BA_C / BA_C_0) * _by_price),
    BSN.equals(BSN_0 * _by_price, when=is_used & _has_no_ratio),
    BSN.equals(0, when=~is_used),
    Report(BSN),
    _positive_use(PF_0),
    _positive_use(PF),
)

CROPLAND = Ours(
    "Cropland of the baseline",
    BA_C_0.equals(Sum(practices, BA, is_cropland)),
    BA_C.equals(BA_C_0),
    Check(
        "BA_C is given only where there is no register of plots.",
        ~Given(BA_C),
        when=has_register,
        otherwise="warning",
        consequence="With plots the ratio of areas is 1, so BA_C is not used. Remove it.",
        name="BA_C with plots",
        listed="if not met",
    ),
    says="Unless BA_C is given, the baseline's cropland stays as it was at the start.",
)
BASELINE_PRODUCT = Ours(
    "The baseline's fertiliser",
    *_total_of(BSN_0, BSN_f),
    NC_B.equals(Sum(baseline_kinds, BSN_f * NC_B_f) / BSN_0, when=has_baseline_kinds, priority=2),
    NC_B.equals(NC_first, when=Given(NC_first), priority=1),
    NC_B.equals(NC, when=~Given(NC) | Is(NC, "fixed at validation")),
    Refusal(
        NC_B,
        Given(NC_B) & has_baseline_kinds,
        "baseline.NC is given, but each row of baseline.fertilisers has its own.",
        "Remove it.",
    ),
    says="The baseline keeps the nitrogen content that was first stated. Several kinds keep their "
    "proportions.",
)
BASELINE_EMISSIONS = Clause(
    "(baseline)",
    BEF.equals(tool.emissions(BSN * NC_B)),
    BEF.equals(0, when=~is_used),
    document=tool.TOOL,
    says="The tool's formula and defaults are known second-hand.",
)
PROJECT_PRODUCT = Ours("The project's fertiliser", *_total_of(PSN, PSN_f))
PROJECT_EMISSIONS = Clause(
    "(project)",
    PEF.equals(tool.emissions(PSN * NC)),
    PEF.equals(tool.emissions(Sum(kinds, PSN_f * NC_f)), when=has_kinds),
    PEF.equals(0, when=~has_kinds & PSN.same_as(0)),
    document=tool.TOOL,
)


def recall(run: Evaluation) -> Inputs:
    """The nitrogen content that first stood for good, where another has taken its place."""
    stated = (state.stated(NC) for state in run.inputs.states)
    first = next((one for one in stated if one and one.layer != "year"), None)
    if first is None or (first is run.stated(NC) and first.layer == "project"):
        return Inputs()
    return Inputs.of(replace(first, input=NC_first, layer="supplied", replaces=None))
