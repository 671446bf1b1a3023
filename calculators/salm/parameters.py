"""What many of SALM's equations share: purposes, section IV's monitoring, and a year's share."""

from calculators.engine import Expr, Input, Monitoring, Ours, Quantity, Series
from calculators.project.facts import days, days_in_year

TONNES = "t CO2e"
BASELINE, PROJECT, LEAKAGE = "Baseline emissions", "Project emissions", "Leakage"
SOIL = "Baseline and project soil carbon"

ASSESSED_AT_START = Monitoring("At the project's start", "Farmer self-assessment")
ASSESSED_YEARLY = Monitoring("Annual", "Farmer self-assessment")
STUDIED_AT_START = Monitoring("At the project's start", "National or regional studies")
STUDIED_YEARLY = Monitoring("Annual", "National or regional studies")
STUDIED_FIVE_YEARLY = Monitoring("Every five years", "National or regional studies")

share = Quantity("share", "", "Share of the year that lies in this period", symbol="s_t")
is_part_of_a_year = days < days_in_year

SHARE = Ours("Share of the year", share.equals(days / days_in_year))


def columns(*subjects: Input) -> list[Expr]:
    """Whole columns of a long table, as arguments of a procedure."""
    return [Series(subject, "stated") for subject in subjects]
