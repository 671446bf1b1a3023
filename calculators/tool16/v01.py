"""TOOL16 v01.0, in the document's order and under its numbers."""

from calculators.engine import (
    Check,
    Clause,
    Contribution,
    Count,
    Equation,
    Methodology,
    Ours,
    Paragraph,
    Quantity,
    Reading,
    Report,
    Section,
    Sum,
    Waiver,
    declaration,
)
from calculators.project.facts import days, days_in_year
from calculators.tool16 import (
    clearing,
    clearing_defaults,
    default_diesel,
    derivations,
    host,
    liming,
    management,
    readings,
    service,
    soil,
)
from calculators.tool16.clearing import PE_BB
from calculators.tool16.host import PE_BC
from calculators.tool16.management import PE_SA, PE_SF, PE_SM
from calculators.tool16.parameters import TONNES
from calculators.tool16.soil import PE_SOC, dSOC, has_strata, strata
from calculators.tools import electricity, fuel
from calculators.tools.chemistry import CO2_PER_C
from calculators.tools.monitoring import condition, empty_source

baseline = soil.Scenario("baseline", "B")
project = soil.Scenario("project", "P")
PE_EC = Quantity("PE_EC", TONNES, "Emissions from energy consumption", symbol="PE_EC,y")

abandoned = declaration("4(a)", "The land was abandoned before the project.")
accommodated = declaration(
    "4(b)", "The earlier land use goes on inside the boundary, at no lower level of service."
)
b_precision, b_steps = clearing.precision_test(clearing.b, "table 12")
R_precision, R_steps = clearing.precision_test(clearing.R, "table 13")

APPLICABILITY = Section(
    "2.2",
    "Applicability",
    condition("3(a)", "The cultivated land holds no wetland."),
    condition("3(b)", "The cultivated land holds no organic soil."),
    condition("3(c)", "The cultivated land holds no forest."),
    condition("3(d)", "The cultivated land is not irrigated by flooding."),
    Paragraph(
        4,
        Check(
            "No earlier activity is shifted: the land was abandoned (a), or its earlier use goes "
            "on inside the boundary (b).",
            abandoned | accommodated,
            whole_project=True,
        ),
    ),
    condition("5", "The host country draws little of its water from desalination."),
    Ours("Scope", empty_source(strata)),
)

TOTAL = Section(
    "5",
    "Project emissions",
    Equation(1, PE_BC.equals(PE_SM + PE_EC + PE_BB), Report(PE_BC)),
    Paragraph(
        11,
        Waiver(PE_BC, host.is_ar_verified),
        says="Biomass from a registered A/R project whose credits for the harvest time are issued "
        "may count as free of project emissions.",
    ),
)

SOIL = (
    Section("5.1", "Soil management", Equation(2, PE_SM.equals(PE_SOC + PE_SF + PE_SA))),
    Section(
        "5.1.1",
        "Loss of soil organic carbon",
        Equation(3, *soil.emissions),
        soil.PART_OF_A_YEAR,
        Equation(4, dSOC.equals(soil.stratum_loss(baseline, project)), Report(dSOC)),
        Clause("Table 2", soil.reference_stock),
        soil.REGIMES,
        Clause("Table 3", *baseline.cropland_factors(), *project.cropland_factors()),
        Clause("Table 4", baseline.cropland_input(), project.cropland_input()),
        Clause("Table 5", *baseline.grassland_factors(), *project.grassland_factors()),
        Paragraph(17, soil.ended, says="Nothing is charged after the first crediting period."),
    ),
    Section(
        "5.1.2",
        "Fertilisation",
        Equation(5, *management.fertilisation),
        Clause("Parameter table 3", management.default_nitrogen),
    ),
    Section(
        "5.1.3",
        "Soil amendment",
        Equation(6, PE_SA.equals(liming.emissions), *liming.factors),
        liming.NOT_APPLIED,
    ),
)

ENERGY = Section(
    "5.2",
    "Energy consumption",
    Paragraph(
        20,
        PE_EC.equals(
            Sum(fuel.fuels, fuel.PE_FC) + Sum(electricity.electricity, electricity.PE_EC_k)
        ),
        empty_source(fuel.fuels),
        empty_source(electricity.electricity),
        says="Fuel follows TOOL03 and electricity TOOL05. Their FC and EC are the amounts of "
        "parameter tables 9 and 10.",
    ),
    *fuel.CLAUSES,
    Clause(
        "Parameter table 9",
        *default_diesel.STATEMENTS,
        says="In place of fuel records, 50 litres of diesel may be charged for each hectare and "
        "year. TOOL03 gives their emissions.",
    ),
    *electricity.CLAUSES,
)

CLEARANCE = Section(
    "5.3",
    "Clearance or burning",
    Equation(7, clearing.emissions),
    Paragraph(
        21,
        *clearing.fire_factor,
        empty_source(clearing.clearings, has_strata),
        says="The equation prints 1.07, which becomes 1 where no open fire was used.",
    ),
    *clearing_defaults.clauses("Parameter table 12", "Parameter table 13"),
)

MONITORING = Section(
    "6.2",
    "Monitoring",
    Clause("Parameter table 12", b_precision),
    Clause("Parameter table 13", R_precision),
    Ours("Uncertainty of a sampled mean", *b_steps, *R_steps),
    Clause(
        "Parameter table 14",
        *service.checks(
            "table 14", accommodated, "The land gives less than paragraph 4(b) requires."
        ),
    ),
)

APPENDIX_1 = Section(
    "Appendix 1",
    "The tool's factors, recomputed",
    derivations.soil_n2o("Appendix 1, paragraph 1"),
    derivations.conservativeness("Appendix 1, paragraph 2"),
    derivations.fertiliser("Appendix 1, paragraph 3"),
    derivations.other_fertilisers("Appendix 1, footnote 20"),
    derivations.fire("Appendix 1, paragraph 4"),
)

READINGS = (
    *readings.shared("Equation (3)", "Tables 3 to 5", "Paragraph 11"),
    Reading(
        "carbon in amendments",
        "Equation (6)",
        liming.is_reported,
        (PE_SA.equals(CO2_PER_C * liming.emissions),),
    ),
    Reading(
        "default diesel",
        "Parameter table 9",
        Count(fuel.fuels, default_diesel.is_taken) > 0,
        (default_diesel.FC.equals(default_diesel.a_year * (days / days_in_year)),),
    ),
    clearing_defaults.reading("Parameter table 13"),
    Reading("no equation (8)", "Appendix 1, paragraph 4", Count(clearing.clearings) > 0),
)

METHODOLOGY = Methodology(
    key="tool16",
    name="TOOL16",
    version="01.0",
    title="CDM methodological tool: Project emissions from cultivation of biomass",
    status="In force from 4 October 2013. Superseded: a v05.0 exists.",
    sections=(
        APPLICABILITY,
        TOTAL,
        *SOIL,
        ENERGY,
        CLEARANCE,
        Section("", "Emission reductions", host.reductions(PE_BC)),
        MONITORING,
    ),
    annex=(APPENDIX_1,),
    contribution=Contribution(
        net=host.ER, emissions=(PE_BC,), baseline=(host.BE,), project=(host.PE_other, PE_BC)
    ),
    readings=READINGS,
)
