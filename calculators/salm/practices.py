"""The density of soil carbon at which each management practice settles (II.4.5, III.1.5)."""

from calculators.engine import Clause, Count, Exhibit, Ours, Reading, Report, Section
from calculators.salm import survey
from calculators.salm.soil_model import equilibria, tables
from calculators.salm.soil_model.inputs import SOC_P, SOC_stated, is_modelled, land, practices

__all__ = ["READINGS", "SECTIONS", "SOC_P", "land", "practices"]

uses_rothc = Count(practices, is_modelled) > 0

SECTIONS = (
    Section(
        "II.4.5",
        "Soil organic carbon of each practice at equilibrium",
        Ours(
            "Farmer self-assessment",
            *survey.counts,
            *survey.means,
            says="A practice's inputs are the area-weighted means of its plots in the latest "
            "assessment. A list holds twelve months, from January.",
        ),
        Ours(
            "Inputs of RothC",
            *equilibria.carbon_inputs,
            *equilibria.ratios,
            equilibria.inert_estimate,
            says="A list holds twelve months, from January, and is multiplied month by month. "
            "Where inert matter is not stated, it is 0.049 × SOC^1.139 (Falloon et al., 1998).",
        ),
        Clause(
            "Section II.4.5",
            equilibria.one_route,
            *equilibria.result,
            SOC_P.equals(SOC_stated),
            Report(SOC_P),
            Exhibit(tables.months, uses_rothc),
            Exhibit(tables.pools, uses_rothc),
            equilibria.water_balance,
            says="Each practice takes the equilibrium of RothC-26.3, or the stated result of "
            "another published model.",
        ),
        Clause(
            "Section II.4.5, the spread within a practice",
            *survey.spread,
            says="RothC runs once for each surveyed plot.",
        ),
        Ours(
            "Comparison with a measured stock",
            *equilibria.inverse,
            says="RothC's inverse mode gives the plant carbon that would hold the measured stock. "
            "It changes no result.",
        ),
    ),
)
READINGS = (
    Reading("inputs of RothC", "II.4.5 and III.1.5", uses_rothc),
    Reading("survey means", "II.4.5 and III.1.5", Count(practices, survey.is_surveyed) > 0),
)
