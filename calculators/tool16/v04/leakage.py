"""TOOL16 v04.0, sections 7 and 8: leakage."""

from calculators.engine import (
    Check,
    Clause,
    Count,
    Equation,
    Ours,
    Paragraph,
    Report,
    Section,
    percent,
)
from calculators.tool16 import cross_checks, displacement, gaps, residues
from calculators.tool16.displacement import LE_BC, shift
from calculators.tool16.host import BE, PE_BC, PE_other
from calculators.tool16.residues import LE_BR
from calculators.tool16.soil import has_strata
from calculators.tool16.v04.cultivation import PE_BU
from calculators.tools.monitoring import answerable

moderate_leakage = displacement.moderate_leakage(BE - (PE_other + PE_BC + PE_BU))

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
            "42(e)(i)", residues.surplus_test, cross_checks.includes_project, residues.balance_used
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
        Clause("Footnote 13", cross_checks.soil_keeps_its_share),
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
        Equation(9, *residues.leakage, gaps.leakage, Report(LE_BR)),
        Ours("Dry mass", *residues.dry_mass, Report(residues.BR_PJ)),
        Ours("Likely unit", *residues.likely_units),
    ),
)
