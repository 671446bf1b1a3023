"""What the topics share: citations, the ratio 44/12, and what section 16 asks of measurements."""

from calculators.engine import Clause, Monitoring, Statement, constant

TONNES = "t CO2e"
REMOVALS, EMISSIONS, BASELINE = "Project removals", "Project emissions", "Baseline removals"

# The proposal's carbon contents are plain per cent, so the ratio is for a plain tonne.
SC = constant("SC_carbon-CO2", "44/12", "t CO2e/t", "Mass of CO2 for a tonne of carbon")

WEIGHED = Monitoring(frequency="Totalled for each year", method="Weighed and recorded")
METERED = Monitoring(frequency="Totalled for each year", method="Measured and recorded")
SAMPLED = Monitoring(
    frequency="Four times a year at least",
    method="Representative samples",
    qa_qc="The mean must be within 20 % at 95 % confidence",
)
ANALYSED = Monitoring(SAMPLED.frequency, "Representative samples, to ASTM D1762-84", SAMPLED.qa_qc)


def Numbered(number: str, *statements: Statement, says: str = "") -> Clause:
    """The proposal numbers its sections and not its equations, so a section is the citation."""
    return Clause(f"Section {number}", *statements, says=says, key=number)
