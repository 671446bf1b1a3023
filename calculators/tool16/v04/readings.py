"""The places where TOOL16 v04.0 had to be interpreted."""

from calculators.engine import (
    Count,
    Given,
    Reading,
    percent,
)
from calculators.tool16 import (
    calorific,
    clearing_defaults,
    displacement,
    gaps,
    management,
    readings,
    residues,
    service,
    soil,
    soil_tables,
    stages,
)
from calculators.tool16.displacement import LE_BC, shift
from calculators.tool16.residues import has_residues
from calculators.tool16.soil import dSOC, strata
from calculators.tool16.v04.cultivation import (
    A_disturbed,
    baseline,
    is_barely_disturbed,
    project,
    scenarios,
)
from calculators.tools.chemistry import CO2_PER_C

_uses_lost_cell = [
    scenario.is_cropland
    & scenario.input.is_("high with manure")
    & soil.regime.is_(soil_tables.COOL_MOIST, soil_tables.TROPICAL_MOIST)
    for scenario in scenarios
]
_claims_a_haul = displacement.is_small & stages.neglect.is_("28", "33")
READINGS = (
    *readings.shared("Equation (2)", "Appendix 1, Tables 2 to 4", "Paragraph 14"),
    Reading(
        "barely disturbed strata",
        "Paragraph 16",
        Count(strata, Given(A_disturbed) & is_barely_disturbed) > 0,
        (dSOC.equals(soil.stratum_loss(baseline, project)),),
    ),
    Reading(
        "carbon in amendments",
        "Equation (6)",
        Count(management.amendments, management.has_printed_factor) > 0,
        (
            management.EF_SA.equals(
                CO2_PER_C * management.AGENT_FACTORS.at(management.agent),
                when=management.has_printed_factor,
            ),
        ),
    ),
    Reading("neglected energy", "Paragraph 25", displacement.is_small & stages.neglect.is_("25")),
    Reading("one-way distance", "Paragraphs 28 and 33", _claims_a_haul),
    Reading("one name for two", "Table 1 and Equation (8)", has_residues),
    Reading("shift at large scale", "Paragraph 37", displacement.at_large_scale),
    Reading("shift at small scale", "Paragraph 38", displacement.at_small_scale),
    Reading(
        "exactly ten per cent",
        "Paragraph 38",
        displacement.at_small_scale & shift.same_as(percent(10)),
        (LE_BC.equals(0),),
    ),
    Reading(
        "regional surplus", "Paragraph 42", Count(residues.residues, residues.claims_no_use) > 0
    ),
    Reading(
        "dry mass", "Parameter table 12", Count(residues.residues, Given(residues.wet_mass)) > 0
    ),
    clearing_defaults.reading("Parameter table 10"),
    Reading(
        "service not kept up",
        "Parameter table 11",
        soil.has_strata & displacement.accommodated & service.falls_short,
    ),
    Reading("thirty days in six months", "Parameter table 12", gaps.has_gaps),
    Reading(
        "highest earlier calorific value",
        "Parameter table 13",
        Count(residues.residues, calorific.takes_earlier) > 0,
    ),
    Reading(
        "the lost cell",
        "Appendix 1, Table 3",
        Count(strata, _uses_lost_cell[0] | _uses_lost_cell[1]) > 0,
    ),
)
