"""Removals by woody perennials (II.4.4, III.1.4)."""

from calculators.engine import Input, Reading, Section

BRWP = Input(
    "baseline.BRWP",
    "t CO2e",
    "Baseline removals by woody perennials in a whole year",
    symbol="BRWP_t",
    minimum=None,
    purpose="Baseline removals",
)
PRWP = Input(
    "PRWP",
    "t CO2e",
    "Project removals by woody perennials",
    symbol="PRWP_t",
    yearly=True,
    minimum=None,
    purpose="Project removals",
)

SECTIONS: tuple[Section, ...] = ()
READINGS: tuple[Reading, ...] = ()
