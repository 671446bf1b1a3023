"""Equations 6 and 7: the soil's way to its equilibrium, across years, periods and their parts."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from calculators.engine import Count, Input, Min, Ours, Quantity, Rows, Sum, constant
from calculators.engine.evaluation import Evaluation
from calculators.engine.inputs import Elsewhere, Inputs, RowData, Stated
from calculators.project import facts
from calculators.salm.land import BS_equil, PS_equil
from calculators.salm.parameters import SOIL, STUDIED_FIVE_YEARLY, TONNES, is_part_of_a_year, share
from calculators.tools.chemistry import CO2_PER_C

DEFAULT_TRANSITION = constant("default_D", "20", "years", "The IPCC's default transition period")

D = Input(
    "D",
    "years",
    "Transition period of the soil",
    symbol="D",
    positive=True,
    whole=True,
    has_default=True,
    purpose=SOIL,
    monitoring=STUDIED_FIVE_YEARLY,
)
t = Input("t", "", "Year of the project, from 1", symbol="t", supplied=True, purpose=SOIL)

# A row for each year, and a further one where D changes within it.
history = Rows("history", "k", "earlier years", supplied=True)
_carried = partial(Input, per=history, supplied=True, purpose=SOIL)
t_k = _carried("t", "", "An earlier year of the project, from 1", symbol="t_k")
G_k = _carried("gain", "t C", "Gain of that year: share × gain, over its parts", symbol="G_k")
dG_k = _carried("change", "t C", "That year's gain less the one before", symbol="ΔG_k")
D_k = _carried("D", "years", "Transition period in force in that year", symbol="D_k")

gain = Quantity("gain", "t C", "Gain at equilibrium over the baseline", symbol="G_t")
gain_before = Quantity("gain_before", "t C", "Gain of the year before", symbol="G_t−1")
PS = Quantity("PS", "t C", "Project soil carbon, with transitions", symbol="PS_t")
PS_before = Quantity(
    "PS_before", "t C", "That carbon a year earlier, on this land", symbol="PS_t−1"
)
PRS = Quantity("PRS", TONNES, "Project removals by the soil", symbol="PRS_t")
PRS_year = Quantity(
    "PRS_year", TONNES, "Project removals by the soil, a whole year", symbol="PRS_year,t"
)

is_earlier = t_k < t
is_D_revised = Count(history, is_earlier & ~D_k.same_as(D)) > 0
_removals = (PS - PS_before) * CO2_PER_C

default_transition = D.equals(DEFAULT_TRANSITION)
stocks = (
    PS.equals(BS_equil + (gain + Sum(history, G_k, is_earlier & (t_k > t - D))) / D),
    PS_before.equals(BS_equil + Sum(history, G_k, is_earlier & (t_k >= t - D)) / D),
)
removals = (PRS.equals(_removals), PRS_year.equals(_removals))

GAIN = Ours(
    "Gain at equilibrium",
    gain.equals(PS_equil - BS_equil),
    says="Earlier years are carried as their gain, which is 0 before the start, and are shown on "
    "this year's land. So land that joins brings no stock of its own into equation (7).",
)
REVISED_D = Ours(
    "A revised transition period",
    gain_before.equals(Sum(history, G_k, t_k.same_as(t - 1))),
    PS.equals(
        BS_equil
        + (gain - gain_before) / D
        + Sum(history, dG_k * (Min(t - t_k + 1, D_k) / D_k), is_earlier),
        when=is_D_revised,
    ),
    PS_before.equals(
        BS_equil + Sum(history, dG_k * (Min(t - t_k, D_k) / D_k), is_earlier), when=is_D_revised
    ),
    says="Each year's change in the gain is spread over the D then in force. Under one D this is "
    "equation (6).",
)
PART_OF_A_YEAR = Ours(
    "Part of a year",
    PRS.equals(share * PRS_year, when=is_part_of_a_year),
    says="Equation (7) is for a whole year, so a part of one takes its share.",
)

_HANDED_ON = {t_k: t, G_k: share * gain, dG_k: share * (gain - gain_before), D_k: D}
_EARLIER = Elsewhere("The earlier years of this project")


def recall(run: Evaluation) -> Inputs:
    """History has no gaps, so its first row is the project's first year."""
    year, rows = run.value(facts.year), run.inputs.rows(history).ids
    ordinal = year - int(rows[0]) + 1 if rows else Fraction(1)
    return Inputs.of(Stated(t, ordinal, Elsewhere("The period's dates")))


def carry(run: Evaluation) -> Inputs:
    """Adds this part to its year's row."""
    aside = run.fork()  # so that history adds no line to this year's report
    rows, year = _rows(run), str(aside.value(facts.year))
    row = {
        subject: Stated(subject, aside.value(value), _EARLIER, carried_from=((run.inputs, value),))
        for subject, value in _HANDED_ON.items()
    }
    is_split = year in rows and rows[year][D_k].value != row[D_k].value
    name = f"{year} under D = {row[D_k].value}" if is_split else year
    if name in rows:
        row |= {subject: _added(row[subject], rows[name][subject]) for subject in (G_k, dG_k)}
    stated = {key: list(values.values()) for key, values in {**rows, name: row}.items()}
    return Inputs(tables={history.key: RowData.of(stated)})


def _added(one: Stated, other: Stated) -> Stated:
    origins = one.carried_from + other.carried_from
    return replace(one, value=one.value + other.value, carried_from=origins)


def _rows(run: Evaluation) -> dict[str, dict[Input, Stated]]:
    return {
        name: {subject: one for subject in _HANDED_ON if (one := run.stated(subject, position))}
        for position, name in enumerate(run.inputs.rows(history).ids)
    }
