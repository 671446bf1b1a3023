"""TOOL16 v04.0, section 2.2: where the tool applies."""

from calculators.engine import (
    Check,
    Ours,
    Paragraph,
    Report,
    Section,
    declaration,
)
from calculators.tool16 import displacement, residues, stages
from calculators.tool16.residues import has_residues
from calculators.tool16.soil import has_strata, strata
from calculators.tool16.v04.cultivation import PLANTATION, baseline
from calculators.tools.monitoring import condition, empty_source

no_forest = declaration("6(b)(i)", "The land has held no forest since 31 December 1989.")
last_rotation = declaration(
    "6(b)(ii)",
    "The land holds a plantation that is felled first and would not become forest again.",
)
rests_on_last_rotation = has_strata & ~no_forest & last_rotation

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
