"""Where both versions had to be interpreted. The prose is in content/readings/tool16.md."""

from calculators.engine import Count, Is, Max, Reading, Sum
from calculators.project.facts import T, days, days_in_year
from calculators.tool16 import clearing, host, management, soil
from calculators.tool16.clearing import clearings
from calculators.tool16.soil import has_strata, strata
from calculators.tools.chemistry import CO2_PER_C


def shared(soil_equation: str, factor_tables: str, ar_paragraph: str) -> tuple[Reading, ...]:
    is_charged = has_strata & ~soil.is_after_first_crediting_period
    losses_only = CO2_PER_C * (soil.N2O / T) * Sum(strata, Max(soil.dSOC, 0))
    is_sampled = Is(clearing.b, "sampled") | Is(clearing.R, "sampled")
    takes_default = Is(management.q_N, "given") & ~Is(management.q_N, "measured")
    return (
        Reading(
            "gains offset losses",
            soil_equation,
            is_charged & (Count(strata, soil.dSOC < 0) > 0),
            (
                soil.PE_SOC.equals(losses_only, when=is_charged & ~soil.is_part_of_a_year),
                soil.PE_SOC_year.equals(losses_only),
            ),
        ),
        Reading(
            "part of a year",
            soil_equation,
            is_charged & soil.is_part_of_a_year,
            (soil.PE_SOC.equals(soil.PE_SOC_year),),
        ),
        Reading("factor tables", factor_tables, has_strata),
        Reading(
            "default nitrogen",
            "Equation (5)",
            takes_default & (days < days_in_year),
            (management.q_N.equals(management.DEFAULT_NITROGEN * (days / days_in_year)),),
        ),
        Reading("index of the area burnt", "Equation (7)", Count(clearings) > 0),
        Reading(
            "clearance without fire",
            "Equation (7)",
            Count(clearings, ~clearing.fire) > 0,
            (clearing.k_fire.equals(clearing.NON_CO2),),
        ),
        Reading("sampled means", "Equation (7)", Count(clearings, is_sampled) > 0),
        Reading("built-in GWPs", f"{soil_equation}, (5) and (7)", has_strata),
        Reading("verified A/R land", ar_paragraph, host.is_ar_verified),
        Reading("emission reductions", "Not in the tool", host.has_host_figures),
    )
