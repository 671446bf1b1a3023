"""TOOL16 v04.0, section 9.2: what is monitored, and how."""

from calculators.engine import (
    Clause,
    Ours,
    Section,
)
from calculators.tool16 import (
    clearing,
    displacement,
)
from calculators.tool16.residues import has_residues
from calculators.tool16.soil import has_strata
from calculators.tools.monitoring import answerable

b_precision, b_steps = clearing.precision_test(clearing.b, "table 9")
R_precision, R_steps = clearing.precision_test(clearing.R, "table 10")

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
