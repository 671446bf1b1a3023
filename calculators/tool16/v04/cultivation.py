"""TOOL16 v04.0, sections 5 and 6 and Appendix 1: project emissions."""

from calculators.engine import (
    Check,
    Clause,
    Equation,
    Given,
    Input,
    Paragraph,
    Quantity,
    Refusal,
    Report,
    Section,
    Waiver,
    number,
    percent,
)
from calculators.tool16 import clearing, clearing_defaults, host, management, soil, stages
from calculators.tool16.clearing import PE_BB
from calculators.tool16.host import PE_BC
from calculators.tool16.management import PE_SA, PE_SF, PE_SM
from calculators.tool16.parameters import AREA, EMISSIONS, TONNES
from calculators.tool16.soil import A_SOC, PE_SOC, dSOC, has_strata, strata
from calculators.tools import electricity, freight, fuel
from calculators.tools.monitoring import empty_source

PLANTATION = "forest plantation"
baseline = soil.Scenario("baseline", "B", (PLANTATION,))
project = soil.Scenario("project", "P", (PLANTATION,))
scenarios = (baseline, project)

A_disturbed = Input(
    "A_disturbed",
    "ha",
    "Area of the stratum whose soil the project disturbs",
    symbol="A_disturbed,i",
    per=strata,
    purpose=EMISSIONS,
    monitoring=AREA,
)
PE_BU = Quantity("PE_BU", TONNES, "Project emissions from using residues", symbol="PE_BU,y")

is_barely_disturbed = A_disturbed < percent(10) * A_SOC

CULTIVATION = (
    Section(
        "5",
        "Project emissions from cultivation",
        Equation(
            1,
            PE_BC.equals(
                PE_SOC + PE_SM + stages.PE_EC_cultivation + PE_BB + stages.PE_TR_cultivation
            ),
            Report(PE_BC),
        ),
        Paragraph(
            14,
            Waiver(PE_BC, host.is_ar_verified),
            says="Biomass from a registered A/R project whose credits for the harvest time are "
            "issued may count as free of project emissions.",
        ),
    ),
    Section(
        "5.1",
        "Loss of soil organic carbon",
        Paragraph(
            16,
            Waiver(dSOC, Given(A_disturbed) & is_barely_disturbed),
            Check(
                "A stratum's loss counts as zero only if under 10 % of it is disturbed.",
                is_barely_disturbed,
                when=Given(A_disturbed),
                per=strata,
                otherwise="warning",
                consequence="The claim does not hold, so equation (3) applies to the stratum.",
            ),
            Refusal(
                A_disturbed,
                Given(A_disturbed) & (A_disturbed > A_SOC),
                "A_disturbed is larger than the stratum's area, A_SOC.",
                "Check both areas and their units.",
            ),
            says="Where under 10 % of a stratum is disturbed, its loss may count as zero.",
        ),
        Equation(2, *soil.emissions),
        soil.PART_OF_A_YEAR,
        Equation(3, dSOC.equals(soil.stratum_loss(baseline, project)), Report(dSOC)),
        Clause(
            "Footnote 5",
            *(
                factor.equals(number("1.00"), when=scenario.use.is_(PLANTATION))
                for scenario in scenarios
                for factor in (scenario.f_LU, scenario.f_MG, scenario.f_IN)
            ),
            says="A forest plantation is the reference state, so its three factors are 1.00.",
        ),
        Paragraph(20, soil.ended, says="Nothing is charged after the first crediting period."),
    ),
    Section("5.2", "Soil management", Equation(4, PE_SM.equals(PE_SF + PE_SA))),
    Section(
        "5.2.1",
        "Fertilisation",
        Equation(5, *management.fertilisation),
        Clause("Parameter table 4", management.default_nitrogen),
    ),
    Section(
        "5.2.2",
        "Soil amendment",
        Equation(6, management.amendment),
        Paragraph(
            23, *management.amendment_factors, empty_source(management.amendments, has_strata)
        ),
    ),
    Section(
        "5.3",
        "Energy consumption",
        Paragraph(
            24,
            stages.energy(stages.PE_EC_cultivation, "cultivation", "processing"),
            empty_source(fuel.fuels),
            empty_source(electricity.electricity),
            says="Fuel follows TOOL03 and electricity TOOL05. The rows of section 6.1 are worked "
            "out here too.",
        ),
        stages.neglected_energy(
            "25", "cultivation", "Only a small-scale project may neglect the energy of cultivation."
        ),
        *fuel.CLAUSES,
        *electricity.CLAUSES,
    ),
    Section(
        "5.4",
        "Clearance or burning",
        Equation(7, clearing.emissions),
        Paragraph(
            26,
            *clearing.fire_factor,
            empty_source(clearing.clearings, has_strata),
            says="The equation prints 1.07, which becomes 1 where no open fire was used.",
        ),
        *clearing_defaults.clauses("Parameter table 9", "Parameter table 10"),
    ),
    Section(
        "5.5",
        "Transport",
        Paragraph(
            27,
            stages.transport(stages.PE_TR_cultivation, "cultivation"),
            empty_source(freight.freight),
            says="Freight follows TOOL12. The routes of section 6.2 are worked out here too.",
        ),
        stages.neglected_transport(
            "28", "cultivation", "Only a small-scale project may neglect short hauls of biomass."
        ),
        *freight.CLAUSES,
    ),
)

UTILISATION = (
    Section(
        "6",
        "Project emissions from using residues",
        Equation(8, PE_BU.equals(stages.PE_EC_residues + stages.PE_TR_residues), Report(PE_BU)),
    ),
    Section(
        "6.1",
        "Energy consumption",
        Paragraph(30, stages.energy(stages.PE_EC_residues, "residues")),
        stages.neglected_energy(
            "31", "residues", "Only a small-scale project may neglect energy to process residues."
        ),
    ),
    Section(
        "6.2",
        "Transport",
        Paragraph(32, stages.transport(stages.PE_TR_residues, "residues")),
        stages.neglected_transport(
            "33", "residues", "Only a small-scale project may neglect short hauls of residues."
        ),
    ),
)

APPENDIX_1 = Section(
    "Appendix 1",
    "Default values for cultivation",
    Clause("Appendix 1, Table 1", soil.reference_stock),
    soil.REGIMES,
    Clause("Appendix 1, Table 2", *baseline.cropland_factors(), *project.cropland_factors()),
    Clause("Appendix 1, Table 3", baseline.cropland_input(), project.cropland_input()),
    Clause("Appendix 1, Table 4", *baseline.grassland_factors(), *project.grassland_factors()),
)
