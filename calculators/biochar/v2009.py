"""The proposal of July 2009, in its order and under its section numbers."""

from dataclasses import replace
from datetime import date

from calculators.biochar import baseline, emissions, exhibits, leakage, removals
from calculators.biochar.baseline import BE, BC_net, BC_sequest
from calculators.biochar.emissions import PE, PE_fuel, PE_mach, PE_other, PE_pyrol, PE_tran
from calculators.biochar.leakage import L
from calculators.biochar.monitoring import MONITORING
from calculators.biochar.parameters import TONNES, Numbered
from calculators.biochar.readings import READINGS
from calculators.biochar.removals import C_sequest
from calculators.engine import (
    Check,
    Clause,
    Contribution,
    Expr,
    Methodology,
    Ours,
    Quantity,
    Report,
    Section,
    Sum,
    call,
    constant,
    declaration,
)
from calculators.project.calendar import DAY, anniversary
from calculators.project.facts import days, days_in_year, last_day, project_start
from calculators.tools.monitoring import answerable, declared, empty_source

LIMIT = constant("annual_limit", "60,000", TONNES, "Most that a project may remove in a year")

PR = Quantity("PR", TONNES, "Net removals that the project achieves", symbol="PR_y")
C_net = Quantity("C_net", TONNES, "The project's removals less its emissions", symbol="C_net,y")
boundary_end = Quantity("boundary_end", "", "Last day of the project's tenth year", kind="date")


def _condition(section: str, requirement: str) -> Check:
    return declared(declaration(section, requirement))


def _declared(section: str, requirement: str) -> Clause:
    return Numbered(section, _condition(section, requirement))


def _in_design_document(section: str, what: str, when: Expr) -> Check:
    requirement = f"The design document forecasts each year's {what}."
    return replace(answerable(section, requirement, when), whole_project=True)


def _tenth_year_end(start: date) -> date:
    return anniversary(start, 10) - DAY


APPLICABILITY = (
    Section(
        "2",
        "Applicability",
        _declared(
            "2", "The project manages farmland or forest, and raises the carbon in its soils."
        ),
    ),
    Section(
        "3",
        "Technology and measures",
        _declared("3.1", "Farm or forest biomass is pyrolysed under control, and put into soil."),
        Numbered(
            "3.2",
            _condition(
                "3.2",
                "The biomass is a residue, pruning, offcut or dead or diseased wood that had no "
                "other use.",
            ),
            baseline.aerobic,
        ),
        Numbered(
            "3.3",
            *removals.inertness,
            says="Biochar counts as inert where volatile over fixed carbon is 50 % or less.",
        ),
        Ours("Laboratory means", *removals.laboratory_means),
        _declared(
            "3.4", "All syngas is burnt and none leaks. Any non-biogenic emissions are counted."
        ),
        _declared("3.5", "Any heat or power comes under a methodology for renewable energy."),
        Numbered(
            "3.6",
            Check(
                "The result is at most 60,000 t a year, in proportion for a part of a year.",
                PR <= LIMIT * days / days_in_year,
                consequence="The project is too large for this methodology.",
            ),
        ),
        _declared("3.7", "Local rules restrict neither the plant nor biochar in soil."),
        _declared("3.8", "Nothing is added during pyrolysis."),
        _declared("3.9", "Making the biochar does not harm sustainable management."),
    ),
    Section(
        "4",
        "Boundary",
        Numbered("4.1", exhibits.fixed(exhibits.SITES)),
        Numbered(
            "4.2",
            boundary_end.equals(
                call(
                    "end of year ten",
                    _tenth_year_end,
                    project_start,
                    says="last day of the ten years from {0}",
                )
            ),
            Check(
                "Every day reported lies within ten years of the project's start.",
                last_day <= boundary_end,
                consequence="End the period with the tenth year.",
            ),
            says="The project lasts ten years.",
        ),
        Numbered("4.3", exhibits.fixed(exhibits.GASES)),
    ),
)

PROJECT = (
    Section(
        "6",
        "Total net removals",
        Numbered(
            "6.1",
            PR.equals(C_net - BC_net - L),
            Report(PR),
            says="The proposal calls the second term C_bsl here, and BC_net in section 11.",
        ),
    ),
    Section("7", "Net removals of the project", Numbered("7.1", C_net.equals(C_sequest - PE))),
    Section(
        "8",
        "Removals of the project",
        Numbered("8.1", *removals.sequestration),
        Ours(
            "Fixed carbon as weighed",
            *removals.carbon_as_weighed,
            Report(removals.basis),
            says="The biochar is weighed with its water (8.2), so the laboratory's fixed carbon "
            "(8.3) is put on that basis.",
        ),
    ),
    Section(
        "9",
        "Emissions of the project",
        Numbered("9.2", PE.equals(PE_pyrol + PE_fuel + PE_tran + PE_mach + PE_other)),
        Numbered(
            "9.3",
            *emissions.pyrolysis,
            _in_design_document("9.3", "biogenic and other feedstock", baseline.has_feedstocks),
            says="Only non-biogenic matter counts: material by material, or as its share of the "
            "mass pyrolysed times all the CO₂ of pyrolysis.",
        ),
        Numbered(
            "9.4",
            *emissions.auxiliary,
            _in_design_document("9.4", "auxiliary fuel", emissions.fuels_for("auxiliary") > 0),
            says="Auxiliary fuel. Renewable biomass counts as zero (16.4).",
        ),
        Numbered("9.5", *emissions.transport, says="Fuel for collection and transport."),
        Numbered("9.6", *emissions.machinery, says="Fuel for applying the biochar."),
        Numbered(
            "9.7",
            *emissions.other,
            says="Other fuel, and electricity. The calorific value and the division by 1,000 are "
            "our reading: the proposal omits both.",
        ),
        Ours("Likely unit", *emissions.likely_units),
    ),
)

BASELINE = (
    Section(
        "10",
        "The baseline",
        _declared("10.1", "Evidence shows that such biomass was burnt, or left to decay in air."),
    ),
    Section("11", "Net removals of the baseline", Numbered("11.1", BC_net.equals(BC_sequest - BE))),
    Section(
        "12",
        "Removals of the baseline",
        Ours("All feedstocks", *baseline.total, says="Each feedstock has its own baseline."),
        Numbered("12.3", *baseline.burning, says="Burning: what a fire leaves counts as stored."),
        Numbered(
            "12.4",
            *baseline.decay,
            says="Decay in air: a model's stocks with the feedstock left, less those with it "
            "removed. The floor of zero is our reading.",
        ),
        Ours("The model's name", baseline.naming),
    ),
    Section(
        "13",
        "Emissions of the baseline",
        Numbered(
            "13",
            BE.equals(Sum(baseline.sources, baseline.BE_source)),
            empty_source(baseline.sources),
            says="Leaving a source out lowers the credits, and is allowed.",
        ),
    ),
)

METHODOLOGY = Methodology(
    key="biochar",
    name="Biochar",
    version="2009-07",
    title="Proposed VCS methodology: biochar made from farm and forest biomass and put into soil",
    status="A proposal of July 2009. Verra's biochar methodology is VM0044.",
    sections=(
        *APPLICABILITY,
        *PROJECT,
        *BASELINE,
        Section(
            "14",
            "Leakage",
            Numbered("14.1", leakage.none_expected, says="Unless equipment moves, there is none."),
            Numbered(
                "14.2",
                leakage.monitored,
                says="Moved equipment can cause leakage. The proposal has no formula for it, and "
                "the floor of zero is our reading.",
            ),
        ),
        Section(
            "15",
            "Additionality",
            _declared("15.1", "The CDM's or a VCS tool shows that the project is additional."),
        ),
        MONITORING,
    ),
    contribution=Contribution(
        net=PR,
        removals=PR,
        baseline=(BE,),
        baseline_sinks=(BC_sequest,),
        project=(PE,),
        sinks=(C_sequest,),
        leakage=(L,),
    ),
    readings=READINGS,
)
