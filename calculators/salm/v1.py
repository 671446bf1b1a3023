"""SALM version 1, in the document's order and under its numbers."""

from collections.abc import Callable
from functools import reduce

from calculators.engine import (
    Clause,
    Contribution,
    Equation,
    Methodology,
    Ours,
    Report,
    Section,
    constant,
)
from calculators.engine.evaluation import Evaluation
from calculators.engine.inputs import Inputs
from calculators.project.facts import GWP_CH4, GWP_N2O
from calculators.salm import (
    burning,
    conditions,
    fertiliser,
    land,
    leakage,
    parameters,
    practices,
    readings,
    register,
    regression,
    residues,
    totals,
    transition,
    validated,
    woody,
)
from calculators.salm.soil_model import notes
from calculators.tools import fertiliser as fertiliser_tool
from calculators.tools.monitoring import empty_source

Hook = Callable[[Evaluation], Inputs]

METHANE = constant("default_GWP_CH4", "21", GWP_CH4.unit, "Methane, first commitment period")
NITROUS_OXIDE = constant("default_GWP_N2O", "310", GWP_N2O.unit, "N2O, first commitment period")

crops = (residues.baseline, residues.project)
burns = (burning.baseline, burning.project)
BASELINE_WOOD, PROJECT_WOOD = woody.SECTIONS

BASELINE = (
    conditions.BASELINE_SCENARIO,
    Section("", "The days and the land", parameters.SHARE, land.AREAS),
    Section(
        "II.4.1",
        "Baseline emissions from fertiliser",
        Equation(1, *fertiliser.baseline_use),
        *regression.CLAUSES,
        fertiliser.CROPLAND,
        fertiliser.BASELINE_PRODUCT,
        fertiliser.BASELINE_EMISSIONS,
        fertiliser_tool.DEFAULTS,
    ),
    BASELINE_WOOD,
    *practices.SECTIONS,
    Section(
        "II.4.5",
        "Baseline soil carbon at equilibrium",
        Equation(2, land.baseline_stock, Report(land.BS_equil)),
        validated.BASELINE_DENSITY,
    ),
    Section(
        "II.4.6",
        "Baseline removals by the soil",
        Equation(
            3,
            totals.BRS.equals(0),
            Report(totals.BRS),
            says="Without the project the soil is taken to hold its carbon, and to gain none.",
        ),
    ),
    Section(
        "II.4.7",
        "The baseline in all",
        Equation(
            4,
            *totals.baseline,
            Report(totals.BE),
            says="BEN (II.4.2) comes from section VI.1, and BEBB (II.4.3) from VI.2.",
        ),
        totals.SCALED_BASELINE,
    ),
)

PROJECT = (
    Section(
        "III.1.1",
        "Project emissions from fertiliser",
        fertiliser.PROJECT_EMISSIONS,
        fertiliser.PROJECT_PRODUCT,
    ),
    PROJECT_WOOD,
    Section(
        "III.1.5",
        "Project soil carbon at equilibrium",
        Equation(5, land.project_stock, Report(land.PS_equil)),
        Clause("Section III.1.5", land.same_land, key="III.1.5"),
    ),
    Section(
        "III.1.6",
        "Project soil carbon with transitions",
        transition.GAIN,
        Equation(
            6,
            *transition.stocks,
            says="The mean of the last D years' equilibria, each as the baseline's stock plus that "
            "year's gain.",
        ),
        Clause("Section III.1.6", transition.default_transition),
        transition.REVISED_D,
    ),
    Section(
        "III.1.7",
        "Project removals by the soil",
        Equation(7, *transition.removals, Report(transition.PRS)),
        transition.PART_OF_A_YEAR,
    ),
    Section(
        "III.1.8",
        "The project in all",
        Equation(
            8,
            totals.project,
            Report(totals.PE),
            says="PEN (III.1.2) comes from section VI.1, and PEBB (III.1.3) from VI.2.",
        ),
    ),
    Section(
        "III.2",
        "Leakage",
        conditions.LEAKAGE_SOURCES,
        Clause("Section IV.2.3", leakage.forecast, says="A forecast counts no leakage."),
        Clause(
            "Section IV.3.4",
            *leakage.monitored,
            Report(leakage.LNRB),
            says="Fuel that goes to the fields counts as replaced by non-renewable biomass.",
        ),
        Ours("Likely unit", *leakage.likely_units),
    ),
    Section(
        "III.3",
        "Net result",
        Equation(9, totals.result, Report(totals.dR)),
        totals.NET_REMOVALS,
    ),
)

TOOLS = (
    Section(
        "VI.1",
        "N₂O from nitrogen-fixing species and crop residues",
        Equation(10, *(one.emissions() for one in crops)),
        Equation(11, *(statement for one in crops for statement in one.nitrogen())),
        Clause(
            "Section VI.1",
            fertiliser_tool.EF_1.equals(residues.EMITTED),
            GWP_N2O.equals(NITROUS_OXIDE),
            *(rule for one in crops for rule in one.defaults()),
            *(empty_source(one.rows) for one in crops),
        ),
        Clause(
            "Section VI.1, IPCC Table 11.2",
            *(statement for one in crops for statement in one.from_table()),
            says="The residues above ground are the yield times the table's slope, plus its "
            "intercept in t/ha. Both ratios follow, that for roots with the table's R_BG-BIO.",
        ),
        Ours("Unburnt crops", *(rule for one in crops for rule in one.nothing_burnt())),
    ),
    Section(
        "VI.2",
        "CH₄ and N₂O from burning",
        Equation(12, *(one.emissions() for one in burns)),
        Clause(
            "Section VI.2",
            GWP_CH4.equals(METHANE),
            *(empty_source(one.rows) for one in burns),
            says="The text prints 310 for methane, which is the figure of N₂O.",
        ),
        Clause("Table 4", *(one.from_table() for one in burns)),
    ),
)


def _together(*hooks: Hook) -> Hook:
    return lambda run: reduce(Inputs.joined, (hook(run) for hook in hooks))


METHODOLOGY = Methodology(
    key="salm",
    name="SALM",
    version="1",
    title="Adoption of sustainable agricultural land management by landholders and farmers",
    status="Proposed to the Voluntary Carbon Standard on 23 September 2009. Its approved "
    "successor, VM0017, is another document, and has been inactive since 31 March 2023.",
    sections=(
        conditions.APPLICABILITY,
        conditions.SCOPE,
        *BASELINE,
        *PROJECT,
        register.SECTION,
        *notes.SECTIONS,
        *TOOLS,
    ),
    contribution=Contribution(
        net=totals.dR,
        removals=totals.net_removals,
        baseline=(totals.BE,),
        project=(fertiliser.PEF, residues.project.result, burning.project.result),
        sinks=(woody.PRWP, transition.PRS),
        leakage=(leakage.LNRB,),
    ),
    tallies=(register.rows_read, register.rows_outside, register.farmers, register.rebased),
    readings=(*readings.READINGS, *practices.READINGS, *woody.READINGS, *notes.READINGS),
    recall=_together(transition.recall, fertiliser.recall, validated.recall, notes.recall),
    carry=_together(transition.carry, validated.carry),
    allows_gaps=False,
)
