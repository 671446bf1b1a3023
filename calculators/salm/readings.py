"""Where the text had to be interpreted. The prose is in content/readings/salm.md."""

from calculators.engine import Count, Given, Reading, number
from calculators.project.facts import GWP_CH4, days, ex_ante
from calculators.salm import burning, fertiliser, leakage, residues, transition, validated
from calculators.salm.parameters import is_part_of_a_year
from calculators.salm.practices import SOC_P
from calculators.salm.register import has_register

_always = days > 0
_burns = Count(burning.baseline.rows) + Count(burning.project.rows)
_listed_crops = [Count(one.rows, one.is_in_table) for one in (residues.baseline, residues.project)]

READINGS = (
    Reading("letters of the conditions", "Section I.3", _always),
    Reading("kilograms of product", "Equation (1)", fertiliser.is_used | (fertiliser.PSN > 0)),
    Reading(
        "nitrogen in the baseline's fertiliser",
        "Section II.4.1",
        fertiliser.is_used & Given(fertiliser.NC_first) & ~fertiliser.has_baseline_kinds,
    ),
    Reading("the same land in both equations", "Equations (2) and (5)", ~has_register),
    Reading("plots that join and leave", "Equations (2), (4) and (5)", has_register),
    Reading(
        "the baseline takes no revision",
        "Equation (2)",
        Count(validated.revised) > 0,
        (validated.SOC_B.equals(SOC_P),),
    ),
    Reading("history as a gain", "Equations (6) and (7)", _always),
    Reading("part of a year", "Equations (4) and (7)", is_part_of_a_year),
    Reading("a revised transition period", "Equation (6)", transition.is_D_revised),
    Reading("leakage", "Sections III.2 and IV.3.4", ~ex_ante & (leakage.dNRB > 0)),
    Reading("ratios from Table 11.2", "Equation (11)", _listed_crops[0] + _listed_crops[1] > 0),
    Reading("a combustion factor for each burn", "Equation (12)", _burns > 0),
    Reading(
        "methane's warming potential",
        "Section VI.2",
        (_burns > 0) & ~Given(GWP_CH4),
        (GWP_CH4.equals(number("310", GWP_CH4.unit)),),
    ),
)
