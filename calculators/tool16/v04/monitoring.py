"""TOOL16 v04.0, section 9.2: what is monitored, and how."""

from calculators.engine import (
    Clause,
    Ours,
    Section,
)
from calculators.tool16 import calorific, clearing, cross_checks, displacement, gaps, service
from calculators.tool16.soil import has_strata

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
        *service.checks(
            "table 11",
            has_strata & displacement.accommodated,
            "Paragraph 35(b) does not exempt this year from leakage.",
        ),
    ),
    Clause("Parameter table 12", *gaps.limits, *cross_checks.energy_balance),
    Ours(
        "Stocks and missing days",
        *gaps.balance,
        *gaps.estimates,
        gaps.day_count,
        *cross_checks.energies,
        says="Parameter table 12 holds the residues against purchases and stocks. It lets a short "
        "gap be filled from that balance, from the trucks' capacity or from earlier years.",
    ),
    Clause(
        "Parameter table 13",
        *calorific.frequency,
        *calorific.stand_ins,
        says="A missing calorific value may be the IPCC's upper limit, or the highest so far.",
    ),
    Ours("Time between measurements", *calorific.intervals),
)
