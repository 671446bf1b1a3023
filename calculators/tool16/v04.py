"""TOOL16 v04.0, in the document's order and under its numbers."""

from calculators.engine import (
    Check,
    Clause,
    Contribution,
    Count,
    Equation,
    Given,
    Input,
    Methodology,
    Ours,
    Paragraph,
    Quantity,
    Reading,
    Refusal,
    Report,
    Section,
    Waiver,
    declaration,
    number,
    percent,
)
from calculators.tool16 import (
    clearing,
    derivations,
    displacement,
    host,
    management,
    readings,
    residues,
    soil,
    soil_tables,
    stages,
)
from calculators.tool16.clearing import PE_BB
from calculators.tool16.displacement import LE_BC, shift
from calculators.tool16.host import BE, PE_BC, PE_other
from calculators.tool16.management import PE_SA, PE_SF, PE_SM
from calculators.tool16.parameters import AREA, EMISSIONS, TONNES
from calculators.tool16.residues import LE_BR, has_residues
from calculators.tool16.soil import A_SOC, PE_SOC, dSOC, has_strata, strata
from calculators.tools import electricity, freight, fuel
from calculators.tools.chemistry import CO2_PER_C
from calculators.tools.monitoring import answerable, condition, empty_source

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

no_forest = declaration("6(b)(i)", "The land has held no forest since 31 December 1989.")
last_rotation = declaration(
    "6(b)(ii)",
    "The land holds a plantation that is felled first and would not become forest again.",
)
rests_on_last_rotation = has_strata & ~no_forest & last_rotation
is_barely_disturbed = A_disturbed < percent(10) * A_SOC
moderate_leakage = displacement.moderate_leakage(BE - (PE_other + PE_BC + PE_BU))
b_precision, b_steps = clearing.precision_test(clearing.b, "table 9")
R_precision, R_steps = clearing.precision_test(clearing.R, "table 10")

APPLICABILITY = Section(
    "2.2",
    "Applicability",
    condition("6(a)(i)", "The cultivated land holds no wetland.", has_strata),
    condition("6(a)(ii)", "The cultivated land holds no organic soil.", has_strata),
    condition("6(a)(iii)", "The cultivated land is not irrigated by flooding.", has_strata),
    Paragraph(
        "6(b)",
        Check(
            "The land has held no forest since 1989 (i), or holds a plantation in its last "
            "rotation (ii).",
            no_forest | last_rotation,
            when=has_strata,
            whole_project=True,
        ),
        Check(
            "A stratum whose baseline is a forest plantation comes under 6(b)(ii).",
            last_rotation,
            when=baseline.use.is_(PLANTATION),
            per=strata,
            otherwise="warning",
            consequence="Declare 6(b)(ii) and paragraph 7, or correct baseline_use.",
            name="6(b)(ii)",
            listed="if not met",
        ),
    ),
    condition("6(c)", "The host country draws little of its water from desalination.", has_strata),
    condition("7(a)", "Credible other uses of the land are identified.", rests_on_last_rotation),
    condition("7(b)", "The plantation's economics are assessed.", rests_on_last_rotation),
    condition("7(c)", "Felling without regrowth is usual in the region.", rests_on_last_rotation),
    condition("7(d)", "Maps, images or official records bear this out.", rests_on_last_rotation),
    condition(
        "8",
        "The proponent procures the residues, or controls the process that yields them.",
        has_residues,
    ),
    Ours(
        "Scope",
        Report(displacement.scale),
        empty_source(strata, ~has_residues | (stages.rows_in("cultivation") > 0)),
        empty_source(residues.residues, ~has_strata | (stages.rows_in("residues") > 0)),
    ),
)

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

SHIFT = Section(
    "7",
    "Leakage from shifting pre-project activities",
    Paragraph(
        34,
        LE_BC.equals(0, when=~has_strata),
        Report(LE_BC),
        says="This leakage arises only where biomass is cultivated.",
    ),
    Paragraph(
        35,
        LE_BC.equals(0, when=has_strata & displacement.is_exempt),
        displacement.consistent_with_exemption(displacement.households),
        displacement.consistent_with_exemption(displacement.production),
        says="There is none where the land was abandoned (a), or its earlier use goes on (b).",
    ),
    Paragraph("35(a)", displacement.exemption(displacement.abandoned)),
    Paragraph("35(b)", displacement.exemption(displacement.accommodated)),
    Paragraph(36, displacement.higher_indicator),
    Paragraph(
        37,
        LE_BC.equals(0, when=displacement.at_large_scale),
        Check(
            "A large-scale project shifts no pre-project activity.",
            shift.same_as(0),
            when=displacement.at_large_scale,
        ),
        says="At large scale no shift is allowed, so there is no leakage to compute.",
    ),
    Paragraph(
        "38(a)",
        LE_BC.equals(0, when=displacement.is_minor),
        says="At small scale, a shift under 10 % counts as no leakage.",
    ),
    Paragraph(
        "38(b)",
        LE_BC.equals(moderate_leakage, when=displacement.is_moderate),
        says="At small scale, a shift of 10 % to 50 % costs 15 % of the baseline less the "
        "project's emissions. By paragraph 4 leakage is never negative.",
    ),
    Paragraph(
        "38(c)",
        LE_BC.equals(0, when=displacement.is_major),
        Check(
            "At small scale, neither indicator of shift is above 50 %.",
            shift <= percent(50),
            when=displacement.at_small_scale,
            consequence="The tool does not apply. A new procedure needs the Board's approval.",
        ),
        says="Above 50 % the tool does not apply, and gives no figure.",
    ),
)

DIVERSION = (
    Section(
        "8.1",
        "Fate of the residues without the project",
        Paragraph(
            40,
            residues.fate.equals(residues.scenario),
            *map(Report, (residues.fate, residues.residue_type, residues.origin, residues.use)),
            says="B1 is aerobic decay, B2 anaerobic decay, B3 uncontrolled burning, and B4 another "
            "use or an unknown fate.",
        ),
        Paragraph(41, residues.same_types),
        Paragraph(
            "42(a)",
            residues.fate.equals(residues.B4, when=residues.is_processed_outside),
            says="Residues that are processed outside the boundary count as B4.",
        ),
        Paragraph(
            "42(e)(i)", residues.surplus_test, residues.includes_project, residues.balance_used
        ),
        Paragraph(
            "42(e)(ii)",
            answerable(
                "42(e)(ii)",
                "At their sites the residues went unused, beyond the share that feeds the soil "
                "(footnote 13).",
                Count(residues.residues, ~residues.is_diverted) > 0,
            ),
        ),
        Paragraph(
            "42(e)(iii)",
            residues.fate.equals(residues.B4, when=residues.lacks_surplus),
            residues.balance_given,
            says="Without a regional surplus of 25 %, the residues count as B4.",
        ),
        Paragraph(43, residues.new_categories),
    ),
    Section(
        "8.2",
        "Leakage from diverting residues",
        Equation(9, *residues.leakage, Report(LE_BR)),
        Ours("Dry mass", *residues.dry_mass, Report(residues.BR_PJ)),
        Ours("Likely unit", *residues.likely_units),
    ),
)

MONITORING = Section(
    "9.2",
    "Monitoring",
    Clause("Parameter table 9", b_precision),
    Clause("Parameter table 10", R_precision),
    Ours("Uncertainty of a sampled mean", *b_steps, *R_steps),
    Clause(
        "Parameter table 11",
        answerable(
            "table 11",
            "This year the land gave at least its pre-project level of service.",
            has_strata & displacement.accommodated,
        ),
    ),
    Clause(
        "Parameter table 12",
        answerable("table 12", "The residues agree with a yearly energy balance.", has_residues),
    ),
    Clause(
        "Parameter table 13",
        answerable(
            "table 13",
            "Calorific values are measured every six months, from three samples or more.",
            has_residues,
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

APPENDIX_3 = Section(
    "Appendix 3",
    "The tool's factors, recomputed",
    derivations.soil_n2o("Appendix 3, paragraph 1"),
    derivations.conservativeness("Appendix 3, paragraph 2"),
    derivations.fertiliser("Appendix 3, paragraph 3"),
    derivations.other_fertilisers("Appendix 3, footnote 9"),
    derivations.fire("Appendix 3, paragraph 4"),
)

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
    Reading(
        "the lost cell",
        "Appendix 1, Table 3",
        Count(strata, _uses_lost_cell[0] | _uses_lost_cell[1]) > 0,
    ),
)

METHODOLOGY = Methodology(
    key="tool16",
    name="TOOL16",
    version="04.0",
    title="CDM methodological tool: Project and leakage emissions from biomass",
    status="In force from 22 September 2017. Superseded: a v05.0 exists.",
    sections=(
        APPLICABILITY,
        *CULTIVATION,
        *UTILISATION,
        SHIFT,
        *DIVERSION,
        Section("", "Emission reductions", host.reductions(PE_BC, PE_BU, LE_BC, LE_BR)),
        MONITORING,
        APPENDIX_1,
    ),
    annex=(APPENDIX_3,),
    contribution=Contribution(net=host.ER, emissions=(PE_BC, PE_BU, LE_BC, LE_BR)),
    readings=READINGS,
)
